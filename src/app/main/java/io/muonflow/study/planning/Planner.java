package io.muonflow.study.planning;

import io.muonflow.coupling.Coupling;
import io.muonflow.coupling.CouplingTable;
import io.muonflow.method.Method;
import io.muonflow.pairing.ChannelGraph;
import io.muonflow.pairing.ChannelPair;
import io.muonflow.pairing.PairingRules;
import io.muonflow.spectrum.Measurement;
import io.muonflow.spectrum.Prior;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.spectrum.Spectrum;
import io.muonflow.station.Channel;
import io.muonflow.station.Detector;
import io.muonflow.station.Direction;
import io.muonflow.station.Station;
import io.muonflow.study.prior.AveragingKernels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Matches networks by a method's rules, and works out the errors that they would give. */
public record Planner(Method method, ErrorModel errors, double layerGapM) {

    public Plan compare(NetworkLayout before, NetworkLayout after) {
        List<String> planned = after.network().stations().stream()
                .filter(station -> !before.has(station))
                .map(Station::code)
                .toList();
        return new Plan(
                method.prior(),
                errors,
                planned,
                performance(before),
                performance(after),
                verticalPairs(planned, after));
    }

    private ExpectedPerformance performance(NetworkLayout layout) {
        List<PlannedPair> pairs = match(layout, method.pairing());
        Prior prior = method.prior();
        RigidityBins bins = prior.bins();
        if (pairs.isEmpty()) {
            return new ExpectedPerformance(layout, pairs, Collections.nCopies(bins.count(), prior.sigmaPct()), 0);
        }
        SimpleMatrix response = new SimpleMatrix(pairs.size(), bins.count());
        SimpleMatrix covariance = new SimpleMatrix(pairs.size(), pairs.size());
        for (int row = 0; row < pairs.size(); row++) {
            PlannedPair pair = pairs.get(row);
            for (int bin = 0; bin < bins.count(); bin++) {
                response.set(row, bin, pair.responseBetween(bins.lowLog10Gv(bin), bins.lowLog10Gv(bin + 1)));
            }
            covariance.set(row, row, pair.sigmaPct() * pair.sigmaPct());
        }
        Measurement blank = new Measurement(response, new SimpleMatrix(pairs.size(), 1), covariance);
        Spectrum spectrum = Spectrum.unfold(blank, prior);
        return new ExpectedPerformance(
                layout,
                pairs,
                IntStream.range(0, bins.count()).mapToObj(spectrum::sigmaPct).toList(),
                AveragingKernels.of(blank, prior).degreesOfFreedom());
    }

    private List<PlannedPair> verticalPairs(List<String> codes, NetworkLayout layout) {
        List<ChannelPair> both = new ArrayList<>();
        for (String north : codes) {
            for (String south : codes) {
                both.add(new ChannelPair(new Channel(north, Direction.V), new Channel(south, Direction.V)));
            }
        }
        PairingRules rules = method.pairing();
        PairingRules fixed =
                new PairingRules(rules.leastCz(), rules.leastSensitivity(), rules.densityReferenceGv(), both);
        return both.isEmpty()
                ? List.of()
                : match(layout, fixed).stream()
                        .filter(pair -> pair.pair().cz() > 0)
                        .toList();
    }

    private List<PlannedPair> match(NetworkLayout layout, PairingRules rules) {
        CouplingTable couplings = layout.couplings();
        return ChannelGraph.of(
                        layout.channels(),
                        couplings,
                        rules,
                        method.temperature().enabled())
                .pairs()
                .stream()
                .map(pair -> {
                    Channel north = pair.channels().north();
                    Channel south = pair.channels().south();
                    double sigmaPct = Math.sqrt(variancePct2(north, layout) + variancePct2(south, layout));
                    return new PlannedPair(pair, couplings.response(north), couplings.response(south), sigmaPct);
                })
                .toList();
    }

    private double variancePct2(Channel channel, NetworkLayout layout) {
        Coupling total =
                layout.couplings().response(channel).total(method.pairing().densityReferenceGv());
        Detector detector = layout.network().station(channel.station()).detector();
        return errors.reversalVariancePct2(total.c00(), errors.countsPerHour(detector, channel.direction(), layerGapM));
    }
}
