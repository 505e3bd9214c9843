package io.muonflow.study.event;

import io.muonflow.calendar.Utc;
import io.muonflow.decrease.DecreaseAnalysis;
import io.muonflow.decrease.DecreaseHour;
import io.muonflow.decrease.Measured;
import io.muonflow.method.Method;
import io.muonflow.station.MonitorCredits;
import io.muonflow.station.Station;
import io.muonflow.study.StudyOutput;
import io.muonflow.study.SummaryText;
import io.muonflow.study.report.Block;
import io.muonflow.study.report.HtmlPage;
import io.muonflow.survey.SkyTerm;
import io.muonflow.text.Decimals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What {@code muonflow event} prints and writes. */
public final class EventStudy {
    public static final String PAGE = "event.html";

    /** RealMonitorsTest measures these figures. */
    public static final String LOSS_CONE_SKILL =
            "The loss-cone index raises no alert, since it has next to no skill: on the monitors' real 2009 to 2013, its area under the ROC curve is 0.54 over 38 shocks, where chance gives 0.5.";

    private EventStudy() {}

    public static StudyOutput of(DecreaseAnalysis decrease, Method method) {
        double muonReferenceGv = method.pairing().densityReferenceGv();
        List<Station> stations = decrease.hours().stream()
                .flatMap(hour -> hour.stations().stream())
                .distinct()
                .sorted()
                .map(method.network()::station)
                .toList();
        List<String> findings = findings(decrease, stations.size(), muonReferenceGv);
        List<String> credits = decrease.simulated() ? List.of() : credits(stations);
        String label = decrease.simulated() ? StudyOutput.SIMULATED : "";

        List<Block> blocks = new ArrayList<>(List.of(new Block.Heading("Summary")));
        findings.forEach(line -> blocks.add(new Block.Paragraph(line)));
        blocks.addAll(figures(decrease, new EventFigures(decrease, muonReferenceGv)));
        blocks.add(new Block.Heading("Stations"));
        blocks.add(new Block.Paragraph(stations.stream().map(Station::code).collect(Collectors.joining(", ")) + "."));
        credits.forEach(line -> blocks.add(new Block.Paragraph(line)));

        SortedMap<String, String> files = new TreeMap<>(HtmlPage.files(
                "The Forbush decrease of " + Utc.dayOf(decrease.onset()),
                "Its spectrum and anisotropy, analysed by muonflow. What the stations cannot tell is left out.",
                blocks,
                label,
                "",
                PAGE));
        files.put("event.csv", EventTables.hourly(decrease));
        files.put("event-spectrum.csv", EventTables.spectra(decrease));
        files.put("event-channels.csv", EventTables.channels(decrease));
        if (!credits.isEmpty()) {
            files.put("credits.txt", String.join("\n", credits) + "\n");
        }
        return new StudyOutput((label.isEmpty() ? "" : label + "\n") + String.join("\n", findings) + "\n", files);
    }

    private static List<String> credits(List<Station> stations) {
        List<String> credits = new ArrayList<>(MonitorCredits.of(stations));
        if (!stations.stream().allMatch(Station::isMonitor)) {
            credits.add("The muon counts belong to their stations; those of the GMDN to the GMDN collaboration.");
        }
        return credits;
    }

    private static List<String> findings(DecreaseAnalysis decrease, int stations, double muonReferenceGv) {
        DecreaseHour deepest = decrease.deepest();
        List<String> lines = new ArrayList<>(List.of(
                SummaryText.format(
                        "Stations: %d, against the %d hours before %s.",
                        stations,
                        Duration.between(decrease.baseline().start(), decrease.onset())
                                .toHours(),
                        Utc.text(decrease.onset())),
                "Deepest hour: " + Utc.text(deepest.time()) + ".",
                "Density at 10 GV: " + text(deepest.density10GvPct(), "%") + ".",
                "Density at " + Decimals.plain(muonReferenceGv) + " GV: " + text(deepest.densityPct(), "%") + ".",
                "Spectral index: " + text(deepest.term(SkyTerm.INDEX), "") + ".",
                "Largest equatorial anisotropy: " + largest(decrease, DecreaseHour::equatorialPct) + ".",
                "Largest two-way streaming: " + largest(decrease, hour -> hour.term(SkyTerm.STREAMING)) + "."));
        long solarHours = decrease.hours().stream()
                .filter(DecreaseHour::hasSolarParticles)
                .count();
        if (solarHours > 0) {
            lines.add("Hours with solar particles, in which the raised monitors are left out: " + solarHours + ".");
        }
        if (decrease.hours().stream()
                .flatMap(hour -> hour.residuals().stream())
                .allMatch(own -> Double.isNaN(own.pitchDeg()))) {
            lines.add("The two-way streaming and the loss cone need the solar wind's field, which these files lack.");
        }
        return lines;
    }

    private static String largest(DecreaseAnalysis decrease, Function<DecreaseHour, Optional<Measured>> value) {
        return decrease.fromOnset()
                .filter(hour -> value.apply(hour).isPresent())
                .max(Comparator.comparingDouble(
                        hour -> value.apply(hour).orElseThrow().value()))
                .map(hour -> text(value.apply(hour), "%") + " at " + Utc.text(hour.time()))
                .orElse(text(Optional.empty(), ""));
    }

    private static String text(Optional<Measured> measured, String unit) {
        return measured.map(own -> SummaryText.format("%.2f ± %.2f%s", own.value(), own.sigma(), unit))
                .orElse("not measured");
    }

    private static List<Block> figures(DecreaseAnalysis decrease, EventFigures figures) {
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("Hour by hour"),
                new Block.CaptionedFigure(
                        "hourly",
                        figures.course(),
                        "The best power law, the anisotropy, and how far a geomagnetic storm has lowered a cutoff of 4 GV."
                                + " The second order is positive where cosmic rays stream both ways along the field."
                                + " The bands are ±1σ.")));
        figures.spectrum()
                .ifPresent(figure -> blocks.addAll(List.of(
                        new Block.Heading("Spectrum"),
                        new Block.CaptionedFigure(
                                "spectrum",
                                figure,
                                "The density at " + Utc.text(decrease.deepest().time())
                                        + ", in the bins that the counts decide more than the prior does."))));
        figures.precursor()
                .ifPresent(figure -> blocks.addAll(List.of(
                        new Block.Heading("Precursor"),
                        new Block.CaptionedFigure(
                                "loss-cone",
                                figure,
                                "The deficit looking sunward along the field, and what the fit leaves of each channel. "
                                        + LOSS_CONE_SKILL))));
        return blocks;
    }
}
