package io.muonflow.results;

import io.muonflow.avro.CandidatePair;
import io.muonflow.avro.MatchedPair;
import io.muonflow.avro.ModulationBin;
import io.muonflow.avro.SpectrumBin;
import io.muonflow.avro.YearModulation;
import io.muonflow.avro.YearPairs;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.modulation.MeasuredBalance;
import io.muonflow.modulation.Modulation;
import io.muonflow.modulation.Transport;
import io.muonflow.pairing.RatedPair;
import io.muonflow.spectrum.Posterior;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.spectrum.Spectrum;
import io.muonflow.yearly.Estimate;
import io.muonflow.yearly.Outcome;
import io.muonflow.yearly.PairReading;
import io.muonflow.yearly.YearResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A year's pairs, spectrum and modulation as records. A year with no spectrum has none of them. */
public final class SpectrumRecords {

    // Keeps the record of a very large network within Kafka's default size.
    private static final int MOST_EDGES = 2_000;

    private SpectrumRecords() {}

    static Map<String, YearPairs> pairs(YearResult year) {
        List<RatedPair> graph = year.unfolding().graph().edges();
        List<CandidatePair> edges = graph.stream()
                .skip(Math.max(0, graph.size() - MOST_EDGES))
                .map(edge -> new CandidatePair(
                        edge.channels().north().toString(),
                        edge.channels().south().toString(),
                        edge.cz(),
                        edge.sensitivity()))
                .toList();
        int number = YearRecords.number(year);
        return year.unfolded()
                .map(SpectrumRecords::matched)
                .map(pairs -> Map.of(
                        Integer.toString(number),
                        new YearPairs(number, pairs, edges, ResultOutput.NO_REVISION, ResultOutput.NO_FINGERPRINT)))
                .orElse(Map.of());
    }

    static Map<String, YearSpectrum> spectra(YearResult year) {
        return byEstimator(
                year,
                estimate -> new YearSpectrum(
                        YearRecords.number(year),
                        Labels.of(estimate.estimator()),
                        YearRecords.status(year),
                        estimate.spectrum().priorMeanPct(),
                        bins(estimate.spectrum()),
                        estimate.spectrum().covariancePct2(),
                        ResultOutput.NO_REVISION,
                        ResultOutput.NO_FINGERPRINT,
                        estimate.spectrum().priorMeanSigmaPct()));
    }

    static Map<String, YearModulation> modulation(YearResult year) {
        return byEstimator(
                year,
                estimate -> new YearModulation(
                        YearRecords.number(year),
                        Labels.of(estimate.estimator()),
                        bins(estimate, index -> year.measuredBalance(estimate, index)),
                        ResultOutput.NO_REVISION,
                        ResultOutput.NO_FINGERPRINT));
    }

    private static <V> Map<String, V> byEstimator(YearResult year, Function<Estimate, V> record) {
        Map<String, V> records = new LinkedHashMap<>();
        for (Estimate estimate : year.estimates()) {
            records.put(YearRecords.number(year) + "/" + Labels.of(estimate.estimator()), record.apply(estimate));
        }
        return records;
    }

    public static List<MatchedPair> matched(Outcome.Unfolded unfolded) {
        return unfolded.paired().pairs().stream().map(SpectrumRecords::pair).toList();
    }

    private static MatchedPair pair(PairReading reading) {
        RatedPair pair = reading.pair();
        return new MatchedPair(
                pair.channels().north().toString(),
                pair.channels().south().toString(),
                pair.cz(),
                pair.sensitivity(),
                reading.etaPct().value(),
                reading.etaPct().sigma(),
                reading.expectedPct());
    }

    public static List<SpectrumBin> bins(Spectrum spectrum) {
        RigidityBins bins = spectrum.bins();
        return IntStream.range(0, bins.count())
                .mapToObj(index -> new SpectrumBin(
                        bins.number(index),
                        bins.medianGv(index),
                        bins.lowGv(index),
                        bins.lowGv(index + 1),
                        spectrum.thetaPct().get(index),
                        spectrum.sigmaPct(index),
                        spectrum.priorShares().get(index),
                        Posterior.isPriorDominated(spectrum.priorShares().get(index))))
                .toList();
    }

    /** With the measured balance of each bin's index, where there is one. */
    public static List<ModulationBin> bins(Estimate estimate, IntFunction<Optional<MeasuredBalance>> balances) {
        return IntStream.range(0, estimate.modulation().size())
                .mapToObj(index -> bin(estimate, index, balances.apply(index)))
                .toList();
    }

    private static ModulationBin bin(Estimate estimate, int index, Optional<MeasuredBalance> balance) {
        Modulation bin = estimate.modulation().get(index);
        Transport measured = balance.map(MeasuredBalance::transport).orElse(null);
        Transport low = balance.map(MeasuredBalance::low).orElse(null);
        Transport high = balance.map(MeasuredBalance::high).orElse(null);
        return new ModulationBin(
                estimate.spectrum().bins().number(index),
                bin.rigidityGv(),
                bin.gradientPctPerAu(),
                bin.gradientSigmaPctPerAu(),
                kappa(bin.transport()),
                kappa(bin.low()),
                kappa(bin.high()),
                path(bin.transport()),
                path(bin.low()),
                path(bin.high()),
                bin.gradientConsistentWithZero(),
                Posterior.isPriorDominated(estimate.spectrum().priorShares().get(index)),
                balance.map(MeasuredBalance::xiRadialPct).orElse(null),
                kappa(measured),
                kappa(low),
                kappa(high),
                path(measured),
                path(low),
                path(high));
    }

    private static @Nullable Double kappa(@Nullable Transport transport) {
        return transport == null ? null : transport.kappaCm2S();
    }

    private static @Nullable Double path(@Nullable Transport transport) {
        return transport == null ? null : transport.meanFreePathAu();
    }
}
