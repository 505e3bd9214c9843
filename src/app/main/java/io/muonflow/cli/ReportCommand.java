package io.muonflow.cli;

import io.muonflow.avro.YearSummary;
import io.muonflow.batch.BatchRun;
import io.muonflow.batch.ParallelLoader;
import io.muonflow.batch.Spool;
import io.muonflow.config.Configuration;
import io.muonflow.format.Inputs;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.runtime.ConfigurationGuard;
import io.muonflow.kafka.runtime.SettledResults;
import io.muonflow.method.Analysis;
import io.muonflow.problem.BadInputException;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import io.muonflow.study.report.EventList;
import io.muonflow.study.report.Report;
import io.muonflow.study.report.ReportOrigin;
import io.muonflow.study.report.ReportResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = "Write the paper's figures and tables for your data: one page, with SVG and LaTeX files.",
        footer = {
            "",
            "Examples:",
            "  muonflow report data --out report",
            "  muonflow report --server http://127.0.0.1:8080 --events flares.csv --out report"
        })
final class ReportCommand extends Subcommand {
    @Parameters(
            arity = "0..*",
            paramLabel = "FILE|DIR",
            description = "Counts, profiles and solar wind, in any order; or give --server.")
    private @Nullable List<Path> paths;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the report. An earlier report in it is replaced.")
    private Path out;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "Flares or ejections to mark: a time,label table, or Richardson and Cane's list.")
    private @Nullable Path eventFile;

    @Mixin
    private InputOptions reading;

    @Mixin
    private MethodOptions method;

    @Mixin
    private ClientOptions client;

    @Spec
    private CommandSpec command;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        if (paths == null ? !client.isGiven() : client.isOnCommandLine()) {
            throw new BadInputException("give either files or --server" + (paths == null ? "" : ", not both"));
        }
        Configuration configuration = method.configuration();
        List<Path> files = paths == null ? List.of() : Inputs.expand(paths, terminal::warn);
        EventList events = eventFile == null
                ? EventList.NONE
                : EventList.read(eventFile, reading.readOptions(configuration, terminal::warn));
        Report report = Report.in(out);
        Analysis analysis = method.analysis(configuration, terminal);
        ReportOrigin origin = origin(files);
        ReportResults findings = new ReportResults(configuration, analysis);
        if (paths == null) {
            fetch(client.connect(), analysis, findings, terminal);
        } else {
            try (Spool spool = new Spool()) {
                ParallelLoader.load(files, reading.inputs(configuration, terminal::warn), spool, terminal.progress());
                new BatchRun(analysis, spool, terminal.progress()).writeTo(findings);
            }
        }
        Path page = report.write(findings, origin, events);
        tell(findings, terminal);
        terminal.out().println("The report is " + page + ".");
    }

    private ReportOrigin origin(List<Path> files) {
        Path couplings = command.findOption("--couplings").getValue();
        List<ReportOrigin.Checksum> checksums = Stream.concat(files.stream(), Stream.of(couplings, eventFile))
                .filter(Objects::nonNull)
                .map(ReportOrigin.Checksum::of)
                .toList();
        return new ReportOrigin(Main.Version.number(), checksums, paths == null, couplings != null);
    }

    /** The figures draw on the couplings and settings as well as the results, so these must be the server's. */
    private static void fetch(Cluster cluster, Analysis analysis, ReportResults findings, Terminal terminal)
            throws InterruptedException {
        requireSame(cluster, analysis);
        Results failures = new Results(List.of(Topics.FAILURES));
        SettledResults.read(cluster, findings.and(failures), terminal.progress(), terminal::warn);
        ExportCommand.warnOf(failures, terminal);
        requireSame(cluster, analysis);
    }

    private static void requireSame(Cluster cluster, Analysis analysis) throws InterruptedException {
        String theirs = ConfigurationGuard.active(cluster)
                .map(active -> active.getFingerprint().toString())
                .orElse(analysis.fingerprint());
        if (!theirs.equals(analysis.fingerprint())) {
            throw new BadInputException(
                    "the server's configuration is " + theirs + ", but this command's is " + analysis.fingerprint()
                            + "; use the version of muonflow that it runs, with the same --config, --couplings, --temperature,"
                            + " --pair-stations, --pairs and --preset");
        }
    }

    private static void tell(ReportResults findings, Terminal terminal) {
        for (YearSummary year : findings.years()) {
            year.getWarnings().forEach(warning -> terminal.warn(year.getYear() + ": " + warning));
            if (year.getSkipped() != null) {
                terminal.warn(year.getYear() + " has no spectrum"
                        + (year.getMonitors().isEmpty() ? ": " : " from pairs: ") + year.getSkipped());
            }
        }
        if (!findings.hasFigures()) {
            terminal.warn(
                    "no year has a spectrum, so the report has no figures; it needs counts, solar wind, and either"
                            + " profiles or --temperature off");
        }
    }
}
