package io.muonflow.study.report;

import io.muonflow.avro.SpectrumBin;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.avro.YearSummary;
import io.muonflow.results.Topics;
import io.muonflow.spectrum.Prior;
import io.muonflow.study.figure.Axis;
import io.muonflow.study.figure.Figure;
import io.muonflow.study.figure.Panel;
import io.muonflow.study.figure.PlotLayer;
import io.muonflow.study.figure.Point;
import io.muonflow.study.figure.Style;
import io.muonflow.text.Decimals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Each year's spectrum, and how well it explains the pairs (Kozai et al., figure 3). */
final class SpectrumSection {
    static final String RIGIDITY = "Rigidity P [GV]";
    static final String ANISOTROPY = "North-south anisotropy [%]";

    static final String HOLLOW_REMARK = " A hollow marker is a bin that the prior decides more than the data do.";

    private SpectrumSection() {}

    static List<Block> blocks(ReportResults results) {
        Collection<YearSpectrum> spectra = results.yearly().of(Topics.SPECTRA).values();
        if (spectra.isEmpty()) {
            return List.of();
        }
        Prior prior = results.analysis().method().prior();
        List<Block> blocks = new ArrayList<>(
                List.of(
                        new Block.Heading("Yearly spectra"),
                        new Block.Paragraph(
                                "The prior lets a bin stray by σ = " + Decimals.plain(prior.sigmaPct())
                                        + "% from a flat level, and correlates bins over b = "
                                        + Decimals.plain(prior.correlationLog10())
                                        + " in log₁₀ P. The channels respond little in the lowest and highest bins, which therefore lean towards that level.")));
        for (YearSummary year :
                results.years(spectra.stream().map(YearSpectrum::getYear).toList())) {
            String label = results.label(year.getYear());
            boolean paired = year.getSkipped() == null;
            List<Panel> panels = paired
                    ? List.of(
                            spectra(results, year.getYear()).titled("(a) Spectrum of " + label),
                            agreement(results, year).titled("(b) Observed and expected"))
                    : List.of(spectra(results, year.getYear()).titled("Spectrum of " + label));
            blocks.add(new Block.CaptionedFigure(
                    "spectrum-" + year.getYear(),
                    Figure.of("The spectrum of " + label, panels).inColumns(2).withPanelSize(320, 260),
                    label
                            + (paired
                                    ? ": (a) the spectrum with its 1σ range; (b) each pair's sector reversal, with its standard error,"
                                            + " against what the paper's estimator expects."
                                    : ": the spectrum with its 1σ range.")
                            + HOLLOW_REMARK));
        }
        return blocks;
    }

    /** How an estimator is named in a legend or a caption. */
    static String name(String estimator) {
        return estimator.equals(ReportResults.PAPER) ? "paper's estimator" : estimator + " estimator";
    }

    static List<Point> points(List<SpectrumBin> bins) {
        return bins.stream()
                .map(bin -> Point.withError(bin.getRigidityGv(), bin.getThetaPct(), bin.getSigmaPct()))
                .toList();
    }

    private static Panel spectra(ReportResults results, int year) {
        List<PlotLayer> layers = new ArrayList<>(List.of(PlotLayer.horizontal(0).styled(Style.GREY.withWidth(0.6))));
        DoubleSummaryStatistics edgesGv = new DoubleSummaryStatistics();
        List<String> estimators = results.estimators();
        for (int i = 0; i < estimators.size(); i++) {
            YearSpectrum spectrum = results.yearly().of(Topics.SPECTRA).get(year + "/" + estimators.get(i));
            if (spectrum == null) {
                continue;
            }
            spectrum.getBins()
                    .forEach(bin ->
                            DoubleStream.of(bin.getLowGv(), bin.getHighGv()).forEach(edgesGv));
            Style style = i == 0 ? Style.BLACK : Style.series(i).with(Style.Dash.DASHED);
            String name = name(estimators.get(i));
            layers.add(PlotLayer.band(points(spectrum.getBins())).styled(style).named(name));
            layers.addAll(MarkedPoint.joined(
                    spectrum.getBins().stream()
                            .map(bin -> MarkedPoint.of(
                                    Point.of(bin.getRigidityGv(), bin.getThetaPct()), bin.getPriorDominated()))
                            .toList(),
                    style,
                    name));
            if (i == 0) {
                layers.add(PlotLayer.horizontal(spectrum.getPriorMeanPct())
                        .styled(Style.BLUE.withWidth(1))
                        .named("prior's mean"));
            }
        }
        return Panel.of(Axis.log(RIGIDITY).range(edgesGv.getMin(), edgesGv.getMax()), Axis.linear(ANISOTROPY))
                .with(layers);
    }

    private static Panel agreement(ReportResults results, YearSummary year) {
        List<Point> pairs = Stream.ofNullable(results.yearly().of(Topics.PAIRS).get(Integer.toString(year.getYear())))
                .flatMap(matched -> matched.getPairs().stream())
                .map(pair -> Point.withError(pair.getExpectedPct(), pair.getEtaPct(), pair.getSigmaPct()))
                .toList();
        List<Point> gg = year.getGgObservedPct() == null
                ? List.of()
                : List.of(Point.withError(year.getGgExpectedPct(), year.getGgObservedPct(), year.getGgSigmaPct()));
        DoubleSummaryStatistics reach = Stream.concat(pairs.stream(), gg.stream())
                .flatMapToDouble(point -> DoubleStream.of(0, point.x(), point.low(), point.high()))
                .summaryStatistics();
        Panel panel = Panel.of(Axis.linear("Expected reversal [%]"), Axis.linear("Observed reversal η [%]"))
                .with(PlotLayer.line(List.of(
                                Point.of(reach.getMin(), reach.getMin()), Point.of(reach.getMax(), reach.getMax())))
                        .styled(Style.GREY.withWidth(1).with(Style.Dash.DASHED)))
                .with(PlotLayer.points(pairs).named("pairs"))
                .with(PlotLayer.note(year.getR2() == null ? "" : "R² = " + PrintedText.fixed(year.getR2(), 2)));
        return gg.isEmpty()
                ? panel
                : panel.with(PlotLayer.points(gg).styled(Style.RED.open()).named("Nagoya-GG"));
    }
}
