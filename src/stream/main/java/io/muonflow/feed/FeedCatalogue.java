package io.muonflow.feed;

import io.muonflow.calendar.Utc;
import io.muonflow.config.Configuration;
import io.muonflow.config.Feed;
import io.muonflow.config.FeedSettings;
import io.muonflow.feed.RemoteFile.Mutability;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which files each service has for a stretch of days, and where. It contacts none of them. */
final class FeedCatalogue {
    private static final int FIRST_GMDN_YEAR = 1970;
    private static final int FIRST_OMNI_YEAR = 1963;
    private static final YearMonth FIRST_OPEN_METEO = YearMonth.of(2021, 1);
    private static final YearMonth FIRST_GDAS = YearMonth.of(2004, 12);
    private static final YearMonth FIRST_NCEP = YearMonth.of(1948, 1);
    private static final YearMonth LAST_NCEP = YearMonth.of(2026, 3);

    private static final long OMNI_YEAR_BYTES = 2_900_000;
    private static final long SWPC_FILE_BYTES = 3_000_000;
    private static final long OPEN_METEO_DAY_BYTES = 6_000;
    /** Eight times a day, 164 records of 360 × 181 cells and a label of 50 bytes. */
    private static final long GDAS_DAY_BYTES = 8L * 164 * (360 * 181 + 50);

    private static final long NCEP_DAY_BYTES = 3_800_000;

    private static final int WEEK_DAYS = 7;
    private static final String CURRENT_WEEK = "current7days";
    /** A day that every archive is known to have. */
    private static final LocalDate SAMPLE_DAY = LocalDate.of(2018, 1, 1);

    private static final DateTimeFormatter GDAS_MONTH = DateTimeFormatter.ofPattern("MMMuu", Locale.US);
    private static final DateTimeFormatter NCEP_MONTH = DateTimeFormatter.ofPattern("uuuuMM", Locale.ROOT);
    private static final DateTimeFormatter HOUR =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String LEVELS = IntStream.of(
                    1000, 975, 950, 925, 900, 850, 800, 700, 600, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 10)
            .mapToObj(hpa -> "temperature_" + hpa + "hPa,geopotential_height_" + hpa + "hPa")
            .collect(Collectors.joining(","));

    private final FeedSettings settings;
    private final Network network;
    private final Instant now;
    private final LocalDate today;

    FeedCatalogue(Configuration configuration, Instant now) {
        this.settings = configuration.feeds();
        this.network = configuration.network();
        this.now = now;
        this.today = Utc.dayOf(now);
    }

    /** The whole files that hold these days, both included. */
    List<RemoteFile> archive(Feed feed, LocalDate from, LocalDate to) {
        LocalDate last = to.isAfter(today) ? today : to;
        if (from.isAfter(last)) {
            return List.of();
        }
        return switch (feed) {
            case GMDN ->
                years(FIRST_GMDN_YEAR, from, last)
                        .flatMap(new GmdnFiles(settings)::year)
                        .toList();
            case OMNI -> years(FIRST_OMNI_YEAR, from, last).map(this::omni).toList();
            case SWPC -> last.isBefore(today.minusDays(1)) ? List.of() : swpc(HOUR.format(now) + "/");
            case OPEN_METEO ->
                months(FIRST_OPEN_METEO, from, last)
                        .flatMap(this::pastForecasts)
                        .toList();
            case GDAS ->
                months(FIRST_GDAS, from, last)
                        .flatMap(month -> gdas(month, from, last))
                        .toList();
            case NCEP ->
                months(FIRST_NCEP, from, last)
                        .filter(month -> !month.isAfter(LAST_NCEP))
                        .map(this::ncep)
                        .toList();
            case NMDB ->
                months(NmdbFiles.FIRST, from, last)
                        .flatMap(new NmdbFiles(settings, now)::month)
                        .toList();
        };
    }

    /** What a live feed asks for at each poll. */
    List<RemoteFile> recent(Feed feed, int lookBackDays) {
        return switch (feed) {
            case SWPC -> swpc("");
            case NMDB -> new NmdbFiles(settings, now).recent(lookBackDays);
            case OPEN_METEO ->
                settings.stations().stream()
                        .map(station -> forecast(station, lookBackDays))
                        .toList();
            default -> archive(feed, today.minusDays(lookBackDays), today);
        };
    }

    /** One small file from each of a feed's addresses. */
    List<RemoteFile> samples(Feed feed) {
        return switch (feed) {
            case SWPC -> swpc("");
            case NMDB -> new NmdbFiles(settings, now).samples();
            case OPEN_METEO ->
                settings.stations().stream()
                        .limit(1)
                        .flatMap(station -> Stream.of(
                                forecast(station, 0),
                                pastForecasts(YearMonth.from(today).minusMonths(1))
                                        .findFirst()
                                        .orElseThrow()))
                        .toList();
            case GMDN, OMNI, GDAS, NCEP -> archive(feed, SAMPLE_DAY, SAMPLE_DAY);
        };
    }

    /** Says what period a service covers, for the message to a user who asked for another. */
    static String extent(Feed feed) {
        return switch (feed) {
            case GMDN -> "the stations of feeds.gmdn.prefixes, from " + FIRST_GMDN_YEAR + " at the earliest";
            case OMNI -> "the years from " + FIRST_OMNI_YEAR;
            case SWPC -> "only the last 24 hours; omni has the past";
            case OPEN_METEO -> "the months from " + FIRST_OPEN_METEO;
            case GDAS -> "the weeks from " + FIRST_GDAS + "; ncep has earlier years";
            case NCEP -> "the months from " + FIRST_NCEP + " to " + LAST_NCEP;
            case NMDB -> "the hours that have ended, from " + NmdbFiles.FIRST;
        };
    }

