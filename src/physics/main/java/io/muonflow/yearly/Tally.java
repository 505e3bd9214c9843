package io.muonflow.yearly;

import io.muonflow.atmosphere.AirTemperature;
import io.muonflow.atmosphere.CorrectedHour;
import io.muonflow.calendar.Span;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observations;
import io.muonflow.observation.Provenance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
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

    static List<Tally> of(Collection<List<CorrectedHour>> stations, Observations observed, Span span) {
        List<Tally> tallies = new ArrayList<>();
        counted(stations).forEach(hour -> {
            tallies.add(oneHour(Input.COUNTS, hour.reported().provenance()));
            AirTemperature air = hour.temperature();
            if (air != null) {
                tallies.add(new Tally(Input.TEMPERATURE, air.source(), air.grade(), 1));
            }
        });
        observed.fields(span).forEach(hour -> tallies.add(oneHour(Input.FIELD, hour.provenance())));
        observed.speeds(span).forEach(hour -> tallies.add(oneHour(Input.SPEED, hour.provenance())));
        return summed(tallies);
    }

    static List<Tally> ofMonitors(Collection<List<CorrectedHour>> monitors) {
        return summed(counted(monitors)
                .map(hour -> oneHour(Input.MONITORS, hour.reported().provenance()))
                .toList());
    }

    private static Stream<CorrectedHour> counted(Collection<List<CorrectedHour>> stations) {
        return stations.stream()
                .flatMap(List::stream)
                .filter(hour -> !hour.uncorrected().isEmpty());
    }

    private static Tally oneHour(Input input, Provenance from) {
        return new Tally(input, from.source(), from.grade(), 1);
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
