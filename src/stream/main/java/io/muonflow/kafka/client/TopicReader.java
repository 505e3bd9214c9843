package io.muonflow.kafka.client;

import static java.util.Objects.requireNonNull;

import io.muonflow.problem.FailureException;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicIdPartition;
import org.apache.kafka.common.TopicPartition;

/** Reads the committed records of some topics, from their beginning. For one thread. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration STALL_TIMEOUT = Duration.ofMinutes(2);

    /** A record ends the wait at once. With Kafka's half second, empty fetches are a fifth of an idle server's work. */
    private static final String FETCH_WAIT_MS = "5000";

    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<String> topics;
    private final Consumer<ConsumerRecord<byte[], byte[]>> sink;

    /** Reads raw records. */
    public TopicReader(Cluster cluster, List<String> topics, Consumer<ConsumerRecord<byte[], byte[]>> sink) {
        this.admin = cluster.admin();
        String waitMs = cluster.settings().getOrDefault(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MS);
        this.consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, waitMs));
        this.topics = topics;
        this.sink = sink;
    }

    /** Reads the topics that a sink wants, decoded. */
    public TopicReader(Cluster cluster, ResultSink sink) {
        this(cluster, cluster.namesOf(sink.topics()), decoding(cluster, sink));
    }

    /** The current content of one compacted topic, by key. */
    public static <V extends SpecificRecord> SortedMap<String, V> snapshot(Cluster cluster, Topic<V> topic)
            throws InterruptedException {
        Results results = new Results(List.of(topic));
        try (TopicReader reader = new TopicReader(cluster, results)) {
            reader.catchUp();
        }
        return results.of(topic);
    }

    /**
     * Reads all that had been written when it was called, waiting for transactions that were open then.
     *
     * @return whether there was anything new
     */
    public boolean catchUp() throws InterruptedException {
        Map<TopicPartition, Long> ends = Offsets.ends(admin, topics);
        if (!consumer.assignment().equals(ends.keySet())) {
            Set<TopicPartition> added = new HashSet<>(ends.keySet());
            added.removeAll(consumer.assignment());
            consumer.assign(ends.keySet());
            consumer.seekToBeginning(added);
        }
        boolean anyRead = false;
        long lastReadNanos = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            if (poll(POLL)) {
                anyRead = true;
                lastReadNanos = System.nanoTime();
            } else if (System.nanoTime() - lastReadNanos > STALL_TIMEOUT.toNanos()) {
                throw new FailureException("Kafka has stopped answering while " + topics + " were read");
            }
        }
        return anyRead;
    }

    /**
     * After {@link #catchUp}, passes on the records that have come since, waiting up to {@code longestWait} for one.
     *
     * @return whether there was anything new
     */
    public boolean poll(Duration longestWait) {
        var records = consumer.poll(longestWait);
        records.forEach(sink);
        return !records.isEmpty();
    }

    /** Before the first {@link #catchUp}, passes over the records that were written before a time. */
    public void skipTo(Instant time) throws InterruptedException {
        Map<TopicPartition, Long> ends = Offsets.ends(admin, topics);
        Map<TopicPartition, Long> times = new HashMap<>();
        ends.keySet().forEach(partition -> times.put(partition, Math.max(0, time.toEpochMilli())));
        consumer.assign(ends.keySet());
        Map<TopicPartition, OffsetAndTimestamp> firsts = consumer.offsetsForTimes(times);
        ends.forEach((partition, end) -> {
            OffsetAndTimestamp first = firsts.get(partition);
            consumer.seek(partition, first == null ? end : first.offset());
        });
    }

    /** The end of each partition, with its topic's id. */
    public Map<TopicIdPartition, Long> endsById() throws InterruptedException {
        return Offsets.endsById(admin, topics);
    }

    /** Before the first {@link #catchUp}, goes on in some partitions from these offsets. */
    public void resumeAt(Map<TopicPartition, Long> next) {
        consumer.assign(next.keySet());
        next.forEach(consumer::seek);
    }

    @Override
    public void close() {
        Cluster.close(consumer, Duration.ZERO);
        admin.close(Duration.ZERO);
    }

    private static Consumer<ConsumerRecord<byte[], byte[]>> decoding(Cluster cluster, ResultSink sink) {
        Map<String, RecordDecoder<?>> byName = new HashMap<>();
        sink.topics().forEach(topic -> byName.put(cluster.nameOf(topic), new RecordDecoder<>(cluster, topic)));
        return record -> requireNonNull(byName.get(record.topic())).decode(record, sink);
    }
}
