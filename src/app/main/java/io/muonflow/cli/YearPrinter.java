package io.muonflow.cli;

import io.muonflow.avro.MatchedPair;
import io.muonflow.avro.SpectrumBin;
import io.muonflow.avro.YearPairs;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.avro.YearSummary;
import io.muonflow.calendar.RotationYear;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints a simulated year's pairs and spectrum, beside the spectrum that was injected. */
record YearPrinter(PrintWriter out) {
    static final List<Topic<?>> TOPICS = List.of(Topics.YEARS, Topics.PAIRS, Topics.SPECTRA);

    void print(RotationYear year, Results results, List<Double> injectedPct) {
        String key = Integer.toString(year.number());
        YearSummary summary = results.of(Topics.YEARS).get(key);
        YearPairs pairs = results.of(Topics.PAIRS).get(key);
        YearSpectrum spectrum = results.of(Topics.SPECTRA).get(key + "/paper");
        if (summary == null || pairs == null || spectrum == null) {
            line(
                    "%nSimulated year %s has no spectrum with these options (%s).",
                    key, summary == null ? "left out" : summary.getSkipped());
            return;
        }
        line(
                "%nSimulated rotation year %s (%s): %d toward and %d away days",
                key, summary.getStatus(), summary.getTowardDays(), summary.getAwayDays());

        line("%nMatched pairs%n  north    south       cz  sensitivity   reversal [%%]");
        for (MatchedPair pair : pairs.getPairs()) {
            line(
                    "  %-8s %-8s %5.2f %12.2f  %6.3f ± %.3f",
                    pair.getNorth(),
                    pair.getSouth(),
                    pair.getCz(),
                    pair.getSensitivity(),
                    pair.getEtaPct(),
                    pair.getSigmaPct());
        }

        line("%nSpectrum of the north-south anisotropy%n  rigidity [GV]    unfolded [%%]  injected [%%]");
        for (SpectrumBin bin : spectrum.getBins()) {
            line(
                    "  %13.1f  %6.3f ± %.3f %13.3f",
                    bin.getRigidityGv(), bin.getThetaPct(), bin.getSigmaPct(), injectedPct.get(bin.getBin() - 1));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void line(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }
}
