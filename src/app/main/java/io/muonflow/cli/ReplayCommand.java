package io.muonflow.cli;

import io.muonflow.avro.AlertMessage;
import io.muonflow.batch.Arrivals;
import io.muonflow.batch.MessageReplay;
import io.muonflow.batch.Spool;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.config.Configuration;
import io.muonflow.config.Layer;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.embedded.ListenAddress;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Counts;
import io.muonflow.problem.BadInputException;
import io.muonflow.results.PlainJson;
import io.muonflow.server.ClusterChoice;
import io.muonflow.server.MuonServer;
import io.muonflow.server.ShutdownStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description =
                "Go through files hour by hour, and print the messages as they would have been issued. Nothing is delivered.",
        footer = {
            "",
            "Examples:",
            "  muonflow replay data --from 2024-05-10 --to 2024-05-12 --text",
            "  muonflow replay data --from 2024-05-10T12:00Z --to 2024-05-12 --dashboard"
        })
final class ReplayCommand extends Subcommand {
    /** Its own topics, in a broker of its own. */
    private static final String PREFIX = "muonflow-replay";

    private static final Duration STEP_INTERVAL = Duration.ofSeconds(1);

    @Mixin
    private FileOptions input;

    @Option(
            names = "--from",
            paramLabel = "T",
            required = true,
            description = "The first day or hour, such as 2024-05-10 or 2024-05-10T12:00Z.")
    private String from;

    @Option(names = "--to", paramLabel = "T", required = true, description = "The last day or hour, which is included.")
    private String to;

    @Option(names = "--text", description = "Print each message in words, and not as a line of JSON.")
    private boolean text;

    @Option(names = "--faults", description = "Print the messages about stations and channels too.")
    private boolean faults;

    @Option(names = "--dashboard", description = "Then play the hours on a dashboard, one a second, and keep it up.")
    private boolean dashboard;

    @Option(names = "--port", description = "That dashboard's port (default: ${DEFAULT-VALUE}).")
    private int port = 8080;

    @Mixin
    private MethodOptions method;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        Span asked = new Span(
                DayOrHour.parse("--from", from).start(),
                DayOrHour.parse("--to", to).end());
        if (!asked.start().isBefore(asked.end())) {
            throw new BadInputException("--to " + to + " is before --from " + from);
        }
        Configuration configuration = method.configuration(
                List.of(Layer.ofText("the replay", "[delivery]\nwebhooks = []\nmail = []\ndue_wait_seconds = 0")));
        List<Path> files = input.files(terminal);
        Analysis analysis = method.analysis(configuration, terminal);
        try (Spool spool = Spool.roomy()) {
            input.load(files, configuration, spool, terminal);
            Span hours = withCounts(asked, spool);
            List<AlertMessage> messages = new ArrayList<>();
            long blindHours = MessageReplay.run(
                    analysis, configuration.delivery(), spool, hours, terminal.progress(), messages::add);
            messages.removeIf(message -> !faults && !message.getId().toString().startsWith("forbush"));
            messages.forEach(message -> terminal.out().println(text ? inWords(message) : PlainJson.of(message)));
            terminal.note("Messages from " + hours.start() + " to " + hours.end() + ": " + messages.size() + ".");
            if (blindHours > 0) {
                terminal.warn("no decrease could have been seen in " + blindHours
                        + " of these hours: counts are missing, or" + " too few come before them");
            }
            if (dashboard) {
                play(configuration, analysis, new Arrivals(spool, hours.start(), analysis.method()), hours, terminal);
            }
        }
    }

    /** The hours that were asked for, from the files' first counts to their last. */
    private static Span withCounts(Span asked, Spool spool) {
        LongSummaryStatistics seconds = new LongSummaryStatistics();
        spool.rotations()
                .forEach(rotation -> spool.read(rotation, observation -> {
                    if (observation instanceof Counts) {
                        seconds.accept(observation.time().getEpochSecond());
                    }
                }));
        if (seconds.getCount() == 0) {
            throw new BadInputException("the files have no counts");
        }
        Span counted = new Span(
                Instant.ofEpochSecond(seconds.getMin()),
                Instant.ofEpochSecond(seconds.getMax()).plus(Utc.HOUR));
        if (!counted.overlaps(asked)) {
            throw new BadInputException("the files' counts run from " + counted.start() + " to " + counted.end()
                    + ", outside --from and --to");
        }
        return new Span(
                Collections.max(List.of(asked.start(), counted.start())),
                Collections.min(List.of(asked.end(), counted.end())));
    }

    private static String inWords(AlertMessage message) {
        return message.getIssued() + "  " + message.getId() + "/" + message.getSequence() + "  " + message.getType()
                + "\n  " + Terminal.printable(message.getSummary().toString());
    }

    private void play(Configuration configuration, Analysis analysis, Arrivals arrivals, Span hours, Terminal terminal)
            throws IOException, InterruptedException {
        try (ShutdownStack shutdown = new ShutdownStack()) {
            terminal.note("Starting Kafka and the stream...");
            Path data = Files.createTempDirectory(PREFIX);
            shutdown.add(() -> FileUtils.deleteDirectory(data.toFile()));
            ClusterChoice cluster = ClusterChoice.embedded(ListenAddress.LOOPBACK, 0, 0, PREFIX, Map.of());
            MuonServer server = MuonServer.start(
                    new MuonServer.Settings(
                            configuration,
                            analysis,
                            method.inputSettings(),
                            data,
                            "127.0.0.1",
                            port,
                            cluster,
                            1,
                            false),
                    shutdown,
                    terminal::note,
                    terminal::error);
            server.web().showReplay(() -> true);
            Sender sender = shutdown.add(new Sender(server.cluster()));
            arrivals.until(hours.start(), sender::send);
            sender.flush();
            server.web().awaitReady();
            terminal.note("The dashboard is at " + server.web().url() + ". Press Ctrl-C to stop.");
            for (Instant hour = hours.start(); hour.isBefore(hours.end()); hour = hour.plus(Utc.HOUR)) {
                Thread.sleep(STEP_INTERVAL.toMillis());
                arrivals.until(hour.plus(Utc.HOUR), sender::send);
                sender.flush();
            }
            terminal.note("The last hour has been played.");
            throw server.stream().awaitFailure();
        }
    }
}
