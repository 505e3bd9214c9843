package io.muonflow.cli;

import io.muonflow.avro.YearDailyWave;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.avro.YearSummary;
import io.muonflow.batch.CountsFiles;
import io.muonflow.problem.BadInputException;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import io.muonflow.results.YearRecords;
import io.muonflow.results.table.CreditsFile;
import io.muonflow.results.table.ResultTable;
import io.muonflow.results.table.ResultTables;
import io.muonflow.results.table.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The tables that {@code analyze} and {@code export} write, and what they tell the user about them. */
final class TableOutput {
    /** Named as users type them. */
    enum Part {
        yearly
    }

    /** Puts results in a sink. */
    interface Source {
        /** Returns where they came from. */
        ResultManifest writeTo(ResultSink sink) throws IOException, InterruptedException;
    }

    private static final List<String> PAPER_STATIONS = List.of("HOB", "NAG");

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the tables.")
    private Path folder;

    @Option(names = "--only", paramLabel = "yearly", description = "Skip the hourly tables and the health notices.")
    private @Nullable Part only;

    @Option(
            names = "--corrected-counts",
            description =
                    "Also write each station's corrected counts, as clean CSV and in the GMDN archive's text form.")
    private boolean correctedCounts;

    boolean isOnlyYearly() {
        return only == Part.yearly;
    }

    Path folder() {
        return folder;
    }

    void write(Source source, Terminal terminal) throws IOException, InterruptedException {
        if (correctedCounts && isOnlyYearly()) {
            throw new BadInputException("--corrected-counts needs the hourly results, which --only yearly skips");
        }
        TableWriter.prepare(folder);
        List<ResultTable<?>> chosen = isOnlyYearly() ? ResultTables.YEARLY : ResultTables.ALL;
        TableWriter tables = new TableWriter(chosen);
        Results results = new Results(
                isOnlyYearly()
                        ? List.of(Topics.YEARS, Topics.SPECTRA, Topics.DAILY_WAVE)
                        : List.of(Topics.YEARS, Topics.SPECTRA, Topics.DAILY_WAVE, Topics.HEALTH));
        CreditsFile credits = new CreditsFile(results);
        try (CountsFiles counts = new CountsFiles()) {
            ResultSink wanted = tables.and(results);
            ResultManifest manifest = source.writeTo(correctedCounts ? wanted.and(counts) : wanted);
            tables.write(folder);
            manifest.write(
                    folder,
                    chosen.stream().map(ResultTable::file).toList(),
                    credits.sources(),
                    credits.measuringStations());
            if (correctedCounts) {
                counts.write(folder, terminal::warn);
            }
        }
        if (credits.write(folder)) {
            terminal.note("The monitors' data are for non-commercial use; " + folder.resolve(CreditsFile.NAME)
                    + " says whom to credit.");
        }
        report(results, terminal);
    }

    private void report(Results results, Terminal terminal) {
        Collection<YearSummary> years = results.of(Topics.YEARS).values();
        if (years.isEmpty()) {
            terminal.warn("there are no counts from a station of the yearly analysis, so its tables are empty");
        }
        for (YearSummary year : years) {
            year.getWarnings().forEach(warning -> terminal.warn(year.getYear() + ": " + warning));
            if (!isOnlyYearly() && !year.getUnloggedNotices().isEmpty()) {
                terminal.warn(year.getYear() + ": the station log does not cover "
                        + year.getUnloggedNotices().size() + " of its health notices; see year-notices.csv");
            }
            terminal.out().println(year.getYear() + " (" + year.getStatus() + "): " + outcome(year));
            if (!year.getMonitors().isEmpty()) {
                terminal.out().println("  " + withMonitors(year, results));
            }
        }
        List<String> widened = years.stream()
                .filter(year -> year.getStations().size() > PAPER_STATIONS.size())
                .map(year -> Integer.toString(year.getYear()))
                .toList();
        if (!widened.isEmpty()) {
            terminal.note("More than two stations are paired in " + String.join(", ", widened)
                    + ", so the pairs differ from the paper's; --pair-stations NAG,HOB gives those.");
        }
        terminal.out().println("The tables are in " + folder + ".");
        if (correctedCounts) {
            terminal.out()
                    .println("The corrected counts are in " + CountsFiles.CSV_FOLDER + " and "
                            + CountsFiles.ARCHIVE_FOLDER + " there, and their coefficients in "
                            + CountsFiles.COEFFICIENTS + ".");
        }
    }

    private static String withMonitors(YearSummary year, Results results) {
        YearSpectrum joint = results.of(Topics.SPECTRA).get(year.getYear() + "/joint");
        YearDailyWave wave = results.of(Topics.DAILY_WAVE).get(Integer.toString(year.getYear()));
        return "with the monitors: "
                + (joint == null
                        ? "no joint spectrum"
                        : String.format(
                                Locale.ROOT,
                                "joint level %.3f ± %.3f%%",
                                joint.getPriorMeanPct(),
                                joint.getPriorMeanSigmaPct()))
                + (wave == null
                        ? ""
                        : String.format(
                                Locale.ROOT, ", daily wave %.2f%% at %.1f h", wave.getAmplitudePct(), wave.getPhaseH()))
                + label(year);
    }

    private static String label(YearSummary year) {
        return YearRecords.isSimulated(year) ? " [simulated]" : "";
    }

    private static String outcome(YearSummary year) {
        String label = label(year);
        if (year.getSkipped() != null) {
            return (year.getMonitors().isEmpty() ? "no spectrum, " : "no spectrum from pairs, ")
                    + year.getSkipped()
                    + lack(year)
                    + label;
        }
        return String.format(
                Locale.ROOT,
                "level %.4f%% from %s, %d toward and %d away days%s",
                year.getPriorMeanPct(),
                String.join(", ", year.getStations()),
                year.getTowardDays(),
                year.getAwayDays(),
                label);
    }

    /** The usual causes, for a newcomer who has left a kind of file out. */
    private static String lack(YearSummary year) {
        Set<String> inputs = year.getSources().stream()
                .map(share -> share.getInput().toString())
                .collect(Collectors.toSet());
        if (inputs.contains("counts")
                && !inputs.contains("temperature")
                && year.getChannels().isEmpty()) {
            return " (no whole day has a temperature; add profiles, or use --temperature off)";
        }
        return inputs.contains("field") ? "" : " (there is no solar wind)";
    }
}
