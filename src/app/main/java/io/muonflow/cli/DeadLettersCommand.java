package io.muonflow.cli;

import io.muonflow.avro.DeadLetter;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.runtime.SettledResults;
import io.muonflow.problem.BadInputException;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import io.muonflow.text.CsvText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dead-letters",
        description = "List the input records that the stream refused, as CSV, or send them again.",
        footer = {"", "Examples:", "  muonflow dead-letters", "  muonflow dead-letters --replay muonflow.counts/0/17"})
final class DeadLettersCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "Only these letters (default: all).")
    private List<String> ids = new ArrayList<>();

    @Option(
            names = "--replay",
            description = "Send their bytes to their topics again. One that is still bad comes back under a new id.")
    private boolean replay;

    @Mixin
    private ClientOptions client;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        Cluster cluster = client.connect();
        Results results = new Results(List.of(Topics.DEAD_LETTERS));
        SettledResults.read(cluster, results, terminal.progress());
        SortedMap<String, DeadLetter> letters = results.of(Topics.DEAD_LETTERS);
        for (String id : ids) {
            if (!letters.containsKey(id)) {
                throw new BadInputException("there is no dead letter '" + id + "'");
            }
        }
        if (!ids.isEmpty()) {
            letters.keySet().retainAll(Set.copyOf(ids));
        }
        if (replay) {
            replay(cluster, letters, terminal);
        } else {
            list(letters, terminal.out());
        }
    }

    private static void list(Map<String, DeadLetter> letters, PrintWriter out) throws IOException {
        Stream<List<String>> rows = letters.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparing(
                                (DeadLetter letter) -> letter.getTopic().toString())
                        .thenComparingInt(DeadLetter::getPartition)
                        .thenComparingLong(DeadLetter::getOffset)))
                .map(letter -> List.of(
                        letter.getKey(),
                        letter.getValue().getRefused().toString(),
                        letter.getValue().getValue() == null
                                ? ""
                                : Integer.toString(letter.getValue().getValue().remaining()),
                        Terminal.printable(letter.getValue().getCause().toString())));
        CsvText.write(List.of("id", "refused", "value_bytes", "cause"), rows, out);
        out.flush();
    }

    /** A letter is withdrawn only once the brokers have its record again, so an interruption loses none. */
    private static void replay(Cluster cluster, Map<String, DeadLetter> letters, Terminal terminal) {
        List<String> replayed = new ArrayList<>();
        try (Sender sender = new Sender(cluster)) {
            letters.forEach((id, letter) -> {
                if (letter.getTruncated()) {
                    terminal.warn(id + " was too long to keep whole, and is not replayed");
                } else {
                    sender.sendBytes(
                            letter.getTopic().toString(),
                            bytesOf(letter.getKey()),
                            bytesOf(letter.getValue()),
                            Objects.toString(letter.getIngest(), null));
                    replayed.add(id);
                }
            });
            sender.flush();
            replayed.forEach(id -> sender.send(Topics.DEAD_LETTERS, id, null));
            sender.flush();
        }
        terminal.out().println("Replayed " + replayed.size() + " of " + letters.size() + " dead letters.");
    }

    private static byte @Nullable [] bytesOf(@Nullable ByteBuffer kept) {
        return kept == null
                ? null
                : ByteBuffer.allocate(kept.remaining()).put(kept.duplicate()).array();
    }
}