    private RemoteFile omni(int year) {
        String name = "omni2_" + year + ".dat";
        return new RemoteFile(
                name,
                RemoteFile.at(addressOf(Feed.OMNI, name)),
                Mutability.REVISED,
                LocalDate.of(year, 12, 31),
                OMNI_YEAR_BYTES,
                "");
    }

    /** The plasma comes first, since the field's travel time is read from it. */
    private List<RemoteFile> swpc(String folder) {
        return Stream.of("rtsw_wind_1m.json", "rtsw_mag_1m.json")
                .map(name -> RemoteFile.rolling(folder + name, addressOf(Feed.SWPC, name), today, SWPC_FILE_BYTES, ""))
                .toList();
    }

    private RemoteFile forecast(Station station, int pastDays) {
        URI address = openMeteo(
                settings.server(Feed.OPEN_METEO).url(), station, "past_days=" + pastDays + "&forecast_days=2");
        return RemoteFile.rolling(
                station.code() + ".latest.json",
                address,
                today,
                OPEN_METEO_DAY_BYTES * (pastDays + 2),
                coordinates(station));
    }

    private Stream<RemoteFile> pastForecasts(YearMonth month) {
        LocalDate last = month.atEndOfMonth().isAfter(today) ? today : month.atEndOfMonth();
        String days = "start_date=" + month.atDay(1) + "&end_date=" + last;
        return settings.stations().stream()
                .map(station -> new RemoteFile(
                        station.code() + "." + month + ".json",
                        RemoteFile.at(openMeteo(settings.openMeteo().historyUrl(), station, days)),
                        Mutability.SETTLED,
                        month.atEndOfMonth(),
                        OPEN_METEO_DAY_BYTES * last.getDayOfMonth(),
                        coordinates(station) + " " + settings.openMeteo().model() + " to 10 hPa"));
    }

    private URI openMeteo(URI base, Station station, String days) {
        return RemoteFile.withQuery(
                base,
                coordinates(station) + "&" + days + "&hourly=" + LEVELS + "&models="
                        + settings.openMeteo().model() + "&timeformat=unixtime");
    }

    /** GDAS's weeks start on the 1st, 8th, 15th, 22nd and 29th. The one under way always has the same name. */
    private Stream<RemoteFile> gdas(YearMonth month, LocalDate from, LocalDate to) {
        List<RemoteFile> weeks = new ArrayList<>();
        for (int first = 1; first <= month.lengthOfMonth(); first += WEEK_DAYS) {
            int days = Math.min(WEEK_DAYS, month.lengthOfMonth() - first + 1);
            LocalDate last = month.atDay(first + days - 1);
            if (last.isBefore(from) || month.atDay(first).isAfter(to)) {
                continue;
            }
            if (last.isBefore(today)) {
                String name =
                        "gdas1." + GDAS_MONTH.format(month).toLowerCase(Locale.ROOT) + ".w" + (first / WEEK_DAYS + 1);
                weeks.add(grid(Feed.GDAS, name, last, GDAS_DAY_BYTES * days));
            } else if (settings.gdasCurrentWeek()) {
                long bytes = GDAS_DAY_BYTES * (today.getDayOfMonth() - first + 1);
                weeks.add(new RemoteFile(
                        CURRENT_WEEK,
                        RemoteFile.at(addressOf(Feed.GDAS, CURRENT_WEEK)),
                        Mutability.REVISED,
                        last,
                        bytes,
                        gridPlaces()));
            }
        }
        return weeks.stream();
    }

    private RemoteFile ncep(YearMonth month) {
        return grid(
                Feed.NCEP,
                "RP" + NCEP_MONTH.format(month) + ".gbl",
                month.atEndOfMonth(),
                NCEP_DAY_BYTES * month.lengthOfMonth());
    }

    /** NOAA's own server has all files in one folder, and its cloud copy has a folder for each year. */
    private RemoteFile grid(Feed feed, String name, LocalDate lastDay, long bytes) {
        return new RemoteFile(
                name,
                RemoteFile.at(addressOf(feed, name), addressOf(feed, lastDay.getYear() + "/" + name)),
                Mutability.SETTLED,
                lastDay,
                bytes,
                gridPlaces());
    }

    /** A grid is sampled at every station that needs it, so that adding one to the feed needs no second download. */
    private String gridPlaces() {
        return network.needingTemperature().stream()
                .map(station -> station.code() + " " + coordinates(station))
                .collect(Collectors.joining(" "));
    }

    private URI addressOf(Feed feed, String path) {
        return RemoteFile.below(settings.server(feed).url(), path);
    }

    private static String coordinates(Station station) {
        return "latitude=" + BigDecimal.valueOf(station.site().latitudeDeg()).toPlainString() + "&longitude="
                + BigDecimal.valueOf(station.site().longitudeDeg()).toPlainString();
    }

    private static Stream<Integer> years(int earliest, LocalDate from, LocalDate to) {
        return IntStream.rangeClosed(Math.max(earliest, from.getYear()), to.getYear())
                .boxed();
    }

    private static Stream<YearMonth> months(YearMonth earliest, LocalDate from, LocalDate to) {
        YearMonth first = Collections.max(List.of(earliest, YearMonth.from(from)));
        return Stream.iterate(first, month -> !month.isAfter(YearMonth.from(to)), month -> month.plusMonths(1));
    }
}
