package io.muonflow.kafka.runtime;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Offsets;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.input.InputDecoder;
import io.muonflow.kafka.state.Stage;
import io.muonflow.kafka.state.StateSerdes;
import io.muonflow.problem.FailureException;
import io.muonflow.progress.Progress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Waits until everything sent so far has had its full effect on the result topics, on whichever instances. It asks only
 * the brokers, and follows the data stage by stage: first the stage's input must be consumed, then each mark that is dirty
 * must have been clean once. Input that keeps arriving does not hold it up.
 */
public final class BacklogWait implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(400);
    private static final Duration LONGEST_ABSENCE = Duration.ofSeconds(45);

    /** A reader that has moved on, and is still this many offsets from the end, is taken to be at work. */
    private static final long FAR_OFFSETS = 100;

    private final Cluster cluster;
    private final String fingerprint;
    private final Progress progress;
    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> probe;
    private final Map<TopicPartition, Long> lastCommitted = new HashMap<>();
    private long lastSeenRunning = System.nanoTime();
    private long stageStart = System.nanoTime();

    /** Results must also reflect the configuration with this fingerprint. */
    BacklogWait(Cluster cluster, String fingerprint, Progress progress) {
        this.cluster = cluster;
        this.fingerprint = fingerprint;
        this.progress = progress;
        this.admin = cluster.admin();
        // It needs one record. A fetch that waits at the end of one partition holds up the look at the next.
        this.probe = cluster.consumer(
                Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 0, ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1));
    }

    /** Throws a {@link FailureException} if work is left and no instance runs. */
    void await() throws InterruptedException {
        awaitConsumed("Admitting", cluster.namesOf(InputDecoder.TOPICS));
        for (Stage stage : Stage.values()) {
            List<String> inputs = stage.allInputTopics(cluster);
            String marks = stage.marksChangelog(cluster);
            while (!Offsets.answer(admin.listTopics().names())
                    .containsAll(
                            Stream.concat(inputs.stream(), Stream.of(marks)).toList())) {
                pause();
            }
            awaitConsumed("Storing", inputs);
            awaitRecomputed(marks);
        }
    }

    @Override
    public void close() {
        Cluster.close(probe, Duration.ZERO);
        admin.close(Duration.ZERO);
    }

    private void awaitConsumed(String label, List<String> topics) throws InterruptedException {
        stageStart = System.nanoTime();
        Map<TopicPartition, Long> ends = Offsets.ends(admin, topics);
        long lag = lag(ends);
        try (Progress.Task task = (lag == 0 ? Progress.SILENT : progress).start(label, lag)) {
            while (lag > 0) {
                pause();
                long left = lag(ends);
                task.advance(lag - left);
                lag = left;
            }
        }
    }

    private long lag(Map<TopicPartition, Long> ends) throws InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed =
                Offsets.answer(admin.listConsumerGroupOffsets(cluster.prefix()).partitionsToOffsetAndMetadata());
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            OffsetAndMetadata done = committed.get(end.getKey());
            long from = done == null ? 0 : done.offset();
            Long before = lastCommitted.put(end.getKey(), from);
            boolean atWork = before != null && before < from && end.getValue() - from >= FAR_OFFSETS;
            lag += atWork ? end.getValue() - from : unread(end.getKey(), from, end.getValue());
        }
        return lag;
    }

    /**
     * Streams commits only after a record, so its offset stays short of the end for as long as nothing but transaction
     * markers and aborted records follow. Only reading tells those from work.
     */
    private long unread(TopicPartition partition, long from, long end) {
        if (from >= end) {
            return 0;
        }
        probe.assign(List.of(partition));
        probe.seek(partition, from);
        for (int polls = 0; polls < 20; polls++) {
            var records = probe.poll(PAUSE);
            if (!records.isEmpty()) {
                return Math.max(0, end - records.iterator().next().offset());
            }
            if (probe.position(partition) >= end) {
                return 0;
            }
        }
        return end - from;
    }

    private void awaitRecomputed(String changelog) throws InterruptedException {
        Set<String> behind = new HashSet<>();
        Set<String> settled = new HashSet<>();
        Consumer<ConsumerRecord<byte[], byte[]>> track = record -> {
            String key = new String(record.key(), StandardCharsets.UTF_8);
            if (StateSerdes.DIRTY_MARK
                    .deserializer()
                    .deserialize(changelog, record.value())
                    .isSettled(fingerprint)) {
                behind.remove(key);
                settled.add(key);
            } else {
                behind.add(key);
            }
        };
        try (TopicReader marks = new TopicReader(cluster, List.of(changelog), track)) {
            marks.catchUp();
            Set<String> awaited = new HashSet<>(behind);
            while (!awaited.isEmpty()) {
                pause();
                settled.clear();
                marks.catchUp();
                awaited.removeAll(settled);
            }
        }
    }

    private void pause() throws InterruptedException {
        if (GroupMembers.running(admin, cluster) > 0) {
            lastSeenRunning = System.nanoTime();
        } else if (System.nanoTime() - lastSeenRunning > LONGEST_ABSENCE.toNanos()) {
            throw new FailureException("records are waiting, but no 'muonflow serve' is running for " + cluster);
        }
        // The longer a stage has taken, the less often it is asked about, which leaves the machine to the work.
        long shareMs = Duration.ofNanos(System.nanoTime() - stageStart).toMillis() / 10;
        Thread.sleep(Math.max(PAUSE.toMillis(), Math.min(shareMs, LONGEST_PAUSE.toMillis())));
    }
}
