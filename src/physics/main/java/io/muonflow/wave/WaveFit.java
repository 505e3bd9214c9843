package io.muonflow.wave;

import io.muonflow.method.Analysis;
import io.muonflow.method.Method;
import io.muonflow.spectrum.GaussianProcess;
import io.muonflow.spectrum.Measurement;
import io.muonflow.spectrum.NetworkRules;
import io.muonflow.spectrum.Posterior;
import io.muonflow.spectrum.Prior;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.station.Channel;
import io.muonflow.statistics.Median;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** Fits the daily wave to the harmonics of some rotations: first a flat spectrum, then one in bins. */
final class WaveFit {
    private static final double EARTH_SPEED_KM_S = 29.8;

    /** With a greater error, the channels cannot tell the wave. */
    private static final double GREATEST_ERROR_PCT = 1;

    /** With fewer, the scatter of the rotations says too little. */
    private static final int LEAST_ROTATIONS = 3;

    /** The median length of a vector of two standard normal numbers. */
    private static final double MEDIAN_MISFIT = 1.177;

    private final List<List<Harmonic>> rotations;
    private final Analysis analysis;
    private final SortedMap<Channel, Harmonic> kept = new TreeMap<>();
    private final SortedSet<Channel> outliers = new TreeSet<>();
    private final Prior prior;
    private final WaveModel model;

    WaveFit(List<List<Harmonic>> rotations, Analysis analysis) {
        this.rotations = rotations;
        this.analysis = analysis;
        Method method = analysis.method();
        rotations.stream()
                .flatMap(List::stream)
                .filter(harmonic -> analysis.couplingsOf(
                                method.network().station(harmonic.channel().station()))
                        .has(harmonic.channel()))
                .forEach(harmonic -> kept.merge(harmonic.channel(), harmonic, Harmonic::plus));
        boolean monitors = kept.keySet().stream()
                .anyMatch(channel -> method.network().station(channel.station()).isMonitor());
        RigidityBins bins = method.prior()
                .bins()
                .withMoreBelow(monitors ? method.networkEstimator().jointBinsBelow() : 0);
        prior = new Prior(
                bins,
                method.modulation().dailyWave().priorSigmaPct(),
                method.prior().correlationLog10());
        model = new WaveModel(kept.keySet(), bins, analysis);
    }

    Optional<DailyWave> result() {
        List<WaveEquation> equations = withoutOutliers();
        return flat(equations).map(flat -> {
            double samplingPct = samplingErrorPct(flat);
            double squares = equations.stream()
                    .mapToDouble(equation -> StrictMath.pow(equation.misfit(flat), 2))
                    .sum();
            double widening = widening(squares, equations);
            Wave observed = new Wave(flat.xPct(), flat.yPct(), widening * flat.sigmaPct()).withError(samplingPct);
            double earthPct = analysis.method().modulation().comptonGettingPct(EARTH_SPEED_KM_S);
            Posterior spectrum = unfold(equations);
            int count = prior.bins().count();
            return new DailyWave(
                    equations.stream().map(WaveEquation::channel).toList(),
                    List.copyOf(outliers),
                    Harmonic.mostDays(kept.values()),
                    observed,
                    observed.withoutExcessFromDawn(earthPct),
                    prior.bins(),
                    IntStream.range(0, count)
                            .mapToObj(bin -> new Wave(
                                            spectrum.mean().get(bin),
                                            spectrum.mean().get(count + bin),
                                            spectrum.sigma(bin))
                                    .withError(samplingPct)
                                    .withoutExcessFromDawn(earthPct))
                            .toList(),
                    IntStream.range(0, count).mapToObj(spectrum::priorShare).toList(),
                    analysis.method().modulation());
        });
    }

