package io.muonflow.cli;

import io.muonflow.batch.BatchRun;
import io.muonflow.batch.Spool;
import io.muonflow.config.Configuration;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Provenance;
import io.muonflow.results.NetworkNotes;
import io.muonflow.results.table.SpanTables;
import io.muonflow.station.StationLog;
import io.muonflow.yearly.PeriodResult;
import io.muonflow.yearly.Unfolding;
import io.muonflow.yearly.YearData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Compute the result tables straight from files, with no broker.",
        footer = {
            "",
            "Examples:",
            "  muonflow analyze SaoMartinho2018.csv omni2_2018.dat --temperature off --out results",
            "  muonflow analyze data --span minimum=2007-01-01..2009-12-31 --out results"
        })
final class AnalyzeCommand extends Subcommand {
    @Mixin
    private FileOptions input;

    @Mixin
    private TableOutput output;

    @Mixin
    private MethodOptions method;

    @Option(
            names = "--span",
            paramLabel = "N|NAME=FROM..TO",
            description = "Also unfold every N rotations, or a named period, into spans.csv and span-*.csv."
                    + " Commas join the date ranges of one period; repeat the option for more periods.")
    private @Nullable List<String> span;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "What 'muonflow log list' has printed. As in the stream, it leaves the fingerprint alone.")
    private @Nullable Path log;

    @Spec
    private CommandSpec command;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        Spans spans = span == null ? null : Spans.parse(span);
        Configuration configuration = method.configuration();
        List<Path> files = input.files(terminal);
        var checksums = ResultManifest.checksums(withOptionFiles(files));
        Analysis analysis =
                method.analysis(configuration, terminal).withLog(log == null ? StationLog.EMPTY : method.logIn(log));
        List<YearData> years = new ArrayList<>();
        try (Spool spool = Spool.roomy()) {
            input.load(files, configuration, spool, terminal);
            BatchRun run = new BatchRun(analysis, spool, terminal.progress());
            output.write(
                    sink -> {
                        years.addAll(output.isOnlyYearly() ? run.writeYearsTo(sink) : run.writeTo(sink));
                        return ResultManifest.ofFiles(
                                command.commandLine().getParseResult().originalArgs(),
                                checksums,
                                configuration,
                                analysis);
                    },
                    terminal);
        }
        if (spans != null) {
            List<PeriodResult> periods = spans.analyse(years, analysis);
            SpanTables.write(periods, analysis.fingerprint(), output.folder());
            periods.forEach(period -> report(period, terminal));
            terminal.out().println("The spans are in spans.csv and span-*.csv there.");
        }
    }

    /** The inputs, and then the files that options name, such as the configuration and the couplings. */
    private List<Path> withOptionFiles(List<Path> inputs) {
        Stream<Path> named = command.commandLine().getParseResult().matchedOptions().stream()
                .<Object>map(OptionSpec::getValue)
                .filter(value ->
                        value instanceof Path path && !path.equals(output.folder()) && !Files.isDirectory(path))
                .map(Path.class::cast);
        return Stream.concat(inputs.stream(), named).distinct().toList();
    }

    private static void report(PeriodResult period, Terminal terminal) {
        Unfolding unfolding = period.unfolding();
        NetworkNotes.warnings(unfolding).forEach(warning -> terminal.warn(period.name() + ": " + warning));
        String outcome = unfolding
                .unfolded()
                .map(unfolded -> String.format(
                        Locale.ROOT,
                        "level %.4f%%, %d toward and %d away days",
                        unfolded.paired().spectrum().priorMeanPct(),
                        unfolding.days().toward().size(),
                        unfolding.days().away().size()))
                .orElseGet(() -> "no spectrum, " + SpanTables.skipped(period));
        String label = period.sources().contains(Provenance.SIMULATED) ? " [simulated]" : "";
        terminal.out().println(period.name() + ": " + outcome + label);
    }
}
