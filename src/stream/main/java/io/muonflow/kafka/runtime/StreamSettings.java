package io.muonflow.kafka.runtime;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.state.BoundedMemory;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** How Kafka Streams is set up. */
public final class StreamSettings {
    /** What a user's settings may override. */
    private static final Map<String, Object> DEFAULTS = Map.ofEntries(
            // Even with one partition, the stages can then work side by side.
            Map.entry(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 2),
            // Only a backfill waits this long: the processors ask for a commit as soon as live data has had its effect.
            Map.entry(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1_000),
            // Punctuations run between polls, so a long poll delays results, and a short one keeps an idle server busy.
            Map.entry(StreamsConfig.POLL_MS_CONFIG, 100),
            // Each purge of a repartition topic has the broker write its checkpoints, even after a mere probe.
            Map.entry(StreamsConfig.REPARTITION_PURGE_INTERVAL_MS_CONFIG, 3_600_000),
            // No result depends on order. To keep it, Streams would ask about every empty topic before each record.
            Map.entry(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED),
            Map.entry(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedMemory.class),
            Map.entry(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 16 << 20),
            // These two bound how long a killed instance holds up the others.
            Map.entry(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000),
            Map.entry(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 20_000),
            Map.entry(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000),
            // On a new topic, a second request can overtake a refused first one, which the broker logs as an error.
            Map.entry(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1),
            Map.entry(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4"),
            Map.entry(ProducerConfig.BATCH_SIZE_CONFIG, 512 << 10),
            Map.entry(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 20),
            // A consumer's heartbeat thread wakes this often, and Streams waits this long after each topic that it
            // creates.
            Map.entry(StreamsConfig.consumerPrefix(ConsumerConfig.RETRY_BACKOFF_MS_CONFIG), 50));

    /** A thread works off all that it has fetched before it asks for more, such as a live hour. A restore need not. */
    private static final int FETCH_BYTES = 64 << 10;

    private StreamSettings() {}

    public static StreamsConfig of(Cluster cluster, Path stateDirectory) {
        Map<String, Object> settings = cluster.clientSettings(DEFAULTS);
        if (settings.keySet().stream().noneMatch(key -> key.endsWith(ConsumerConfig.FETCH_MAX_BYTES_CONFIG))) {
            settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_BYTES_CONFIG), FETCH_BYTES);
        }
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.prefix());
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateDirectory.toString());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.ENSURE_EXPLICIT_INTERNAL_RESOURCE_NAMING_CONFIG, true);
        settings.put(BoundedMemory.SETTING, BoundedMemory.megabytes(settings));
        return new StreamsConfig(settings);
    }
}
