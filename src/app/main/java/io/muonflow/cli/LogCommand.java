package io.muonflow.cli;

import io.muonflow.calendar.Utc;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.input.Amendments;
import io.muonflow.kafka.input.LogChange;
import io.muonflow.kafka.runtime.ConfigurationGuard;
import io.muonflow.problem.BadInputException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "log",
        description = "Keep the station log of a running stream: exclusions and gains.",
        subcommands = {
            LogEntryCommand.Exclude.class,
            LogEntryCommand.Gain.class,
            LogCommand.ListEntries.class,
            LogCommand.Remove.class
        },
        footer = {
            "",
            "Examples:",
            "  muonflow log exclude --station NAG --channel E --from 2024-03-01T06:00Z --reason \"Cable loose\"",
            "  muonflow log list"
        })
final class LogCommand extends Subcommand {
    @Override
    void run(Terminal terminal) {
        throw new BadInputException("say what to do: log exclude, log gain, log list or log remove");
    }

    @Command(
            name = "list",
            description = "Print the entries as TOML, which 'analyze --log' and --config read.",
            footer = {"", "Example:", "  muonflow log list > log.toml"})
    static final class ListEntries extends Subcommand {
        @Mixin
        private ClientOptions client;

        @Override
        void run(Terminal terminal) throws InterruptedException {
            Cluster cluster = client.connect();
            ConfigurationGuard.required(cluster);
            terminal.out()
                    .println(
                            "# The station log's records. They apply after any entries of the server's configuration.");
            Amendments.read(cluster).entries().forEach(entry -> print(entry, terminal.out()));
        }

        static void print(LogChange entry, PrintWriter out) {
            out.println();
            out.println((entry.factor() == null ? "[[exclusions]]" : "[[gains]]") + "  # id " + entry.id());
            out.println("station = " + quoted(entry.scope().station()));
            if (entry.scope().direction() != null) {
                out.println("channel = " + quoted(entry.scope().direction().name()));
            }
            out.println("from = " + entry.span().start());
            if (!entry.span().end().equals(Instant.MAX)) {
                out.println("through = " + entry.span().end().minus(Utc.HOUR));
            }
            if (entry.factor() != null) {
                out.println("multiply_by = " + entry.factor());
            }
            if (!entry.reason().isEmpty()) {
                out.println("reason = " + quoted(entry.reason()));
            }
        }

        /** An entry has no control characters, so only two others need escaping. */
        private static String quoted(String text) {
            return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        }
    }

    @Command(
            name = "remove",
            description = "Remove entries, as if they had never been made.",
            footer = {"", "Example:", "  muonflow log remove 20240511-061502-3fa9c1"})
    static final class Remove extends Subcommand {
        @Parameters(arity = "1..*", paramLabel = "ID", description = "As 'muonflow log list' prints it.")
        private List<String> ids;

        @Mixin
        private ClientOptions client;

        @Override
        void run(Terminal terminal) throws InterruptedException {
            Cluster cluster = client.connect();
            ConfigurationGuard.required(cluster);
            List<LogChange> entries = Amendments.read(cluster).entries();
            List<LogChange> removals = ids.stream()
                    .distinct()
                    .map(id -> entries.stream()
                            .filter(entry -> entry.id().equals(id))
                            .findFirst()
                            .orElseThrow(() -> new BadInputException(
                                    "there is no log entry '" + id + "'; 'muonflow log list' prints them"))
                            .removal())
                    .toList();
            Amendments.send(removals, cluster);
            removals.forEach(removal -> terminal.out().println("Removed log entry " + removal.id() + "."));
        }
    }
}
