package io.muonflow.kafka.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.RetryingThread;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.kafka.input.SentObservations;
import io.muonflow.kafka.state.Stage;
import io.muonflow.kafka.state.StateSerdes;
import io.muonflow.method.Method;
import io.muonflow.observation.Counts;
import io.muonflow.results.Topics;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.testing.Sketch;
import io.muonflow.testing.TestCluster;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The lane by itself, on a broker. */
@Timeout(120)
class LiveLaneTest {
    @Test
    void recentHoursFromBeforeItsStartAndAfterAreCopiedToTheirYearsPartitionAndNothingElseIs()
            throws InterruptedException {
        Cluster cluster = new Cluster(
                TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        TopicSetup.prepare(cluster, 1);
        LiveLane lane = new LiveLane(cluster, Method.defaults(), 3);
        lane.createTopic();
        Instant hour = Instant.now().truncatedTo(ChronoUnit.HOURS);
        Counts earlier = counts("NAG", hour);
        Counts later = counts("HOB", hour);
        try (Sender sender = new Sender(cluster)) {
            sender.send(counts("NAG", hour.minus(Duration.ofDays(28))));
            sender.send(counts("XYZ", hour));
            sender.sendBytes(cluster.nameOf(Topics.COUNTS), null, new byte[] {1, 2, 3}, null);
            sender.send(earlier, "live");
            sender.flush();
        }

        List<ConsumerRecord<byte[], byte[]>> copies = new ArrayList<>();
        RetryingThread running = RetryingThread.start("live-lane", lane::run);
        try (running;
                TopicReader reader = new TopicReader(cluster, List.of(Stage.liveLaneTopic(cluster)), copies::add)) {
            awaitCopy(reader, copies, earlier);
            try (Sender sender = new Sender(cluster)) {
                sender.send(later, "live");
                sender.flush();
            }
            awaitCopy(reader, copies, later);
        }

        assertThat(copies).allSatisfy(copy -> {
            assertThat(sentIn(copy)).isIn(sent(earlier), sent(later));
            assertThat(copy.partition())
                    .isEqualTo(StateSerdes.YEAR
                                    .deserializer()
                                    .deserialize("", copy.key())
                                    .number()
                            % 3);
        });
    }

    private static void awaitCopy(TopicReader reader, List<ConsumerRecord<byte[], byte[]>> copies, Counts hour)
            throws InterruptedException {
        while (copies.stream().map(LiveLaneTest::sentIn).noneMatch(sent(hour)::equals)) {
            reader.catchUp();
            reader.poll(Duration.ofMillis(100));
        }
    }

    private static SentObservations sentIn(ConsumerRecord<byte[], byte[]> copy) {
        return StateSerdes.SENT.deserializer().deserialize("", copy.value());
    }

    private static SentObservations sent(Counts hour) {
        return new SentObservations("live", List.of(hour));
    }

    private static Counts counts(String station, Instant hour) {
        return new Counts(station, hour, PerDirection.of(Map.of(Direction.V, 1e6)), null, true, Sketch.later(0));
    }
}