    /** Sets aside the channel that a flat spectrum misses most, for as long as that one stands out from the rest. */
    private List<WaveEquation> withoutOutliers() {
        NetworkRules rules = analysis.method().networkEstimator();
        double most = rules.greatestOutlierShare() * kept.size();
        while (true) {
            List<WaveEquation> equations = model.equations(List.copyOf(kept.values()));
            Wave flat = flat(equations).orElse(null);
            if (flat == null || outliers.size() + 1 > most) {
                return equations;
            }
            double usual = Median.of(equations.stream()
                            .mapToDouble(equation -> equation.misfit(flat))
                            .toArray())
                    / MEDIAN_MISFIT;
            WaveEquation worst =
                    Collections.max(equations, Comparator.comparingDouble(equation -> equation.misfit(flat)));
            if (worst.misfit(flat) <= rules.outlierSigmas() * Math.max(1, usual)) {
                return equations;
            }
            kept.remove(worst.channel());
            outliers.add(worst.channel());
        }
    }

    private static Optional<Wave> flat(List<WaveEquation> equations) {
        double precision = 0;
        double x = 0;
        double y = 0;
        for (WaveEquation equation : equations) {
            double c = equation.flatC11();
            double s = equation.flatS11();
            precision += c * c + s * s;
            x += c * equation.a() - s * equation.b();
            y += s * equation.a() + c * equation.b();
        }
        return Optional.of(new Wave(x / precision, y / precision, 1 / Math.sqrt(precision)))
                .filter(wave -> wave.sigmaPct() < GREATEST_ERROR_PCT);
    }

    /** The wave varies, so the mean of the whole days has an error that all channels share. The rotations' scatter shows it. */
    private double samplingErrorPct(Wave mean) {
        double days = 0;
        double squares = 0;
        int count = 0;
        for (List<Harmonic> rotation : rotations) {
            List<Harmonic> own = rotation.stream()
                    .filter(harmonic -> kept.containsKey(harmonic.channel()))
                    .toList();
            Wave wave = flat(model.equations(own)).orElse(null);
            if (wave != null) {
                double weight = Harmonic.mostDays(own);
                squares += StrictMath.pow(
                                weight * StrictMath.hypot(wave.xPct() - mean.xPct(), wave.yPct() - mean.yPct()), 2)
                        / 2;
                days += weight;
                count++;
            }
        }
        double correlationFactor = analysis.method().networkEstimator().leastCorrelationFactor();
        return count < LEAST_ROTATIONS
                ? WaveModel.USUAL_PCT * Math.sqrt(correlationFactor / Harmonic.mostDays(kept.values()))
                : Math.sqrt(squares * count / (count - 1)) / days;
    }

    /** Both components at once, since a channel's phase mixes them. Errors widen if no smooth spectrum fits within them. */
    private Posterior unfold(List<WaveEquation> equations) {
        SimpleMatrix rows =
                new SimpleMatrix(2 * equations.size(), 2 * prior.bins().count() + 1);
        IntStream.range(0, equations.size())
                .forEach(i -> rows.insertIntoThis(2 * i, 0, equations.get(i).rows()));
        // A rotation of the rows leaves independent errors as they are, and packs any number of channels into a few
        // rows.
        SimpleSVD<SimpleMatrix> svd = rows.svd(true);
        SimpleMatrix packed = svd.getW().mult(svd.getV().transpose());
        SimpleMatrix response = packed.cols(0, packed.getNumCols() - 1);
        SimpleMatrix data = packed.getColumn(packed.getNumCols() - 1);
        SimpleMatrix unit = SimpleMatrix.identity(packed.getNumRows());
        GaussianProcess process = GaussianProcess.flat(prior).and(GaussianProcess.flat(prior));

        SimpleMatrix left = data.minus(response.mult(
                process.unfold(new Measurement(response, data, unit)).mean()));
        double widening = widening(left.dot(left), equations);
        return process.unfold(new Measurement(response, data, unit.scale(widening * widening)));
    }

    private double widening(double chiSquared, List<WaveEquation> equations) {
        long degreesOfFreedom = 2 * (model.independent(equations) - 1);
        return degreesOfFreedom > 0 ? Math.sqrt(Math.max(1, chiSquared / (double) degreesOfFreedom)) : 1;
    }
}
