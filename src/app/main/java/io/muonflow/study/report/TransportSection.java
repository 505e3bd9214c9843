package io.muonflow.study.report;

import static java.util.Objects.requireNonNull;

import io.muonflow.avro.ModulationBin;
import io.muonflow.avro.YearModulation;
import io.muonflow.avro.YearSummary;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.study.figure.Axis;
import io.muonflow.study.figure.Figure;
import io.muonflow.study.figure.Panel;
import io.muonflow.study.figure.PlotLayer;
import io.muonflow.study.figure.Point;
import io.muonflow.study.figure.Style;
import io.muonflow.text.Decimals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The gradient, the diffusion coefficient and the mean free path (Kozai et al., figures 5c, 5d and 6). */
final class TransportSection {
    private static final double KAPPA_UNIT_CM2_S = 10 * 1e22; // as on the dashboard; no double is exactly 10²³
    private static final String KAPPA = "κᵣᵣ [10²³ cm²/s]";

    // The consensus of Palmer (1982), which reaches down to 0.5 MV.
    private static final double PALMER_LOW_AU = 0.08;
    private static final double PALMER_HIGH_AU = 0.3;
    private static final double PALMER_HIGHEST_GV = 5;
    private static final double LOWEST_SHOWN_GV = 1;

    /** Keeps the error bars of one year's bins apart. */
    private static final double STAGGER_PIXELS = 6;

    private final ReportResults results;
    private final YearAxis yearAxis;
    private final String estimator;
    private final NavigableMap<Integer, YearModulation> byYear = new TreeMap<>();

    private TransportSection(ReportResults results, String estimator) {
        this.results = results;
        this.estimator = estimator;
        results.modulation(estimator).forEach(modulation -> byYear.put(modulation.getYear(), modulation));
        this.yearAxis = new YearAxis(results.years(byYear.keySet()));
    }

    static List<Block> blocks(ReportResults results) {
        List<String> estimators = results.estimators().stream()
                .filter(name -> !results.modulation(name).isEmpty())
                .toList();
        List<Block> blocks =
                new ArrayList<>(estimators.isEmpty() ? List.of() : List.of(new Block.Heading("Modulation")));
        for (String estimator : estimators) {
            TransportSection section = new TransportSection(results, estimator);
            blocks.add(section.byYear());
            blocks.add(section.meanFreePath());
        }
        return blocks;
    }

    /** A value with its range. A range with no upper end, where the gradient may be zero, runs off the panel. */
    static Point ranged(double x, @Nullable Double value, @Nullable Double low, @Nullable Double high, double unit) {
        return value == null
                ? Point.GAP
                : new Point(
                        x,
                        value / unit,
                        low == null ? Double.NaN : low / unit,
                        high == null ? Double.POSITIVE_INFINITY : high / unit);
    }

    /** Logarithmic only if that can show every bar whole. */
    static Axis gradientAxis(List<Point> gradients) {
        String label = "Gradient g [%/au]";
        return gradients.stream().anyMatch(point -> point.low() <= 0)
                ? Axis.linear(label).including(0)
                : Axis.log(label);
    }

    private Block byYear() {
        List<ModulationBin> shown = requireNonNull(byYear.get(byYear.firstKey())).getBins().stream()
                .filter(bin -> results.settings().modulationBins().contains(bin.getBin()))
                .toList();
        if (shown.isEmpty()) {
            return new Block.Paragraph("report.modulation_bins names no bin of the spectrum, so no gradient is drawn.");
        }
        List<PlotLayer> gradients =
                layers(shown, (bin, x) -> Point.withError(x, bin.getGradientPctPerAu(), bin.getGradientSigma()), false);
        List<PlotLayer> kappas = layers(
                shown,
                (bin, x) -> ranged(x, bin.getKappaCm2S(), bin.getKappaLow(), bin.getKappaHigh(), KAPPA_UNIT_CM2_S),
                true);
        List<PlotLayer> measured = layers(
                shown,
                (bin, x) -> ranged(
                        x,
                        bin.getMeasuredKappaCm2S(),
                        bin.getMeasuredKappaLow(),
                        bin.getMeasuredKappaHigh(),
                        KAPPA_UNIT_CM2_S),
                false);
        Axis kappaAxis = Axis.log(KAPPA)
                .including(Stream.concat(extent(kappas), extent(measured))
                        .flatMapToDouble(point -> DoubleStream.of(point.y(), point.low(), point.high()))
                        .filter(value -> Double.isFinite(value) && value > 0)
                        .toArray());
        Axis gradientAxis = gradientAxis(extent(gradients).toList());
        Figure figure = Figure.of(
                        "The gradient and the diffusion coefficient by year",
                        Panel.of(yearAxis.axis(""), gradientAxis)
                                .titled("(a) Radial density gradient")
                                .with(PlotLayer.horizontal(0).styled(Style.GREY.withWidth(0.6)))
                                .with(gradients),
                        Panel.of(yearAxis.axis(""), kappaAxis)
                                .titled("(b) Radial diffusion coefficient, with no radial flow")
                                .with(kappas),
                        Panel.of(yearAxis.axis("Year"), kappaAxis)
                                .titled("(c) The same, with the flow that the daily wave measures")
                                .with(measured))
                .withPanelSize(YearAxis.WIDTH_PIXELS, 170);
        return new Block.CaptionedFigure(
                "modulation-" + estimator,
                figure,
                "The gradient and the diffusion coefficient from the " + SpectrumSection.name(estimator) + ". "
                        + errorRemark() + yearAxis.remark());
    }

