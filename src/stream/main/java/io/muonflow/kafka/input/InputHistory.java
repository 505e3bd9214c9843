package io.muonflow.kafka.input;

import io.muonflow.calendar.Span;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.observation.Admission;
import io.muonflow.observation.Observation;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.station.Network;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads back what the input topics hold. */
public record InputHistory(Cluster cluster, Network network) {
    /** Passes on each observation within a span that the stream admits and that is not retracted, with its ingest. */
    public void forEachStanding(Span span, BiConsumer<String, Observation> sink) throws InterruptedException {
        Amendments amendments = Amendments.read(cluster);
        InputDecoder decoder = new InputDecoder(cluster);
        Admission admission = new Admission(network);
        KeyFilter keys = new KeyFilter(span);
        Instant now = Instant.now();
        Consumer<SentObservations> standing = sent -> sent.observations().stream()
                .filter(it -> span.contains(it.time()) && !amendments.retracts(sent.ingest(), it))
                .forEach(it -> sink.accept(sent.ingest(), it));
        List<String> topics = cluster.namesOf(Topics.withRole(Topic.Role.INPUT));
        try (TopicReader reader = new TopicReader(cluster, topics, record -> {
            if (keys.mayLieWithin(record.key())) {
                decoder.usableObservation(record, admission, now).ifPresent(standing);
            }
        })) {
            // What was written earlier cannot be dated within the span, so today's file need not read twenty years.
            reader.skipTo(span.start().minus(Admission.MOST_AHEAD));
            reader.catchUp();
        }
    }
}
