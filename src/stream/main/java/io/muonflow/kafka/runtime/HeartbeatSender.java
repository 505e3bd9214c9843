package io.muonflow.kafka.runtime;

import io.muonflow.avro.Heartbeat;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.topology.ProbeWatch;
import io.muonflow.results.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.ThreadMetadata;

/**
 * Beats for as long as the probes come through and this instance's stream threads poll. It stands outside the topology,
 * where each beat would be a transaction, which also writes to the broker's transaction log.
 */
record HeartbeatSender(
        Cluster cluster, KafkaStreams streams, ProbeWatch probes, Duration interval, String fingerprint) {
    /** Longer than a transaction may last. */
    private static final Duration STUCK_AFTER = Duration.ofSeconds(30);

    /** Runs until the thread is interrupted, or Kafka fails. */
    void run() throws InterruptedException {
        try (Sender sender = new Sender(cluster)) {
            while (true) {
                if (probes.allowsBeat() && allThreadsPoll(streams, STUCK_AFTER)) {
                    Heartbeat beat = new Heartbeat(Instant.now(), (int) interval.toSeconds(), fingerprint);
                    sender.send(Topics.HEARTBEAT, "stream", beat);
                }
                Thread.sleep(interval.toMillis());
            }
        }
    }

    static boolean allThreadsPoll(KafkaStreams streams, Duration within) {
        Set<String> consumers = streams.metadataForLocalThreads().stream()
                .map(ThreadMetadata::consumerClientId)
                .collect(Collectors.toSet());
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("last-poll-seconds-ago"))
                .filter(metric -> consumers.contains(metric.metricName().tags().get("client-id")))
                .allMatch(metric -> ((Number) metric.metricValue()).doubleValue() <= within.toSeconds());
    }
}
