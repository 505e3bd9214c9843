package io.muonflow.wave;

import static java.util.Objects.requireNonNull;

import io.muonflow.coupling.ChannelResponse;
import io.muonflow.coupling.Coupling;
import io.muonflow.method.Analysis;
import io.muonflow.modulation.WaveRules;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.station.Channel;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** Turns harmonics into equations with independent errors of 1. */
final class WaveModel {
    /** The usual size of the wave, and of its scatter from day to day. */
    static final double USUAL_PCT = 0.3;

    private final Analysis analysis;
    private final Map<Channel, List<Coupling>> couplings = new HashMap<>();

    /** The first and last bins reach on outwards, so that a flat spectrum is flat at all rigidities. */
    WaveModel(Collection<Channel> channels, RigidityBins bins, Analysis analysis) {
        this.analysis = analysis;
        for (Channel channel : channels) {
            ChannelResponse response = analysis.response(channel);
            couplings.put(
                    channel,
                    IntStream.range(0, bins.count())
                            .mapToObj(bin -> response.between(
                                    bin == 0 ? Double.NEGATIVE_INFINITY : bins.lowLog10Gv(bin),
                                    bin == bins.count() - 1 ? Double.POSITIVE_INFINITY : bins.lowLog10Gv(bin + 1)))
                            .toList());
        }
    }

    /** For at most one harmonic of each channel. */
    List<WaveEquation> equations(List<Harmonic> harmonics) {
        int mostDays = Harmonic.mostDays(harmonics);
        return harmonics.stream()
                .collect(Collectors.groupingBy(
                        harmonic -> harmonic.channel().station(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(station -> ofStation(station, mostDays))
                .toList();
    }

    /** The atmosphere gives a telescope's channels a common wave. Taking off their weighted mean leaves that wave free. */
    private Stream<WaveEquation> ofStation(List<Harmonic> harmonics, int mostDays) {
        boolean monitor = isMonitor(harmonics.get(0).channel());
        int comparedDays = monitor ? mostDays : Harmonic.mostDays(harmonics);
        List<WaveEquation> plain = harmonics.stream()
                .map(harmonic -> WaveEquation.of(harmonic, requireNonNull(couplings.get(harmonic.channel()))))
                .toList();
        double[] weights = IntStream.range(0, plain.size())
                .mapToDouble(i -> 1 / variancePct2(harmonics.get(i), plain.get(i), comparedDays))
                .toArray();
        SimpleMatrix common = IntStream.range(0, plain.size())
                .mapToObj(i -> plain.get(i).values().scale(monitor ? 0 : weights[i]))
                .reduce(SimpleMatrix::plus)
                .orElseThrow()
                .divide(Arrays.stream(weights).sum());
        return IntStream.range(0, monitor || plain.size() > 1 ? plain.size() : 0)
                .mapToObj(i -> new WaveEquation(
                        plain.get(i).channel(),
                        plain.get(i).values().minus(common).scale(Math.sqrt(weights[i]))));
    }

    /** Its noise, its own wave, the error of its coupling, and the scatter of the days that it lacks and others have. */
    private double variancePct2(Harmonic harmonic, WaveEquation plain, int comparedDays) {
        WaveRules rules = analysis.method().modulation().dailyWave();
        double ownPct = isMonitor(harmonic.channel()) ? rules.monitorErrorPct() : rules.channelErrorPct();
        double usualPct = USUAL_PCT * StrictMath.hypot(plain.flatC11(), plain.flatS11());
        double share = analysis.method().networkEstimator().couplingErrorShare();
        return harmonic.variancePct2()
                + ownPct * ownPct
                + usualPct * usualPct * (share * share + 1.0 / harmonic.days() - 1.0 / comparedDays);
    }

    /** How many of the equations are independent. Each telescope spends one on its common wave. */
    long independent(List<WaveEquation> equations) {
        return equations.size()
                - equations.stream()
                        .map(WaveEquation::channel)
                        .filter(channel -> !isMonitor(channel))
                        .map(Channel::station)
                        .distinct()
                        .count();
    }

    private boolean isMonitor(Channel channel) {
        return analysis.method().network().station(channel.station()).isMonitor();
    }
}
