package io.muonflow.server.hapi;

import io.muonflow.avro.SpectrumBin;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ResultView;
import io.muonflow.spectrum.RigidityBins;
import java.util.List;
import java.util.function.Function;

/** One estimator's yearly spectra. */
final class SpectraDataset extends ShortDataset<YearSpectrum> {
    private final RigidityBins configuredBins;

    private final SimulatedYears simulated;

    SpectraDataset(ResultView view, String estimator, RigidityBins configuredBins) {
        super(
                estimator.equals("paper") ? "spectra" : "spectra_" + estimator,
                "Yearly spectra, " + estimator + " estimator",
                "P1Y",
                "The rigidity spectrum of the north-south anisotropy's sector reversal (Kozai et al.). A year is the 13 or 14"
                        + " Bartels rotations that start in it, and its time is the start of the first.",
                () -> view.all(Topics.SPECTRA).filter(spectrum -> estimator.contentEquals(spectrum.getEstimator())));
        this.configuredBins = configuredBins;

        this.simulated = new SimulatedYears(view);
    }

    @Override
    List<Parameter<YearSpectrum>> values() {

        return List.of(
                Parameter.integer("year", "The rotation year.", YearSpectrum::getYear),
                binned("theta_pct", "The anisotropy: the posterior mean.", SpectrumBin::getThetaPct),
                binned("sigma_pct", "The posterior standard deviation of theta_pct.", SpectrumBin::getSigmaPct),
                Parameter.number(
                        "prior_mean_pct",
                        "%",
                        "The flat spectrum that is the prior's mean.",
                        YearSpectrum::getPriorMeanPct),
                Parameter.text(
                        "status",
                        "closed".length(),
                        "open, while the result is provisional, or closed.",
                        YearSpectrum::getStatus));
    }

    @Override
    List<Parameter<YearSpectrum>> valuesAfterSimulated() {
        return List.of(
                Parameter.number(
                        "prior_mean_sigma_pct",
                        "%",
                        "The standard error of prior_mean_pct.",
                        YearSpectrum::getPriorMeanSigmaPct),
                binned(
                        "prior_share_pct",
                        "How much of the prior's variance the data have left. Near 100, the bin is no measurement.",
                        bin -> 100 * bin.getPriorShare()));
    }

    private Parameter<YearSpectrum> binned(String name, String explanation, Function<SpectrumBin, Double> pct) {
        return Parameter.binned(
                name,
                "%",
                explanation,
                bins(),
                spectrum -> spectrum.getBins().stream().map(pct).toList());
    }

    /** An estimator may add bins below the configured ones. */
    private RigidityBins bins() {
        return configuredBins.withMoreBelow(first().map(year -> year.getBins().size() - configuredBins.count())
                .orElse(0));
    }

    @Override
    Span span(YearSpectrum spectrum) {
        return new RotationYear(spectrum.getYear()).span();
    }

    @Override
    boolean isSimulated(YearSpectrum spectrum) {
        return simulated.contains(spectrum.getYear());
    }
}
