package io.muonflow.observation;

import io.muonflow.calendar.Span;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The winning version of every admitted observation that has been added, whatever the order. Not safe for several
 * threads.
 */
public final class Observations {
    private static final Comparator<Observation> BY_TIME = (a, b) -> a.time().compareTo(b.time());
    private static final Comparator<Observation> BY_TIME_AND_SOURCE =
            BY_TIME.thenComparing(profile -> profile.provenance().source());

    private final Map<String, WinnerSeries<Counts>> counts = new HashMap<>();
    private final Map<String, WinnerSeries<Profile>> profiles = new HashMap<>();
    private final WinnerSeries<SolarWind> fields = new WinnerSeries<>(BY_TIME);
    private final WinnerSeries<SolarWind> speeds = new WinnerSeries<>(BY_TIME);
    private final WinnerSeries<SolarWind> indices = new WinnerSeries<>(BY_TIME);

    public void add(Observation observation) {
        if (observation instanceof Counts hour) {
            counts.computeIfAbsent(hour.station(), code -> new WinnerSeries<>(BY_TIME))
                    .add(hour);
        } else if (observation instanceof Profile profile) {
            profiles.computeIfAbsent(profile.station(), code -> new WinnerSeries<>(BY_TIME_AND_SOURCE))
                    .add(profile);
        } else {
            for (SolarWind part : ((SolarWind) observation).parts()) {
                WinnerSeries<SolarWind> series = switch (part.part()) {
                    case FIELD -> fields;
                    case SPEED -> speeds;
                    case INDICES -> indices;
                };
                series.add(part);
            }
        }
    }

    /** May let go of anything dated before {@code time}, so that a window can slide over a long archive. */
    public void forgetBefore(Instant time) {
        counts.values().forEach(series -> series.forgetBefore(time));
        profiles.values().forEach(series -> series.forgetBefore(time));
        List.of(fields, speeds, indices).forEach(series -> series.forgetBefore(time));
    }

    /** A station's counts within a span, in time order. */
    public List<Counts> counts(String station, Span span) {
        WinnerSeries<Counts> series = counts.get(station);
        return series == null ? List.of() : series.within(span);
    }

    /** A station's profiles from every source within a span, in time order. */
    public List<Profile> profiles(String station, Span span) {
        WinnerSeries<Profile> series = profiles.get(station);
        return series == null ? List.of() : series.within(span);
    }

    /** The hours within a span that have a field, in time order. Each holds the field alone. */
    public List<SolarWind> fields(Span span) {
        return fields.within(span);
    }

    /** Null if that hour has none. */
    public @Nullable MagneticField fieldAt(Instant hour) {
        SolarWind wind = fields.at(hour);
        return wind == null ? null : wind.field();
    }

    /** The hours within a span that have a speed, in time order. Each holds the speed alone. */
    public List<SolarWind> speeds(Span span) {
        return speeds.within(span);
    }

    /** The hours within a span that have Kp or Dst, in time order. Each holds the indices alone. */
    public List<SolarWind> indices(Span span) {
        return indices.within(span);
    }
}
