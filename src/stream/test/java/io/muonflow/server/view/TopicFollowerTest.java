package io.muonflow.server.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.avro.SettledWind;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.kafka.embedded.EmbeddedBroker;
import io.muonflow.kafka.embedded.ListenAddress;
import io.muonflow.results.Topics;
import io.muonflow.testing.TestCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class TopicFollowerTest {
    private static final LocalDate DAY = LocalDate.of(2003, 1, 6);

    @Test
    void outlastsAnUnreadableRecordAndTheBrokersAbsence(@TempDir Path directory) throws Exception {
        EmbeddedBroker broker = EmbeddedBroker.start(directory.resolve("kafka"), ListenAddress.LOOPBACK, 0, Map.of());
        String address = broker.bootstrapServers();
        Cluster cluster = new Cluster(address, TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        TopicSetup.prepare(cluster, 1);
        try (ResultView view = new ResultView(directory.resolve("view"), "ours");
                TopicFollower follower = TopicFollower.start(cluster, view)) {
            send(cluster, DAY);
            follower.caughtUp().get();
            assertThat(view.all(Topics.SETTLED_WIND)).hasSize(1);

            broker.close();
            CompletableFuture<?> whileAway = follower.caughtUp();
            int port = Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
            await().atMost(Duration.ofMinutes(1)).until(() -> !follower.isInContact());
            assertThat(whileAway).isNotDone();
            broker = EmbeddedBroker.start(directory.resolve("kafka"), ListenAddress.LOOPBACK, port, Map.of());
            send(cluster, DAY.plusDays(1));
            follower.caughtUp().get();

            assertThat(view.all(Topics.SETTLED_WIND)).hasSize(2);
            assertThat(follower.isInContact()).isTrue();
        } finally {
            broker.close();
        }
    }

    @Test
    void goesOnWhereItStoppedUnlessTheTopicsAreOthers(@TempDir Path directory) throws Exception {
        Cluster cluster = new Cluster(
                TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        TopicSetup.prepare(cluster, 1);
        send(cluster, DAY);
        assertThat(follow(cluster, directory)).isEqualTo(new Followed(1, List.of(DAY)));
        send(cluster, DAY.plusDays(1));
        assertThat(follow(cluster, directory)).isEqualTo(new Followed(1, List.of(DAY, DAY.plusDays(1))));

        Cluster other = new Cluster(
                TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        TopicSetup.prepare(other, 1);
        send(other, DAY.plusDays(2));
        assertThat(follow(other, directory)).isEqualTo(new Followed(1, List.of(DAY.plusDays(2))));
    }

    private record Followed(int recordsRead, List<LocalDate> days) {}

    private static Followed follow(Cluster cluster, Path directory) throws Exception {
        AtomicInteger read = new AtomicInteger();
        try (ResultView view = new ResultView(directory.resolve("view"), "ours")) {
            view.onChange(topic -> read.incrementAndGet());
            try (TopicFollower follower = TopicFollower.start(cluster, view)) {
                follower.caughtUp().get();
            }
            return new Followed(
                    read.get(),
                    view.all(Topics.SETTLED_WIND).map(SettledWind::getDate).toList());
        }
    }

    private static void send(Cluster cluster, LocalDate day) {
        try (Sender sender = new Sender(cluster)) {
            sender.sendBytes(cluster.nameOf(Topics.SETTLED_WIND), new byte[] {'x'}, new byte[] {1, 2, 3}, null);
            sender.send(Topics.SETTLED_WIND, day.toString(), ResultViewTest.wind(day, 400, "ours"));
            sender.flush();
        }
    }
}
