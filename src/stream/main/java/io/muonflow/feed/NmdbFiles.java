package io.muonflow.feed;

import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.config.Feed;
import io.muonflow.config.FeedSettings;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** What is asked of NMDB. One query has all the monitors, and asks for hours, so that the service has little to do. */
final class NmdbFiles {
    static final YearMonth FIRST = YearMonth.of(1951, 1);

    private static final String HOURS =
            "wget=1&output=ascii&tabchoice=revori&dtype=corr_for_efficiency&tresolution=60&force=1&yunits=0&date_choice=bydate";
    private static final long VALUE_BYTES = 8;
    private static final long REAL_TIME_BYTES = 200_000;
    private static final int MOST_CODES_IN_A_NAME = 4;
    /** NEST averages whatever minutes it has, so an hour is asked for only once the stations have had time to send it. */
    private static final Duration SENDING_TIME = Duration.ofMinutes(10);
    /** Stations send late, and correct what they sent. */
    private static final int UNSETTLED_DAYS = 30;

    private final URI base;
    private final List<String> monitors;
    private final Instant lastHourEnd;
    private final LocalDate today;

    NmdbFiles(FeedSettings settings, Instant now) {
        this.base = settings.server(Feed.NMDB).url();
        this.monitors = settings.nmdb().monitors();
        this.lastHourEnd = now.minus(SENDING_TIME).truncatedTo(ChronoUnit.HOURS);
        this.today = Utc.dayOf(lastHourEnd);
    }

    /** A month's hours, unless none of them has ended. A recent month is asked for again when another hour has. */
    Stream<RemoteFile> month(YearMonth month) {
        Instant start = Utc.startOf(month.atDay(1));
        Instant end = Collections.min(List.of(Utc.startOf(month.plusMonths(1).atDay(1)), lastHourEnd));
        boolean settled = month.atEndOfMonth().plusDays(UNSETTLED_DAYS).isBefore(today);
        return end.isAfter(start)
                ? Stream.of(
                        hours(month + chosen() + ".txt", new Span(start, end), settled ? "" : lastHourEnd.toString()))
                : Stream.empty();
    }

    /** The past days, which change once a day; the hours since yesterday began, which change hourly; and the minutes. */
    List<RemoteFile> recent(int lookBackDays) {
        Instant yesterday = Utc.startOf(today.minusDays(1));
        Span past = new Span(Utc.startOf(today.minusDays(lookBackDays + 1L)), yesterday);
        Span latest = new Span(yesterday, lastHourEnd);
        return List.of(
                hours("past-days.txt", past, past.start() + " " + past.end()),
                hours("last-hours.txt", latest, lastHourEnd.toString()),
                minutes());
    }

    /** The least that shows whether both addresses work. */
    List<RemoteFile> samples() {
        return List.of(hours("yesterday.txt", Span.ofDay(today.minusDays(1)), ""), minutes());
    }

    private RemoteFile minutes() {
        return RemoteFile.rolling(
                "realtime.txt", RemoteFile.below(base, "rt/realtime.txt"), today, REAL_TIME_BYTES, "");
    }

    private RemoteFile hours(String name, Span span, String version) {
        Instant lastMinute = span.end().minusSeconds(60);
        String query = HOURS
                + monitors.stream().map(code -> "&stations[]=" + code).collect(Collectors.joining())
                + time("start", span.start())
                + time("end", lastMinute);
        return new RemoteFile(
                name,
                RemoteFile.at(RemoteFile.withQuery(RemoteFile.below(base, "nest/draw_graph.php"), query)),
                RemoteFile.Mutability.QUERIED,
                Utc.dayOf(lastMinute),
                Duration.between(span.start(), span.end()).toHours() * VALUE_BYTES * (monitors.size() + 3),
                String.join(" ", monitors) + " " + version);
    }

    /** Part of a file's name, so that a fetch of other monitors does not replace this one. */
    private String chosen() {
        String codes = String.join("-", monitors);
        return "."
                + (monitors.size() <= MOST_CODES_IN_A_NAME
                        ? codes
                        : monitors.size() + "-monitors-"
                                + DigestUtils.sha256Hex(codes).substring(0, 6));
    }

    private static String time(String end, Instant time) {
        return String.format(
                Locale.ROOT,
                "&%1$s_year=%2$tY&%1$s_month=%2$tm&%1$s_day=%2$td&%1$s_hour=%2$tH&%1$s_min=%2$tM",
                end,
                time.atOffset(ZoneOffset.UTC));
    }
}
