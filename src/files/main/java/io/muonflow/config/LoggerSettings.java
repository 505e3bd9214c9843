package io.muonflow.config;

import io.muonflow.station.Direction;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tomlj.TomlArray;

/**
 * How a station's own files are written: the table {@code [stations.CODE.logger]}. None of it is in the fingerprint.
 *
 * @param timeZone of the times that name none; UTC if it is empty
 * @param intervalMinutes the length of a row; empty to take it from the rows
 * @param raw whether the counts still lack the pressure correction; empty to let each file tell
 * @param unit of the counts; per interval if it is empty
 * @param dayFirst how to read a date such as 01/02/2024; empty to let each file tell
 * @param renamed what the logger's own column names stand for
 * @param positions what the columns stand for, in order, if its files have no header
 */
public record LoggerSettings(
        Optional<ZoneId> timeZone,
        Stamp stamp,
        Optional<Integer> intervalMinutes,
        Optional<Boolean> raw,
        Optional<CountUnit> unit,
        PressureUnit pressureUnit,
        LiveTimeUnit liveTimeUnit,
        Optional<Boolean> dayFirst,
        SortedMap<String, String> renamed,
        List<String> positions) {

    /** What a column may stand for, besides a channel. */
    private static final List<String> ROLES =
            List.of("time", "date", "year", "month", "day", "doy", "hour", "minute", "pressure", "live_time", "ignore");

    /** Where in its interval a row's time lies. */
    public enum Stamp {
        START,
        MIDDLE,
        END;

        /** How long after the start of an interval that is. */
        public long secondsInto(long intervalSeconds) {
            return switch (this) {
                case START -> 0;
                case MIDDLE -> intervalSeconds / 2;
                case END -> intervalSeconds;
            };
        }
    }

    /** What a row's counts are per. */
    public enum CountUnit {
        PER_INTERVAL,
        PER_SECOND,
        PER_MINUTE,
        PER_HOUR;

        /** The length of time that a value stands for. */
        public long seconds(long intervalSeconds) {
            return switch (this) {
                case PER_INTERVAL -> intervalSeconds;
                case PER_SECOND -> 1;
                case PER_MINUTE -> 60;
                case PER_HOUR -> 3_600;
            };
        }

        /** The name that users write. */
        public String label() {
            return labelOf(this);
        }
    }

    /** How a row says for how long the detector counted. */
    public enum LiveTimeUnit {
        SECONDS,
        MILLISECONDS,
        MINUTES,
        FRACTION,
        PERCENT;

        public double toSeconds(double value, long intervalSeconds) {
            return switch (this) {
                case SECONDS -> value;
                case MILLISECONDS -> value / 1_000;
                case MINUTES -> value * 60;
                case FRACTION -> value * (double) intervalSeconds;
                case PERCENT -> value * (double) intervalSeconds / 100;
            };
        }
    }

    /** The loggers that are described, by their stations' codes. */
    static SortedMap<String, LoggerSettings> of(Section stations, Network network) {
        SortedMap<String, LoggerSettings> loggers = new TreeMap<>();
        for (String code : stations.keys()) {
            Section logger = stations.section(code).section("logger");
            if (!logger.keys().isEmpty()) {
                loggers.put(code, of(logger, network.station(code)));
            }
        }
        return Collections.unmodifiableSortedMap(loggers);
    }

    private static LoggerSettings of(Section logger, Station station) {
        boolean headless = logger.has("columns") && logger.value("columns") instanceof TomlArray;
        return new LoggerSettings(
                logger.has("time_zone") ? Optional.of(timeZone(logger)) : Optional.empty(),
                choice(logger, "stamp", List.of(Stamp.values()), LoggerSettings::labelOf)
                        .orElse(Stamp.START),
                logger.has("interval_minutes") ? Optional.of(intervalMinutes(logger)) : Optional.empty(),
                choice(logger, "counts", List.of("raw", "corrected"), text -> text)
                        .map("raw"::equals),
                choice(logger, "unit", List.of(CountUnit.values()), CountUnit::label),
                choice(logger, "pressure_unit", List.of(PressureUnit.values()), PressureUnit::label)
                        .orElse(PressureUnit.HPA),
                choice(logger, "live_time_unit", List.of(LiveTimeUnit.values()), LoggerSettings::labelOf)
                        .orElse(LiveTimeUnit.SECONDS),
                choice(logger, "date_order", List.of("dmy", "mdy"), text -> text)
                        .map("dmy"::equals),
                headless ? Collections.emptySortedMap() : renamed(logger.section("columns"), station),
                headless ? positions(logger, station) : List.of());
    }

    private static ZoneId timeZone(Section logger) {
        String name = logger.text("time_zone");
        try {
            return ZoneId.of(name.replace('−', '-'));
        } catch (DateTimeException e) {
            throw logger.problem(
                    "time_zone",
                    "must be an offset such as \"-03:00\" or a name such as \"America/Sao_Paulo\", not \"" + name
                            + '"');
        }
    }

    private static int intervalMinutes(Section logger) {
        int minutes = logger.integer("interval_minutes", 1, 60);
        if (60 % minutes != 0) {
            throw logger.problem("interval_minutes", "must divide an hour, which " + minutes + " does not");
        }
        return minutes;
    }

    private static SortedMap<String, String> renamed(Section columns, Station station) {
        SortedMap<String, String> roles = new TreeMap<>();
        for (String name : columns.keys()) {
            roles.put(name, role(columns, name, columns.text(name), station));
        }
        return Collections.unmodifiableSortedMap(roles);
    }

    private static List<String> positions(Section logger, Station station) {
        return logger.texts("columns").stream()
                .map(text -> role(logger, "columns", text, station))
                .toList();
    }

    private static String role(Section section, String key, String text, Station station) {
        List<String> roles = new ArrayList<>(ROLES);
        station.directions().stream().map(Direction::name).forEach(roles::add);
        String wanted = switch (text) {
            case "pressure_hpa" -> "pressure";
            case "live-time", "livetime", "live" -> "live_time";
            default -> text;
        };
        return roles.stream()
                .filter(wanted::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() ->
                        section.problem(key, "has \"" + text + "\", which is none of " + String.join(", ", roles)));
    }

    private static <T> Optional<T> choice(Section section, String key, List<T> choices, Function<T, String> label) {
        if (!section.has(key)) {
            return Optional.empty();
        }
        String text = section.text(key);
        Stream<T> named = choices.stream().filter(choice -> label.apply(choice).equalsIgnoreCase(text));
        return Optional.of(named.findFirst()
                .orElseThrow(() -> section.problem(
                        key,
                        "must be one of "
                                + String.join(", ", choices.stream().map(label).toList()) + ", not \"" + text + '"')));
    }

    private static String labelOf(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