    /** A series by year for each of some bins. */
    private List<PlotLayer> layers(
            List<ModulationBin> shown, BiFunction<ModulationBin, Double, Point> pointAt, boolean shaded) {
        double stagger = yearAxis.years(STAGGER_PIXELS);
        List<PlotLayer> layers = new ArrayList<>();
        for (int i = 0; i < shown.size(); i++) {
            int number = shown.get(i).getBin();
            double shift = stagger * (i - (shown.size() - 1) / 2.0);
            Style style = Style.series(i).withWidth(1);
            List<MarkedPoint> points = yearAxis.series(MarkedPoint.GAP, (year, x) -> {
                List<ModulationBin> bins =
                        requireNonNull(byYear.get(year.getYear())).getBins();
                ModulationBin bin = bins.get(number - bins.get(0).getBin());
                return marked(pointAt.apply(bin, x + shift), bin);
            });
            if (shaded) {
                points.stream()
                        .map(point -> systematic(point.point()))
                        .forEach(range -> layers.add(
                                PlotLayer.area(range.x() - stagger, range.x() + stagger, range.low(), range.high())
                                        .styled(style)));
            }
            layers.addAll(MarkedPoint.joined(
                    points, style, PrintedText.fixed(shown.get(i).getRigidityGv(), 0) + " GV (bin " + number + ")"));
        }
        return layers;
    }

    private Block meanFreePath() {
        List<Integer> configured = results.settings().sampleYears().stream()
                .filter(byYear::containsKey)
                .toList();
        List<Integer> years = configured.isEmpty() ? extremeYears() : configured;
        List<PlotLayer> layers =
                new ArrayList<>(List.of(PlotLayer.area(0, PALMER_HIGHEST_GV, PALMER_LOW_AU, PALMER_HIGH_AU)
                        .named("Palmer consensus")));
        for (int i = 0; i < years.size(); i++) {
            List<ModulationBin> bins =
                    results.inner(requireNonNull(byYear.get(years.get(i))).getBins());
            List<MarkedPoint> path = bins.stream()
                    .map(bin -> marked(
                            ranged(bin.getRigidityGv(), bin.getMfpAu(), bin.getMfpLow(), bin.getMfpHigh(), 1), bin))
                    .toList();
            Style style = Style.series(i).withWidth(1);
            String label = results.label(years.get(i));
            layers.add(PlotLayer.band(path.stream()
                            .map(point -> systematic(point.point()))
                            .toList())
                    .styled(style));
            layers.addAll(MarkedPoint.joined(path, style, label));
            layers.add(PlotLayer.line(bins.stream()
                            .map(bin -> ranged(bin.getRigidityGv(), bin.getMeasuredMfpAu(), null, null, 1))
                            .toList())
                    .styled(style.withWidth(1.5).with(Style.Dash.DASHED))
                    .named(label + ", measured flow"));
        }
        RigidityBins bins = results.analysis().method().prior().bins();
        Axis rigidity = Axis.log(SpectrumSection.RIGIDITY)
                .range(Math.min(LOWEST_SHOWN_GV, bins.lowGv(0)), bins.lowGv(bins.count()));
        return new Block.CaptionedFigure(
                "mean-free-path-" + estimator,
                Figure.of(
                                "The parallel mean free path",
                                Panel.of(rigidity, Axis.log("Parallel mean free path [au]"))
                                        .with(layers))
                        .withPanelSize(420, 300),
                "The parallel mean free path from the " + SpectrumSection.name(estimator) + " in "
                        + PrintedText.years(years)
                        + (configured.isEmpty() && years.size() > 1 && hasFields()
                                ? ", the years of the weakest and the strongest field"
                                : "")
                        + ", with the consensus of Palmer (1982), which rests mostly on solar particles. "
                        + errorRemark()
                        + CycleSection.edgeRemark(results, estimator));
    }

    /** The field is weakest near solar minimum and strongest near maximum. A year of monitors alone does not state its field. */
    private List<Integer> extremeYears() {
        List<Integer> byField = results.years(byYear.keySet()).stream()
                .sorted(
                        hasFields()
                                ? Comparator.comparing(YearSummary::getBNt)
                                : Comparator.comparing(YearSummary::getYear))
                .map(YearSummary::getYear)
                .toList();
        return byField.size() < 2 ? byField : List.of(byField.get(0), byField.get(byField.size() - 1));
    }

    private boolean hasFields() {
        return results.years(byYear.keySet()).stream().allMatch(year -> year.getBNt() != null);
    }

    private static MarkedPoint marked(Point point, ModulationBin bin) {
        return MarkedPoint.of(point, bin.getPriorDominated(), bin.getGradientConsistentWithZero());
    }

    private static Stream<Point> extent(List<PlotLayer> layers) {
        return layers.stream().flatMap(layer -> layer.extent().stream());
    }

    private Point systematic(Point point) {
        return Point.withError(
                point.x(), point.y(), point.y() * results.settings().systematicPct() / 100);
    }

    private String errorRemark() {
        return "Bars are 1σ ranges. A marker is hollow where the prior decides the bin, or the gradient is within its error of zero."
                + " Diffusion then may have no upper bound, so that its bar leaves the panel, and it has no value where the gradient is not positive."
                + " The shading is a further systematic error of "
                + Decimals.plain(results.settings().systematicPct())
                + "%, from taking the radial flow as zero.";
    }
}
