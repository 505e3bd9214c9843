package io.muonflow.sector;

import static java.util.Objects.requireNonNull;

import io.muonflow.atmosphere.CorrectedHour;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Observations;
import io.muonflow.observation.SolarWind;
import io.muonflow.station.PerDirection;
import io.muonflow.statistics.ChannelMeans;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns one rotation's hours into daily means of the deviations (Kozai et al., equation 39) and of the solar wind. */
public final class DailyMeans {
    private DailyMeans() {}

    /**
     * All 27 days of a rotation.
     *
     * @param hours by station, the rotation's hours in time order
     */
    public static List<Day> of(
            Rotation rotation, Map<String, List<CorrectedHour>> hours, Observations observed, DayRules rules) {
        Map<String, Map<LocalDate, PerDirection>> deviations = new HashMap<>();
        hours.forEach(
                (station, series) -> deviations.put(station, deviations(series, CorrectedHour::corrected, rules)));
        Map<LocalDate, PerDirection> nagoya =
                deviations(hours.getOrDefault(NagoyaGg.STATION, List.of()), CorrectedHour::uncorrected, rules);

        List<Day> days = new ArrayList<>();
        for (LocalDate date : rotation.days()) {
            SortedMap<String, PerDirection> byStation = new TreeMap<>();
            deviations.forEach((station, byDate) -> {
                if (byDate.containsKey(date)) {
                    byStation.put(station, byDate.get(date));
                }
            });
            double gg = NagoyaGg.of(
                    channel -> nagoya.getOrDefault(date, PerDirection.ABSENT).get(channel.direction()));
            Span span = Span.ofDay(date);
            days.add(new Day(
                    date,
                    field(observed.fields(span), rules),
                    speed(observed.speeds(span)),
                    byStation,
                    Double.isNaN(gg) ? null : gg));
        }
        return days;
    }

    /** Hours far from the rotation's mean are dropped, to keep out Forbush decreases; the mean is not taken again. */
    private static Map<LocalDate, PerDirection> deviations(
            List<CorrectedHour> hours, Function<CorrectedHour, PerDirection> counts, DayRules rules) {
        ChannelMeans rotation = new ChannelMeans();
        hours.forEach(hour -> rotation.add(counts.apply(hour)));
        PerDirection means = rotation.means(1);
        Map<LocalDate, ChannelMeans> days = new HashMap<>();
        for (CorrectedHour hour : hours) {
            PerDirection perHour = counts.apply(hour);
            ChannelMeans day = days.computeIfAbsent(Utc.dayOf(hour.time()), date -> new ChannelMeans());
            for (int place = 0; place < perHour.extent(); place++) {
                day.add(place, rules.keptDeviationPct(perHour.at(place), means.at(place)));
            }
        }
        Map<LocalDate, PerDirection> deviations = new HashMap<>();
        days.forEach((date, day) -> deviations.put(date, day.means(rules.leastCountHours())));
        return deviations;
    }

    private static @Nullable MagneticField field(List<SolarWind> hours, DayRules rules) {
        List<MagneticField> fields =
                hours.stream().map(hour -> requireNonNull(hour.field())).toList();
        return fields.size() < rules.leastFieldHours()
                ? null
                : new MagneticField(
                        Sample.of(fields, MagneticField::bxNt).mean(),
                        Sample.of(fields, MagneticField::byNt).mean(),
                        Sample.of(fields, MagneticField::bzNt).mean());
    }

    private static @Nullable Double speed(List<SolarWind> hours) {
        return hours.isEmpty()
                ? null
                : Sample.of(hours, hour -> requireNonNull(hour.speedKmS())).mean();
    }
}
