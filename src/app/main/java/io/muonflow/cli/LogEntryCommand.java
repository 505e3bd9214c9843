package io.muonflow.cli;

import io.muonflow.calendar.Span;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.input.Amendments;
import io.muonflow.kafka.input.Ids;
import io.muonflow.kafka.input.LogChange;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Channel;
import io.muonflow.station.Direction;
import io.muonflow.station.Station;
import io.muonflow.station.StationLog;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the two commands that add an entry to the station log share. */
abstract class LogEntryCommand extends Subcommand {
    @Option(names = "--station", required = true, paramLabel = "CODE", description = "The station.")
    private String station;

    @Option(names = "--channel", paramLabel = "C", description = "One channel, such as E (default: all).")
    private @Nullable String channel;

    @Option(names = "--from", required = true, paramLabel = "T", description = "The first day or hour, UTC.")
    private String from;

    @Option(names = "--through", paramLabel = "T", description = "The last day or hour (default: no end).")
    private @Nullable String through;

    @Mixin
    private ClientOptions client;

    abstract @Nullable Double factor();

    abstract String reason();

    @Override
    final void run(Terminal terminal) throws InterruptedException {
        Span span = DayOrHour.between(from, through, new Span(Instant.MIN, Instant.MAX));
        Cluster cluster = client.connect();
        Station known = new ConfigOption().overServer(cluster).network().station(StationCodes.of(station));
        StationLog.Scope scope =
                new StationLog.Scope(known.code(), channel == null ? null : direction(known, channel), span);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        LogChange entry = new LogChange(Ids.madeAt(now), scope, factor(), reason(), now, false);
        // A command that is run again, perhaps after a time-out, must not apply its gain twice.
        Optional<LogChange> same = Amendments.read(cluster).entries().stream()
                .filter(entry::saysTheSameAs)
                .findFirst();
        if (same.isPresent()) {
            terminal.note("The log has this entry already.");
        } else {
            Amendments.send(List.of(entry), cluster);
        }
        terminal.out().println("Log entry id: " + same.orElse(entry).id());
    }

    private static Direction direction(Station station, String name) {
        return station.channels().stream()
                .filter(own -> own.direction().name().equalsIgnoreCase(name)
                        || own.toString().equalsIgnoreCase(name))
                .map(Channel::direction)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--channel is '" + name + "', but " + station.code() + " has " + station.directions()));
    }

    @Command(
            name = "exclude",
            description = "Leave counts out of every result.",
            footer = {
                "",
                "Example:",
                "  muonflow log exclude --station NAG --from 2024-03-01 --through 2024-03-02 --reason \"Power cut\""
            })
    static final class Exclude extends LogEntryCommand {
        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why; it shows in the notices.")
        private String reason;

        @Override
        @Nullable
        Double factor() {
            return null;
        }

        @Override
        String reason() {
            return reason;
        }
    }

    @Command(
            name = "gain",
            description = "Multiply counts by a factor. Factors that overlap multiply.",
            footer = {
                "",
                "Example:",
                "  muonflow log gain --station HOB --channel V --from 2024-06-10T03:00Z --multiply-by 1.0101"
            })
    static final class Gain extends LogEntryCommand {
        @Option(
                names = "--multiply-by",
                required = true,
                paramLabel = "F",
                description = "From 0.01 to 100; 1.0101 undoes a loss of 1%%.")
        private double factor;

        @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for whoever reads the log.")
        private String reason = "";

        @Override
        Double factor() {
            return factor;
        }

        @Override
        String reason() {
            return reason;
        }
    }
}
