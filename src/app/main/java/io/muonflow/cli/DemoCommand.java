package io.muonflow.cli;

import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Utc;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.runtime.SettledResults;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import io.muonflow.server.DemoReplay;
import io.muonflow.server.MuonServer;
import io.muonflow.server.ShutdownStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Run 'serve' on simulated Nagoya, Hobart and eight neutron monitors, print a year's pairs and spectrum,"
                        + " and go on replaying simulated hours for the dashboard.",
        footer = {"", "Example:", "  muonflow demo --exit"})
final class DemoCommand extends Subcommand {
    /** Its own topics, so that simulated records never mix with real ones. */
    private static final String PREFIX = "muonflow-demo";

    @Option(names = "--exit", description = "Stop once the spectrum is printed.")
    private boolean exit;

    @Mixin
    private ServeOptions options;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        try (ShutdownStack shutdown = new ShutdownStack()) {
            terminal.note("Starting Kafka and the stream...");
            MuonServer server = options.start(dataDirectory(shutdown), PREFIX, shutdown, terminal);

            DemoReplay replay = new DemoReplay(server.analysis(), Instant.now());
            server.web().showReplay(replay::isUnderWay);
            RotationYear year = replay.closedYear();
            Optional<Instant> earlierRunUntil = earlierRunUntil(server);
            terminal.note("Sending simulated counts, profiles and solar wind from "
                    + earlierRunUntil
                            .map(Utc::dayOf)
                            .orElse(year.firstRotation().firstDay()) + "...");
            Sender sender = shutdown.add(new Sender(server.cluster()));
            replay.backfill(earlierRunUntil, sender::send);
            sender.flush();
            server.web().awaitReady();
            Results results = new Results(YearPrinter.TOPICS);
            SettledResults.read(server.cluster(), results, terminal.progress());
            new YearPrinter(terminal.out())
                    .print(year, results, replay.simulation().thetaPct(year));
            terminal.out().println();
            if (exit) {
                terminal.out().println("Served at " + server.web().url() + "; without --exit, it would stay up.");
            } else {
                terminal.out().println("The dashboard is at " + server.web().url() + ". Press Ctrl-C to stop.");
                terminal.note(
                        "Replaying simulated hours from " + replay.sentUntil() + ", one a second until the present.");
                replay.run(sender, server.stream()::isAlive);
                throw server.stream().awaitFailure();
            }
        }
    }

    /** Where an earlier run on the same data or cluster has stopped. */
    private Optional<Instant> earlierRunUntil(MuonServer server) throws InterruptedException {
        if (options.data == null && !options.outside.isGiven()) {
            return Optional.empty();
        }
        server.web().awaitReady();
        return TopicReader.snapshot(server.cluster(), Topics.HEALTH).values().stream()
                .map(station -> station.getLastRecord().plus(Utc.HOUR))
                .min(Comparator.naturalOrder());
    }

    private Path dataDirectory(ShutdownStack shutdown) throws IOException {
        if (options.data != null) {
            return options.data;
        }
        Path temporary = Files.createTempDirectory("muonflow-demo");
        shutdown.add(() -> FileUtils.deleteDirectory(temporary.toFile()));
        return temporary;
    }
}
