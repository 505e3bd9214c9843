package io.muonflow.yearly;

import static java.util.Objects.requireNonNull;

import io.muonflow.sector.Day;
import io.muonflow.sector.DaySelection;
import io.muonflow.sector.Sample;
import io.muonflow.sector.Sector;
import io.muonflow.sector.Verdict;
import io.muonflow.spectrum.NetworkRules;
import io.muonflow.station.Channel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** The covariance of the channels' reversals, as far as the scatter of the used days shows it. */
final class ChannelScatter {
    private final List<Channel> channels;
    private final long[] epochDays;

    /** A reversal is the sum of the days times these: 1/2n toward and −1/2n away, for a sector of n days. */
    private final double[] weights;

    /** Z, days by channels: departures from the sector's mean, scaled so that ZᵀZ holds for independent days. */
    private final SimpleMatrix residuals;

    private ChannelScatter(List<Channel> channels, DaySelection days) {
        List<Verdict> used = days.verdicts().stream().filter(Verdict::used).toList();
        this.channels = channels;
        epochDays = used.stream().mapToLong(it -> it.day().date().toEpochDay()).toArray();
        weights = new double[used.size()];
        residuals = new SimpleMatrix(used.size(), channels.size());
        for (Sector sector : Sector.values()) {
            int[] rows = IntStream.range(0, used.size())
                    .filter(row -> used.get(row).sector() == sector)
                    .toArray();
            List<Day> own = sector == Sector.TOWARD ? days.toward() : days.away();
            for (int row : rows) {
                weights[row] = (sector == Sector.TOWARD ? 0.5 : -0.5) / rows.length;
            }
            double scale = 0.5 / Math.sqrt(rows.length * (rows.length - 1.0));
            for (int column = 0; column < channels.size(); column++) {
                Channel channel = channels.get(column);
                double meanPct =
                        Sample.of(own, day -> day.deviationPct(channel)).mean();
                for (int row : rows) {
                    residuals.set(row, column, scale * (used.get(row).day().deviationPct(channel) - meanPct));
                }
            }
        }
    }

    /** In %², for channels that vary, and at least two days in each sector. */
    static SimpleMatrix covariance(
            List<Channel> channels, DaySelection days, NetworkRules rules, Predicate<Channel> isMonitor) {
        ChannelScatter scatter = new ChannelScatter(channels, days);
        // Shrink towards a diagonal: a sample covariance underestimates its smallest eigenvalues, and is singular with
        // fewer days than channels.
        double share = Math.min(1, rules.shrinkage() * channels.size() / scatter.weights.length);
        return scatter.withCorrelatedDays(rules.leastCorrelationFactor())
                .plus(share, scatter.ownVariances(channel -> isMonitor.test(channel) ? "" : channel.station()));
    }

    /**
     * Inflates each principal component by its own autocorrelation: the density is correlated over days, and counting
     * noise is not.
     */
    private SimpleMatrix withCorrelatedDays(double leastFactor) {
        SimpleSVD<SimpleMatrix> components = residuals.svd(true);
        SimpleMatrix series = components.getU();
        SimpleMatrix patterns = components.getV();
        double[] sigmas = new double[patterns.getNumCols()];
        for (int k = 0; k < sigmas.length; k++) {
            double factor = varianceFactor(nextDayCorrelation(series.getColumn(k)));
            sigmas[k] = components.getSingleValue(k) * Math.sqrt(Math.max(leastFactor, factor));
        }
        SimpleMatrix root = patterns.mult(SimpleMatrix.diag(sigmas));
        return root.mult(root.transpose());
    }

    private double nextDayCorrelation(SimpleMatrix series) {
        double products = 0;
        int neighbours = 0;
        for (int row = 1; row < epochDays.length; row++) {
            if (epochDays[row] - epochDays[row - 1] == 1) {
                products += series.get(row) * series.get(row - 1);
                neighbours++;
            }
        }
        return products > 0 ? Math.min(1, products / neighbours / (series.dot(series) / epochDays.length)) : 0;
    }

    /**
     * Σ wᵢ wⱼ ρ^|tᵢ − tⱼ| / Σ wᵢ²: the factor on a reversal's variance if days follow an AR(1) process with correlation
     * ρ.
     */
    private double varianceFactor(double correlation) {
        double independent = 0;
        double shared = 0;
        double earlier = 0;
        for (int row = 0; row < weights.length; row++) {
            if (row > 0) {
                long gapDays = epochDays[row] - epochDays[row - 1];
                earlier = (earlier + weights[row - 1]) * StrictMath.pow(correlation, (double) gapDays);
            }
            independent += weights[row] * weights[row];
            shared += 2 * weights[row] * earlier;
        }
        return 1 + shared / independent;
    }

    /**
     * On a diagonal, what is left of each channel's variance after a fit to the sum of the others in its group. A telescope's
     * channels are a group, and so are all the monitors.
     */
    private SimpleMatrix ownVariances(Function<Channel, String> group) {
        Map<String, SimpleMatrix> sums = new HashMap<>();
        for (int column = 0; column < channels.size(); column++) {
            sums.merge(group.apply(channels.get(column)), residuals.getColumn(column), SimpleMatrix::plus);
        }
        double[] variances = new double[channels.size()];
        for (int column = 0; column < variances.length; column++) {
            SimpleMatrix own = residuals.getColumn(column);
            SimpleMatrix others =
                    requireNonNull(sums.get(group.apply(channels.get(column)))).minus(own);
            double size = others.dot(others);
            SimpleMatrix left = size > 0 ? own.minus(others.scale(own.dot(others) / size)) : own;
            variances[column] = left.dot(left);
        }
        return SimpleMatrix.diag(variances);
    }
}
