package io.muonflow.study.event;

import io.muonflow.calendar.Utc;
import io.muonflow.conditions.LossCone;
import io.muonflow.decrease.DecreaseAnalysis;
import io.muonflow.decrease.DecreaseHour;
import io.muonflow.decrease.Measured;
import io.muonflow.study.figure.Axis;
import io.muonflow.study.figure.Figure;
import io.muonflow.study.figure.Panel;
import io.muonflow.study.figure.PlotLayer;
import io.muonflow.study.figure.Point;
import io.muonflow.study.figure.Style;
import io.muonflow.survey.SkyTerm;
import io.muonflow.text.Decimals;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The figures of one decrease. A line breaks where the stations cannot tell its value. */
record EventFigures(DecreaseAnalysis decrease, double muonReferenceGv) {

    Figure course() {
        List<Panel> panels = new ArrayList<>();
        addPanel(
                panels,
                "Density [%]",
                series("10 GV", Style.BLUE, DecreaseHour::density10GvPct),
                series(Decimals.plain(muonReferenceGv) + " GV", Style.RED, DecreaseHour::densityPct));
        addPanel(panels, "Index γ", series("", Style.BLUE, hour -> hour.term(SkyTerm.INDEX)));
        addPanel(
                panels,
                "First order [%]",
                series("equatorial", Style.BLUE, DecreaseHour::equatorialPct),
                series("northward", Style.RED, hour -> hour.term(SkyTerm.XI_Z)));
        addPanel(panels, "Second order [%]", series("", Style.BLUE, hour -> hour.term(SkyTerm.STREAMING)));
        addPanel(panels, "Cutoff's drop [GV]", series("", Style.BLUE, hour -> hour.term(SkyTerm.STORM)));
        return Figure.of("The decrease, hour by hour", panels).withPanelSize(760, 130);
    }

    /** Empty if the stations tell no bin at the deepest hour. */
    Optional<Figure> spectrum() {
        DecreaseHour deepest = decrease.deepest();
        List<Point> bins = deepest.spectrum().stream()
                .map(bin -> Point.withError(bin.rigidityGv(), bin.densityPct(), bin.sigmaPct()))
                .toList();
        if (bins.isEmpty()) {
            return Optional.empty();
        }
        Panel panel = Panel.of(
                        Axis.log("Rigidity [GV]"), Axis.linear("Density [%]").including(0))
                .with(
                        PlotLayer.band(bins).styled(Style.BLUE).named("unfolded, ±1σ"),
                        PlotLayer.points(bins).styled(Style.BLUE).named("unfolded, ±1σ"));
        if (deepest.term(SkyTerm.INDEX).isPresent()) {
            List<Point> powerLaw = bins.stream()
                    .map(bin -> Point.of(bin.x(), deepest.powerLawPct(bin.x())))
                    .toList();
            panel = panel.with(PlotLayer.line(powerLaw)
                    .styled(Style.RED.with(Style.Dash.DASHED))
                    .named("best power law"));
        }
        return Optional.of(Figure.of("The spectrum at the deepest hour", panel).withPanelSize(520, 280));
    }

    /** Empty with no field. */
    Optional<Figure> precursor() {
        List<Point> residuals = decrease.hours().stream()
                .filter(hour -> decrease.baseline().contains(hour.time()))
                .flatMap(hour -> hour.residuals().stream())
                .filter(residual -> !Double.isNaN(residual.pitchDeg()))
                .map(residual -> Point.of(residual.pitchDeg(), residual.valuePct()))
                .toList();
        List<Panel> panels = new ArrayList<>();
        addPanel(panels, "Loss-cone index [%]", series("", Style.BLUE, DecreaseHour::lossConePct));
        if (!residuals.isEmpty()) {
            panels.add(Panel.of(
                            Axis.linear("Pitch angle, before the onset [°]").range(0, 180), Axis.linear("Residual [%]"))
                    .with(PlotLayer.horizontal(0).styled(Style.GREY), PlotLayer.vertical(LossCone.WIDTH_DEG, "cone"))
                    .with(PlotLayer.points(residuals).styled(Style.SKY.open())));
        }
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(Figure.of("The loss cone", panels).withPanelSize(760, 150));
    }

    /** A line with its band; no layer if it has no value. */
    private record Series(List<PlotLayer> layers) {}

    private Series series(String name, Style style, Function<DecreaseHour, Optional<Measured>> value) {
        List<Point> points = new ArrayList<>();
        Instant next = decrease.baseline().start();
        for (DecreaseHour hour : decrease.hours()) {
            if (!hour.time().equals(next)) {
                points.add(Point.GAP);
            }
            next = hour.time().plus(Utc.HOUR);
            double middle = hoursFromOnset(hour.time()) + 0.5;
            points.add(value.apply(hour)
                    .map(own -> Point.withError(middle, own.value(), own.sigma()))
                    .orElse(Point.GAP));
        }
        return new Series(
                points.stream().allMatch(Point.GAP::equals)
                        ? List.of()
                        : List.of(
                                PlotLayer.band(points).styled(style).named(name),
                                PlotLayer.line(points).styled(style).named(name)));
    }

    private void addPanel(List<Panel> panels, String label, Series... series) {
        List<PlotLayer> layers =
                Stream.of(series).flatMap(own -> own.layers().stream()).toList();
        if (!layers.isEmpty()) {
            Instant last = decrease.hours().get(decrease.hours().size() - 1).time();
            Axis time = Axis.linear("Hours from " + Utc.text(decrease.onset()))
                    .range(hoursFromOnset(decrease.baseline().start()), hoursFromOnset(last) + 1);
            panels.add(Panel.of(time, Axis.linear(label).including(0))
                    .with(
                            PlotLayer.horizontal(0).styled(Style.GREY),
                            PlotLayer.vertical(0, "").styled(Style.GREY))
                    .with(layers));
        }
    }

    private double hoursFromOnset(Instant time) {
        return (double) Duration.between(decrease.onset(), time).toHours();
    }
}
