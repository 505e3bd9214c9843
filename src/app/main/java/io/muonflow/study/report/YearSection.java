package io.muonflow.study.report;

import io.muonflow.avro.YearSummary;
import io.muonflow.calendar.Rotation;
import io.muonflow.results.Labels;
import io.muonflow.study.report.Block.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The years (Kozai et al., table 2), their single values, and what to check in them. */
final class YearSection {
    private YearSection() {}

    static List<Block> blocks(ReportResults results) {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Heading("Years")));
        if (results.years().isEmpty()) {
            blocks.add(new Block.Paragraph(
                    "There are no counts from a station of the yearly analysis, so no year has a spectrum."));
            return blocks;
        }
        if (results.lacksTemperatureCorrection()) {
            blocks.add(new Block.Paragraph(
                    "The temperature correction is off, so the muon counts still hold the effect of the air's temperature."
                            + " It cancels only within a station, so only channels of one station are paired."));
        }
        blocks.add(calendar(results.years()));
        if (!results.unfoldedYears().isEmpty()) {
            blocks.add(values(results.unfoldedYears()));
        }
        for (YearSummary year : results.years()) {
            if (!year.getAwaiting().isEmpty()) {
                blocks.add(
                        new Block.Paragraph(year.getYear() + " is open, so its results are provisional. It waits for: "
                                + String.join(", ", year.getAwaiting()) + "."));
            }
            year.getWarnings().forEach(remark -> blocks.add(new Block.Paragraph(year.getYear() + ": " + remark)));
        }
        List<String> notices = results.years().stream()
                .flatMap(year -> year.getUnloggedNotices().stream().map(id -> year.getYear() + "  " + id))
                .toList();
        if (!notices.isEmpty()) {
            blocks.add(new Block.Listing(
                    "Health notices that the station log does not cover: " + notices.size(),
                    String.join("\n", notices)));
        }
        return blocks;
    }

    private static Block calendar(List<YearSummary> years) {
        return new Block.Tabular(
                "years",
                "Each year is the Bartels rotations that start in it, as far as there are counts. Toward and away are the days used in each sector. A year with no spectrum from pairs has the reason in place of its grade.",
                List.of(
                        Column.number("Year"),
                        Column.text("Rotations"),
                        Column.text("Start"),
                        Column.text("End"),
                        Column.text("Stations"),
                        Column.number("Toward"),
                        Column.number("Away"),
                        Column.text("Status")),
                years.stream()
                        .map(year -> List.of(
                                Integer.toString(year.getYear()),
                                Rotation.of(year.getFirstDate()).number() + "–"
                                        + Rotation.of(year.getLastDate()).number(),
                                year.getFirstDate().toString(),
                                year.getLastDate().toString(),
                                stations(year),
                                Integer.toString(year.getTowardDays()),
                                Integer.toString(year.getAwayDays()),
                                year.getStatus() + ", "
                                        + (year.getSkipped() == null ? Labels.of(year.getGrade()) : year.getSkipped())))
                        .toList());
    }

    private static String stations(YearSummary year) {
        int monitors = year.getMonitors().size();
        return Stream.concat(
                        year.getStations().stream(),
                        Stream.of(monitors + (monitors == 1 ? " monitor" : " monitors"))
                                .filter(text -> monitors > 0))
                .collect(Collectors.joining(", "));
    }

    private static Block values(List<YearSummary> years) {
        return new Block.Tabular(
                "year-results",
                "The level is the flat spectrum that best fits the pairs, with its standard error, and R² says how well the spectrum explains them."
                        + " Nagoya-GG is not used in the fit.",
                Stream.of(
                                "Year",
                                "Level [%]",
                                "R²",
                                "B [nT]",
                                "ψ [°]",
                                "Speed [km/s]",
                                "GG observed [%]",
                                "GG expected [%]")
                        .map(Column::number)
                        .toList(),
                years.stream()
                        .map(year -> List.of(
                                Integer.toString(year.getYear()),
                                PrintedText.withError(year.getPriorMeanPct(), year.getPriorMeanSigmaPct(), 3),
                                PrintedText.fixed(year.getR2(), 2),
                                PrintedText.fixed(year.getBNt(), 2),
                                PrintedText.fixed(year.getPsiDeg(), 1),
                                PrintedText.fixed(year.getSpeedKmS(), 0),
                                PrintedText.withError(year.getGgObservedPct(), year.getGgSigmaPct(), 3),
                                PrintedText.fixed(year.getGgExpectedPct(), 3)))
                        .toList());
    }
}
