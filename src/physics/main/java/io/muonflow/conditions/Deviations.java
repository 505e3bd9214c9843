package io.muonflow.conditions;

import static java.util.Objects.requireNonNull;

import io.muonflow.calendar.HourGrid;
import io.muonflow.calendar.Utc;
import io.muonflow.health.ScreenedStation;
import io.muonflow.sky.HourlyCoupling;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.statistics.ChannelMeans;
import io.muonflow.statistics.HourlyMemo;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix4;

/**
 * One station's hourly deviations from its channels' running means. The counts and their mean are either both corrected
 * for temperature or both uncorrected.
 */
public final class Deviations {
    private final ScreenedStation counts;
    private final HourlyCoupling[] channels;
    private final boolean corrected;
    private final FitRules rules;

    /** By hour, and within it by channel; NaN where there is none. */
    private final double[] deviationsPct;

    /** Kept, since the fall refits each hour with many sets of stations. */
    private final HourlyMemo<NormalEquations> equations;

    Deviations(
            ScreenedStation counts, List<HourlyCoupling> channels, boolean corrected, HourGrid grid, FitRules rules) {
        this.counts = counts;
        this.channels = channels.toArray(HourlyCoupling[]::new);
        this.corrected = corrected;
        this.rules = rules;
        deviationsPct = new double[grid.size() * channels.size()];
        equations = new HourlyMemo<>(grid.size(), this::measure);

        List<ChannelMeans> days = new ArrayList<>();
        for (int day = 0; day < grid.days(); day++) {
            ChannelMeans daysBefore = new ChannelMeans();
            days.subList(Math.max(0, day - rules.meanDays()), day).forEach(daysBefore::addAll);
            days.add(addDay(day, daysBefore.means(rules.leastMeanHours())));
        }
    }

    /** Fills in a day's deviations, and returns its counts for the running means of later days. */
    private ChannelMeans addDay(int day, PerDirection runningMeans) {
        ChannelMeans today = new ChannelMeans();
        for (int hour = day * Utc.HOURS_IN_DAY; hour < (day + 1) * Utc.HOURS_IN_DAY; hour++) {
            PerDirection screened = counts.counts(hour, corrected);
            today.add(screened);
            for (int channel = 0; channel < channels.length; channel++) {
                Direction direction = channels[channel].channel().direction();
                deviationsPct[hour * channels.length + channel] =
                        100 * (screened.get(direction) / runningMeans.get(direction) - 1);
            }
        }
        return today;
    }

    public String station() {
        return counts.station().code();
    }

    /** Whether these counts are corrected for temperature. */
    public boolean corrected() {
        return corrected;
    }

    /** Whether any channel has a deviation in an hour. */
    public boolean has(int hour) {
        for (int channel = 0; channel < channels.length; channel++) {
            if (!Double.isNaN(deviationPct(channel, hour))) {
                return true;
            }
        }
        return false;
    }

    /** Each channel's deviation in an hour. */
    public PerDirection deviationsPct(int hour) {
        double[] values = PerDirection.ABSENT.toArray();
        for (int channel = 0; channel < channels.length; channel++) {
            values[channels[channel].channel().direction().index()] = deviationPct(channel, hour);
        }
        return PerDirection.ofArray(values);
    }

    /** The error that each channel has to itself, in an hour that has a deviation. */
    public PerDirection sigmasPct(int hour) {
        PerDirection muons = muons(hour);
        return PerDirection.of(direction -> Math.sqrt(variance(muons.get(direction))));
    }

    int channels() {
        return channels.length;
    }

    HourlyCoupling coupling(int channel) {
        return channels[channel];
    }

    double deviationPct(int channel, int hour) {
        return deviationsPct[hour * channels.length + channel];
    }

    /** The muons that were counted in an hour that has a deviation, before any correction. */
    PerDirection muons(int hour) {
        return requireNonNull(counts.record(hour)).reported().perHour();
    }

    /** The inverse of a channel's own variance: Poisson's, and the configured error of a channel. */
    double weight(int channel, PerDirection counted) {
        return 1 / variance(counted.get(channels[channel].channel().direction()));
    }

    private double variance(double muons) {
        return 100 * 100 / muons + rules.channelErrorPct() * rules.channelErrorPct();
    }

    /** With the error σ that the channels share, V⁻¹ = W − k w wᵀ (Sherman and Morrison). This is k. */
    double sharedWeight(double sumOfWeights) {
        double variance = rules.stationErrorPct() * rules.stationErrorPct();
        return variance / (1 + variance * sumOfWeights);
    }

    NormalEquations equations(int hour) {
        return equations.at(hour);
    }

    private NormalEquations measure(int hour) {
        NormalEquations sum = NormalEquations.none();
        if (!has(hour)) {
            return sum;
        }
        PerDirection muons = muons(hour);
        DMatrix4 weightedRows = new DMatrix4();
        double weightedY = 0;
        double weights = 0;
        for (int channel = 0; channel < channels.length; channel++) {
            double y = deviationPct(channel, hour);
            if (!Double.isNaN(y)) {
                double weight = weight(channel, muons);
                DMatrix4 row = channels[channel].row(hour);
                sum.add(row, y, weight);
                NormalEquations.addScaled(weightedRows, row, weight);
                weightedY += weight * y;
                weights += weight;
            }
        }
        sum.add(weightedRows, weightedY, -sharedWeight(weights));
        return sum;
    }
}
