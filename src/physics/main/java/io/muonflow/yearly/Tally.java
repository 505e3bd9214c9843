package io.muonflow.yearly;

import io.muonflow.atmosphere.AirTemperature;
import io.muonflow.atmosphere.CorrectedHour;
import io.muonflow.calendar.Span;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observations;
import io.muonflow.observation.Provenance;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** How many hours of one input came from one source at one grade. Hours of several stations add up. */
public record Tally(Input input, String source, Grade grade, long hours) {

    /** The kinds of hourly value that a year rests on. */
    public enum Input {
        COUNTS,
        TEMPERATURE,
        FIELD,
        SPEED,
        /** The counts of monitors that only the joint estimator and the daily wave use. */
        MONITORS
    }

    private static final Comparator<Tally> ORDER =
            Comparator.comparing(Tally::input).thenComparing(Tally::source).thenComparing(Tally::grade);

    /** One input's hours, by source and by the place of their grade. */
    private record Counter(Input input, Map<String, long[]> hours) {
        Counter(Input input) {
            this(input, new HashMap<>());
        }

        void add(Provenance from) {
            add(from.source(), from.grade());
        }

        @SuppressWarnings("EnumOrdinal")
        void add(String source, Grade grade) {
            hours.computeIfAbsent(source, unused -> new long[Grade.values().length])[grade.ordinal()]++;
        }

        @SuppressWarnings("EnumOrdinal")
        List<Tally> tallies() {
            return hours.entrySet().stream()
                    .flatMap(source -> Stream.of(Grade.values())
                            .map(grade -> new Tally(input, source.getKey(), grade, source.getValue()[grade.ordinal()])))
                    .filter(tally -> tally.hours > 0)
                    .sorted(ORDER)
                    .toList();
        }
    }

    static List<Tally> of(Collection<List<CorrectedHour>> stations, Observations observed, Span span) {
        Counter counts = new Counter(Input.COUNTS);
        Counter temperatures = new Counter(Input.TEMPERATURE);
        Counter fields = new Counter(Input.FIELD);
        Counter speeds = new Counter(Input.SPEED);
        forEachCounted(stations, hour -> {
            counts.add(hour.reported().provenance());
            AirTemperature air = hour.temperature();
            if (air != null) {
                temperatures.add(air.source(), air.grade());
            }
        });
        observed.fields(span).forEach(hour -> fields.add(hour.provenance()));
        observed.speeds(span).forEach(hour -> speeds.add(hour.provenance()));
        return Stream.of(counts, temperatures, fields, speeds)
                .flatMap(counter -> counter.tallies().stream())
                .toList();
    }

    static List<Tally> ofMonitors(Collection<List<CorrectedHour>> monitors) {
        Counter counts = new Counter(Input.MONITORS);
        forEachCounted(monitors, hour -> counts.add(hour.reported().provenance()));
        return counts.tallies();
    }

    private static void forEachCounted(Collection<List<CorrectedHour>> stations, Consumer<CorrectedHour> action) {
        for (List<CorrectedHour> station : stations) {
            for (CorrectedHour hour : station) {
                if (!hour.uncorrected().isEmpty()) {
                    action.accept(hour);
                }
            }
        }
    }

    /** One tally for each input, source and grade among these. */
    static List<Tally> summed(List<Tally> tallies) {
        SortedMap<Tally, Long> sums = new TreeMap<>(ORDER);
        tallies.forEach(tally -> sums.merge(tally, tally.hours, Long::sum));
        return sums.entrySet().stream()
                .map(sum -> new Tally(sum.getKey().input, sum.getKey().source, sum.getKey().grade, sum.getValue()))
                .toList();
    }
}
