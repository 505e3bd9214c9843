package io.muonflow.cli;

import static java.util.Objects.requireNonNull;

import io.muonflow.avro.Ingest;
import io.muonflow.calendar.Span;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.input.Amendments;
import io.muonflow.kafka.input.Ids;
import io.muonflow.kafka.input.IngestSender;
import io.muonflow.kafka.input.InputHistory;
import io.muonflow.kafka.input.InputKind;
import io.muonflow.kafka.input.RetractedRecords;
import io.muonflow.observation.Grade;
import io.muonflow.problem.BadInputException;
import io.muonflow.results.Topics;
import io.muonflow.station.Network;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "retract",
        description = "Take records back, as if they had never been sent. Those that they had beaten win again.",
        footer = {
            "",
            "Examples:",
            "  muonflow retract 20240511-061502-3fa9c1",
            "  muonflow retract --station HOB --from 2003-01-01 --through 2003-12-31 --source csv"
        })
final class RetractCommand extends Subcommand {
    private static final Span ANY_TIME =
            new Span(Instant.parse("1900-01-01T00:00:00Z"), Instant.parse("9999-01-01T00:00:00Z"));

    @Parameters(
            paramLabel = "ID",
            description = "Ingests, as 'muonflow sent' lists them (default: the records that have no id).")
    private List<String> ids = new ArrayList<>();

    @Option(names = "--station", paramLabel = "CODE", description = "Only this station's records.")
    private @Nullable String station;

    @Option(names = "--from", paramLabel = "T", description = "Only from this day or hour on, UTC.")
    private @Nullable String from;

    @Option(names = "--through", paramLabel = "T", description = "Only through this day or hour.")
    private @Nullable String through;

    @Option(names = "--source", paramLabel = "NAME", description = "Only records from this source, such as omni.")
    private @Nullable String source;

    @Option(names = "--grade", paramLabel = "G", description = "Only realtime, provisional or final records.")
    private @Nullable Grade grade;

    @Option(names = "--kind", paramLabel = "K", description = "Only counts, profiles or solar-wind.")
    private @Nullable String kind;

    @Option(names = "--all", description = "In place of IDs: every ingest so far, and the records that have no id.")
    private boolean all;

    @Option(names = "--dry-run", description = "Say what would be taken back, but change nothing.")
    private boolean dryRun;

    @Mixin
    private ClientOptions client;

    @Override
    void run(Terminal terminal) throws InterruptedException {
        RetractedRecords scope = scope();
        Cluster cluster = client.connect();
        Network network = new ConfigOption().overServer(cluster).network();
        InputHistory history = new InputHistory(cluster, network);
        if (ids.isEmpty()) {
            retractByScope(scope, history, terminal);
        } else {
            retractById(scope, cluster, terminal);
        }
    }

    private RetractedRecords scope() {
        if (all && !ids.isEmpty()) {
            throw new BadInputException("give either IDs or --all, not both");
        }
        if (ids.isEmpty()
                && (from == null
                        || through == null
                        || Stream.of(station, source, kind).allMatch(Objects::isNull))) {
            throw new BadInputException(
                    "give an ID that 'muonflow sent' lists; or --from and --through, with --station, --source or --kind");
        }
        return new RetractedRecords(
                Ids.NONE,
                DayOrHour.between(from, through, ANY_TIME),
                station == null ? null : StationCodes.of(station),
                kind == null ? null : InputKind.named(kind),
                source,
                grade,
                Instant.now());
    }

    /** It reads no observation, so it is quick however many there are. */
    private void retractById(RetractedRecords scope, Cluster cluster, Terminal terminal) throws InterruptedException {
        Map<String, Ingest> known = TopicReader.snapshot(cluster, Topics.INGESTS);
        Map<RetractedRecords, String> retractions = new LinkedHashMap<>();
        for (String id : ids) {
            Ingest ingest = known.get(id);
            if (ingest == null) {
                throw new BadInputException("there is no ingest '" + id + "'; 'muonflow sent' lists them");
            }
            Span sent = IngestSender.spanOf(ingest);
            if (!sent.overlaps(scope.span())) {
                throw new BadInputException("ingest " + id + " has records only from " + ingest.getFirst() + " through "
                        + ingest.getLast());
            }
            RetractedRecords retraction = scope.among(id).within(sent);
            retractions.put(retraction, (retraction.coversAllOf(ingest) ? "ingest " : "what matches of ingest ") + id);
        }
        send(retractions, cluster, terminal);
        if (!dryRun) {
            withdrawDeadLetters(
                    retractions.keySet().stream()
                            .filter(it -> it.coversAllOf(requireNonNull(known.get(it.ingest()))))
                            .map(RetractedRecords::ingest)
                            .toList(),
                    cluster);
        }
    }

    private static void withdrawDeadLetters(List<String> ingests, Cluster cluster) throws InterruptedException {
        try (Sender sender = new Sender(cluster)) {
            TopicReader.snapshot(cluster, Topics.DEAD_LETTERS).forEach((id, letter) -> {
                if (ingests.contains(String.valueOf(letter.getIngest()))) {
                    sender.send(Topics.DEAD_LETTERS, id, null);
                }
            });
            sender.flush();
        }
    }

    private void retractByScope(RetractedRecords scope, InputHistory history, Terminal terminal)
            throws InterruptedException {
        SortedMap<String, Long> matching = new TreeMap<>();
        SortedSet<String> sources = new TreeSet<>();
        history.forEachStanding(scope.span(), (ingest, observation) -> {
            sources.add(observation.provenance().source());
            if (scope.among(ingest).covers(observation)) {
                matching.merge(ingest, 1L, Long::sum);
            }
        });
        Map<RetractedRecords, String> retractions = new LinkedHashMap<>();
        matching.forEach((ingest, count) -> {
            String which =
                    IngestReport.records(count) + (ingest.equals(Ids.NONE) ? " with no id" : " of ingest " + ingest);
            if (all || ingest.equals(Ids.NONE)) {
                retractions.put(scope.among(ingest), which);
            } else {
                terminal.warn("left standing: " + which + "; give that ID, or --all");
            }
        });
        if (retractions.isEmpty()) {
            throw new BadInputException(
                    matching.isEmpty()
                            ? "no record matches"
                                    + (sources.isEmpty()
                                            ? ""
                                            : "; the sources in that span are " + String.join(", ", sources))
                            : "every record that matches has an ingest's id");
        }
        send(retractions, history.cluster(), terminal);
    }

    private void send(Map<RetractedRecords, String> retractions, Cluster cluster, Terminal terminal) {
        if (!dryRun) {
            Amendments.send(retractions.keySet(), cluster);
        }
        retractions
                .values()
                .forEach(what -> terminal.out().println((dryRun ? "Would retract " : "Retracted ") + what + "."));
    }
}
