package io.muonflow.kafka.runtime;

import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.RetryingThread;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.kafka.input.InputDecoder;
import io.muonflow.kafka.input.KeyFilter;
import io.muonflow.kafka.input.SentObservations;
import io.muonflow.kafka.state.Stage;
import io.muonflow.kafka.state.StateSerdes;
import io.muonflow.kafka.topology.YearRouting;
import io.muonflow.method.Method;
import io.muonflow.observation.Admission;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Lets recent observations overtake a backfill or a recomputation. It skims the ends of the input topics by their keys,
 * and copies what is recent to a topic that the stream reads first. Every record also goes the ordinary way, and a repeat
 * changes nothing, so the lane needs no offsets and no transactions, and each instance may run one.
 */
final class LiveLane {
    /** Long enough to hold the baseline that a fall is measured against. */
    private static final Duration RECENT = Duration.ofDays(Rotation.DAYS);

    /** What came during a restart would wait for a whole recomputation too. */
    private static final Duration LOOK_BACK = Duration.ofMinutes(10);

    /** The lane admits by a clock that is behind, so that it takes nothing that the ordinary way refuses as too early. */
    private static final Duration CAUTION = Duration.ofHours(1);

    private final Cluster cluster;
    private final Method method;
    private final int partitions;
    private final InputDecoder decoder;
    private final Admission admission;

    /** The partitions are those of the stage that corrects. */
    LiveLane(Cluster cluster, Method method, int partitions) {
        this.cluster = cluster;
        this.method = method;
        this.partitions = partitions;
        this.decoder = new InputDecoder(cluster);
        this.admission = new Admission(method.network());
    }

    void createTopic() throws InterruptedException {
        TopicSetup.prepareScratch(cluster, Stage.liveLaneTopic(cluster), partitions);
    }

    /** Copies until the thread is interrupted, or Kafka fails. The look back may hold a backfill, so no new hour waits for it. */
    void run() throws InterruptedException {
        List<ConsumerRecord<byte[], byte[]>> polled = new ArrayList<>();
        try (Sender sender = new Sender(cluster);
                TopicReader reader = new TopicReader(cluster, inputs(), polled::add)) {
            reader.skipTo(Instant.now());
            try (RetryingThread unused = RetryingThread.start("live-lane-past", this::lookBack)) {
                while (true) {
                    reader.poll(Duration.ofSeconds(10));
                    polled.forEach(copierOfRecent(sender));
                    polled.clear();
                    sender.flush();
                }
            }
        }
    }

    private void lookBack() throws InterruptedException {
        try (Sender sender = new Sender(cluster);
                TopicReader reader = new TopicReader(cluster, inputs(), copierOfRecent(sender))) {
            reader.skipTo(Instant.now().minus(LOOK_BACK));
            reader.catchUp();
            sender.flush();
        }
    }

    private List<String> inputs() {
        return cluster.namesOf(Topics.withRole(Topic.Role.INPUT));
    }

    /** What is recent goes by the clock at this call. */
    private Consumer<ConsumerRecord<byte[], byte[]>> copierOfRecent(Sender sender) {
        Instant now = Instant.now();
        Span recent = new Span(now.minus(RECENT), now.plus(Admission.MOST_AHEAD));
        KeyFilter keys = new KeyFilter(recent);
        return record -> {
            if (keys.mayLieWithin(record.key())) {
                decoder.usableObservation(record, admission, now.minus(CAUTION))
                        .filter(sent ->
                                recent.contains(sent.observations().get(0).time()))
                        .ifPresent(sent -> copy(sent, sender));
            }
        };
    }

    private void copy(SentObservations sent, Sender sender) {
        String topic = Stage.liveLaneTopic(cluster);
        for (RotationYear year : YearRouting.yearsNeeding(sent, method)) {
            sender.send(new ProducerRecord<>(
                    topic,
                    YearRouting.partitionOf(year, partitions),
                    StateSerdes.YEAR.serializer().serialize(topic, year),
                    StateSerdes.SENT.serializer().serialize(topic, sent)));
        }
    }
}
