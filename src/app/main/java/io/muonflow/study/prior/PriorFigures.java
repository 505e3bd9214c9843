package io.muonflow.study.prior;

import io.muonflow.spectrum.Prior;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.spectrum.Spectrum;
import io.muonflow.study.StudyOutput;
import io.muonflow.study.SummaryText;
import io.muonflow.study.figure.Axis;
import io.muonflow.study.figure.Figure;
import io.muonflow.study.figure.Panel;
import io.muonflow.study.figure.PlotLayer;
import io.muonflow.study.figure.Point;
import io.muonflow.study.figure.Style;
import io.muonflow.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The figures that check a prior. */
public final class PriorFigures {
    /** The axis of the log likelihood ratio stops here: any prior below it is ruled out. */
    private static final double LOWEST_LOG_RATIO = -10;

    private static final String RIGIDITY = "Rigidity [GV]";

    private PriorFigures() {}

    /** R², the marginal likelihood and the degrees of freedom against b, with a line for each σ. */
    public static Figure grid(ScannedSpectrum scanned) {
        PriorCheck check = scanned.check();
        double best = check.likeliest().logEvidence();
        double worst = check.trials().stream()
                .mapToDouble(HyperparameterTrial::logEvidence)
                .min()
                .orElseThrow();
        double lowest = Math.max(LOWEST_LOG_RATIO, Math.min(-1, 1.1 * (worst - best)));
        Panel fit = overGrid(
                        check, Axis.linear("R²"), trial -> trial.determination().orElse(Double.NaN))
                .titled("Fit: " + scanned.name());
        return Figure.of(
                        "The hyperparameters of the prior, " + scanned.name(),
                        check.inUse().determination().isPresent()
                                ? fit
                                : fit.with(PlotLayer.note("One pair has no R²")),
                        overGrid(
                                        check,
                                        Axis.linear("ln (likelihood / best)").range(lowest, -lowest / 20),
                                        trial -> trial.logEvidence() - best)
                                .titled("Marginal likelihood"),
                        overGrid(
                                        check,
                                        Axis.linear("Degrees of freedom").including(0),
                                        HyperparameterTrial::degreesOfFreedom)
                                .titled("What the data fix"))
                .inColumns(3)
                .withPanelSize(290, 230)
                .stamped(stamp(scanned));
    }

    /** The averaging kernels, and how much the data decide in each bin. */
    public static Figure kernels(ScannedSpectrum scanned) {
        PriorCheck check = scanned.check();
        RigidityBins bins = check.prior().bins();
        AveragingKernels kernels = check.kernels();
        Panel rows = Panel.of(Axis.log(RIGIDITY), Axis.linear("Weight of the true spectrum"))
                .titled("Averaging kernels: " + scanned.name())
                .with(PlotLayer.horizontal(0).styled(Style.BLACK.withWidth(0.5)));
        for (int bin = 0; bin < bins.count(); bin++) {
            List<Point> row = byBin(bins, kernels.fixedLevel().get(bin)::get);
            rows = rows.with(
                    PlotLayer.line(row).styled(Style.series(bin)).named("bin " + (bin + 1)),
                    PlotLayer.points(List.of(row.get(bin)))
                            .styled(Style.series(bin))
                            .named("bin " + (bin + 1)));
        }
        List<Double> edges =
                IntStream.rangeClosed(0, bins.count()).mapToObj(bins::lowGv).toList();
        Panel shares = Panel.of(
                        Axis.log(RIGIDITY),
                        Axis.linear("0: the prior decides; 1: the data do").including(0, 1))
                .titled(SummaryText.format("%.2f degrees of freedom", kernels.degreesOfFreedom()))
                .with(
                        PlotLayer.steps(edges, each(bins, check::dataShare))
                                .styled(Style.BLUE)
                                .named("variance removed"),
                        PlotLayer.steps(edges, each(bins, kernels::ownWeight))
                                .styled(Style.RED.with(Style.Dash.DASHED))
                                .named("weight of the bin itself"));
        return Figure.of("What decides each bin, " + scanned.name(), rows, shares)
                .inColumns(2)
                .stamped(stamp(scanned));
    }

    /** Random spectra from the prior, behind the posterior. */
    public static Figure draws(ScannedSpectrum scanned, ScanOptions options) {
        PriorCheck check = scanned.check();
        Prior prior = check.prior();
        Spectrum spectrum = check.spectrum();
        List<Point> posterior = IntStream.range(0, prior.bins().count())
                .mapToObj(bin -> Point.withError(
                        prior.bins().medianGv(bin), spectrum.thetaPct().get(bin), spectrum.sigmaPct(bin)))
                .toList();
        Panel panel = Panel.of(Axis.log(RIGIDITY), Axis.linear("Anisotropy [%]"))
                .titled("σ = " + Decimals.plain(prior.sigmaPct()) + "%, b = " + Decimals.plain(prior.correlationLog10())
                        + ": " + scanned.name())
                .with(check.draws(ScanOptions.DRAWS, options.seed()).stream()
                        .map(draw -> PlotLayer.line(byBin(prior.bins(), draw::get))
                                .styled(Style.GREY.withWidth(1))
                                .named("drawn from the prior"))
                        .toList())
                .with(
                        PlotLayer.horizontal(spectrum.priorMeanPct())
                                .styled(Style.BLACK.with(Style.Dash.DOTTED))
                                .named("prior mean"),
                        PlotLayer.band(posterior).styled(Style.BLUE).named("posterior, ±1σ"),
                        PlotLayer.line(posterior)
                                .styled(Style.BLUE.withWidth(2.5))
                                .named("posterior, ±1σ"));
        return Figure.of("Random spectra from the prior, " + scanned.name(), panel)
                .withPanelSize(440, 260)
                .stamped(stamp(scanned));
    }

    /** Prior, likelihood and posterior in the plane of two bins, if there are two. */
    public static Optional<Figure> plane(ScannedSpectrum scanned, ScanOptions options) {
        return options.plane(scanned.check())
                .map(plane -> PlaneFigure.of(scanned, plane).stamped(stamp(scanned)));
    }

    private static Panel overGrid(PriorCheck check, Axis y, ToDoubleFunction<HyperparameterTrial> value) {
        Function<HyperparameterTrial, Point> point =
                trial -> Point.of(trial.prior().correlationLog10(), value.applyAsDouble(trial));
        List<PlotLayer> layers = new ArrayList<>();
        check.trials().stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.prior().sigmaPct(),
                        TreeMap::new,
                        Collectors.mapping(point, Collectors.toList())))
                .forEach((sigmaPct, line) -> layers.add(PlotLayer.line(line)
                        .styled(Style.series(layers.size()))
                        .named("σ = " + Decimals.plain(sigmaPct) + "%")));
        layers.add(PlotLayer.points(List.of(point.apply(check.inUse()))).named("in use"));
        return Panel.of(Axis.linear("b [log₁₀ GV]"), y).with(layers);
    }

    private static List<Point> byBin(RigidityBins bins, IntToDoubleFunction value) {
        return IntStream.range(0, bins.count())
                .mapToObj(bin -> Point.of(bins.medianGv(bin), value.applyAsDouble(bin)))
                .toList();
    }

    private static List<Double> each(RigidityBins bins, IntToDoubleFunction value) {
        return IntStream.range(0, bins.count()).mapToDouble(value).boxed().toList();
    }

    private static String stamp(ScannedSpectrum scanned) {
        return scanned.simulated() ? StudyOutput.SIMULATED : "";
    }
}
