package io.muonflow.study.report;

import io.muonflow.avro.YearMeasurement;
import io.muonflow.results.MeasurementRecords;
import io.muonflow.results.Topics;
import io.muonflow.spectrum.Prior;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.study.prior.HyperparameterTrial;
import io.muonflow.study.prior.PriorCheck;
import io.muonflow.study.prior.PriorFigures;
import io.muonflow.study.prior.ScanOptions;
import io.muonflow.study.prior.ScannedSpectrum;
import io.muonflow.text.Decimals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much each spectrum owes to the prior (Kozai et al., appendices C and D). */
final class PriorSection {
    private PriorSection() {}

    static List<Block> blocks(ReportResults results) {
        Prior prior = results.analysis().method().prior();
        List<ScannedSpectrum> all = results.yearly().of(Topics.MEASUREMENTS).values().stream()
                .filter(record -> !ReportResults.JOINT.contentEquals(record.getEstimator()))
                .sorted(Comparator.comparing(YearMeasurement::getYear)
                        .thenComparing(record -> !ReportResults.PAPER.contentEquals(record.getEstimator())))
                .map(record -> new ScannedSpectrum(
                        record.getYear(),
                        record.getEstimator().toString(),
                        new PriorCheck(MeasurementRecords.measurement(record), prior),
                        !results.simulationLabel().isEmpty()))
                .toList();
        if (all.isEmpty()) {
            return List.of();
        }
        int year = Collections.max(
                        results.unfoldedYears(),
                        Comparator.comparing(summary -> summary.getTowardDays() + summary.getAwayDays()))
                .getYear();
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("Checks of the prior"),
                new Block.Paragraph("The figures show " + results.label(year) + ", the year with the most used days."
                        + " The command 'muonflow scan' draws them for any year."),
                table(all, results, prior.bins())));
        all.stream()
                .filter(one -> one.year() == year)
                .forEach(one -> blocks.addAll(figures(one, ScanOptions.usual(prior.bins()))));
        return blocks;
    }

    private static Block table(List<ScannedSpectrum> all, ReportResults results, RigidityBins bins) {
        List<Block.Column> columns =
                new ArrayList<>(List.of(Block.Column.text("Year"), Block.Column.text("Estimator")));
        Stream.of("Freedom", "σ [%]", "b", "ln ratio").map(Block.Column::number).forEach(columns::add);
        IntStream.range(0, bins.count())
                .forEach(bin -> columns.add(Block.Column.number(PrintedText.fixed(bins.medianGv(bin), 0) + " GV")));
        List<List<String>> rows = new ArrayList<>();
        for (ScannedSpectrum one : all) {
            PriorCheck check = one.check();
            HyperparameterTrial likeliest = check.likeliest();
            List<String> row = new ArrayList<>(List.of(
                    results.label(one.year()),
                    one.estimator(),
                    PrintedText.fixed(check.kernels().degreesOfFreedom(), 2),
                    Decimals.plain(likeliest.prior().sigmaPct()),
                    Decimals.plain(likeliest.prior().correlationLog10()),
                    PrintedText.fixed(likeliest.logEvidence() - check.inUse().logEvidence(), 1)));
            IntStream.range(0, bins.count()).forEach(bin -> row.add(PrintedText.fixed(check.dataShare(bin), 2)));
            rows.add(row);
        }
        return new Block.Tabular(
                "prior",
                "The degrees of freedom that the data fix; the likeliest prior of a grid, with its marginal likelihood over"
                        + " that of the prior in use; and in each bin, the share of the prior's variance that the data remove.",
                columns,
                rows);
    }

    private static List<Block> figures(ScannedSpectrum one, ScanOptions options) {
        String stem = "prior-" + one.estimator();
        String whose = one.year() + ", " + SpectrumSection.name(one.estimator()) + ": ";
        List<Block> figures = new ArrayList<>(List.of(
                new Block.CaptionedFigure(
                        stem + "-grid",
                        PriorFigures.grid(one),
                        whose + "R², the marginal likelihood and the degrees of freedom under other priors."),
                new Block.CaptionedFigure(
                        stem + "-kernels",
                        PriorFigures.kernels(one),
                        whose + "how each bin's estimate follows the true spectrum, and how far the data decide it.")));
        // The other two illustrate the method, for which one estimator is enough.
        if (one.estimator().equals(ReportResults.PAPER)) {
            figures.add(new Block.CaptionedFigure(
                    stem + "-draws",
                    PriorFigures.draws(one, options),
                    whose + "random spectra from the prior, and the posterior."));
            PriorFigures.plane(one, options)
                    .ifPresent(figure -> figures.add(new Block.CaptionedFigure(
                            stem + "-plane",
                            figure,
                            whose + "two bins, with the others free (top) or held at the posterior mean (bottom).")));
        }
        return figures;
    }
}
