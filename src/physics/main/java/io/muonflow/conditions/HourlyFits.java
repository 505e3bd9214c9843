package io.muonflow.conditions;

import io.muonflow.calendar.HourGrid;
import io.muonflow.calendar.Utc;
import io.muonflow.observation.MagneticField;
import io.muonflow.sky.GseProjection;
import io.muonflow.statistics.HourlyMemo;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Fits the density and the anisotropy (Kozai et al., equation 2) in any hour of a grid, to any set of stations. Not
 * safe for several threads.
 */
public final class HourlyFits {
    private final List<StationSeries> stations;
    private final HourGrid grid;
    private final NormalEquations priors;

    public HourlyFits(List<StationSeries> stations, HourGrid grid, FitRules rules) {
        this.stations = stations;
        this.grid = grid;
        this.priors = NormalEquations.ofPriors(rules);
    }

    /** For each station, its corrected deviations if they are suitable, or else its uncorrected ones if those are. */
    public List<Deviations> choose(Predicate<Deviations> suitable) {
        List<Deviations> chosen = new ArrayList<>(stations.size());
        stations.forEach(station -> station.best(suitable).ifPresent(chosen::add));
        return chosen;
    }

    /** ξ₀ of an hour, fitted to those of the given stations that have it; NaN if none has. */
    public double densityPct(int hour, List<Deviations> from) {
        return from.stream().anyMatch(station -> station.has(hour))
                ? equations(hour, from).solution().a1
                : Double.NaN;
    }

    /** {@link #densityPct} as a function of the hour, which fits each hour at most once. */
    public IntToDoubleFunction densitiesPct(List<Deviations> from) {
        HourlyMemo<Double> known = new HourlyMemo<>(grid.size(), hour -> densityPct(hour, from));
        return known::at;
    }

    /** The fit to every station that has the hour; empty if none has. */
    public Optional<Fit> fit(int hour, @Nullable MagneticField field) {
        List<Deviations> from = choose(station -> station.has(hour));
        if (from.isEmpty()) {
            return Optional.empty();
        }
        GseProjection projection = new GseProjection(Utc.centreOf(grid.timeOf(hour)), field);
        return Optional.of(Fit.of(hour, from, equations(hour, from), priors, projection));
    }

    private NormalEquations equations(int hour, List<Deviations> from) {
        NormalEquations sum = NormalEquations.none();
        sum.add(priors);
        from.forEach(station -> sum.add(station.equations(hour)));
        return sum;
    }
}
