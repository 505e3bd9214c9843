package io.muonflow.cli;

import io.muonflow.server.LogConfigurator;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code muonflow} command. */
@Command(
        name = "muonflow",
        description = "Cosmic-ray anisotropy from the Global Muon Detector Network, as a stream or from files.",
        footer = {"", "Example:", "  muonflow demo"},
        mixinStandardHelpOptions = true,
        usageHelpWidth = 100,
        sortOptions = false,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            CouplingsCommand.class,
            PairsCommand.class,
            SimulateCommand.class,
            DemoCommand.class,
            ServeCommand.class,
            FetchCommand.class,
            IngestCommand.class,
            SentCommand.class,
            RetractCommand.class,
            LogCommand.class,
            ExportCommand.class,
            AnalyzeCommand.class,
            EventCommand.class,
            ScanCommand.class,
            CalibrateCommand.class,
            PlanCommand.class,
            ReportCommand.class,
            AlertsCommand.class,
            ReplayCommand.class,
            StatusCommand.class,
            DeadLettersCommand.class,
            ConvertCommand.class,
            ConfigCommand.class);

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces and detailed logs.")
    private boolean debug;

    private Main() {}

    public static void main(String[] args) {
        if (List.of(args).contains("--debug")) {
            System.setProperty(LogConfigurator.DEBUG, "true");
        }

        // Picocli would open every jar in search of Groovy, and load converters that nothing here needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Runs one command and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        FailureReporter failures = new FailureReporter(() -> main.debug);
        int status = main.commandLine(args)
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(failures)
                .setExecutionExceptionHandler(failures)
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    /** The script that completes every command in bash. */
    static String completion() {
        return AutoComplete.bash("muonflow", new Main().commandLine());
    }

    /** With only the command that the arguments start with, if they do: modelling all would slow every start. */
    private CommandLine commandLine(String... args) {
        List<Class<? extends Subcommand>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && args[0].equals(command.getAnnotation(Command.class).name()))
                .toList();
        CommandLine line = new CommandLine(this);
        // A lambda that names one of picocli's types would keep it out of the launcher's class archive.
        for (Class<? extends Subcommand> command : named.isEmpty() ? COMMANDS : named) {
            line.addSubcommand(command);
        }
        return line;
    }

    /** The version in the jar's manifest. */
    static final class Version implements IVersionProvider {
        static String number() {
            return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        }

        @Override
        public String[] getVersion() {
            return new String[] {"muonflow " + number()};
        }
    }
}
