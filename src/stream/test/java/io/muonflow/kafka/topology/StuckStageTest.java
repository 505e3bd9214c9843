package io.muonflow.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.avro.Heartbeat;
import io.muonflow.calendar.Span;
import io.muonflow.config.Configuration;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.kafka.runtime.MuonStream;
import io.muonflow.kafka.state.Stage;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Topics;
import io.muonflow.simulation.Scenario;
import io.muonflow.testing.Sketch;
import io.muonflow.testing.TestCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** On a broker, with a thread for each task, so that one that is stuck holds up no other. */
@Timeout(180)
class StuckStageTest {
    private final Semaphore stuck = new Semaphore(0);
    private final CountDownLatch mended = new CountDownLatch(1);

    @Test
    void theHeartbeatStopsWhileTheStageThatCorrectsIsStuck(@TempDir Path state) throws InterruptedException {
        Cluster cluster = new Cluster(
                TestCluster.bootstrapServers(),
                TestCluster.registryUrl(),
                TestCluster.uniqueName(),
                Map.of("num.stream.threads", "7"));
        TopicSetup.prepare(cluster, 1);
        MuonStream.Setup setup = new MuonStream.Setup(
                state,
                Traps.with(Configuration.defaults().delivery(), "heartbeat", Duration.ofMillis(100)),
                "",
                "",
                note -> {});
        List<Heartbeat> beats = new ArrayList<>();
        try (MuonStream stream = MuonStream.start(cluster, Traps.analysis(this::block, () -> {}), setup);
                Sender sender = new Sender(cluster);
                TopicReader reader = new TopicReader(cluster, ResultSink.of(Topics.HEARTBEAT, beats::add))) {
            stream.awaitReady();
            Sketch.of(Scenario.of(1), Span.ofDay(LocalDate.of(2003, 3, 1))).forEach(sender::send);
            sender.flush();
            stuck.acquire();

            // Each probe that is sent and not passed on is twenty beats that were due.
            awaitProbes(cluster, 3);
            reader.catchUp();
            int whenSilent = beats.size();
            awaitProbes(cluster, 1);
            reader.catchUp();
            mended.countDown();

            assertThat(beats).hasSize(whenSilent);
            while (beats.size() == whenSilent) {
                reader.poll(Duration.ofMillis(100));
            }
        }
    }

    private static void awaitProbes(Cluster cluster, int count) throws InterruptedException {
        List<Object> probes = new ArrayList<>();
        try (TopicReader reader =
                new TopicReader(cluster, Stage.CORRECT.allInputTopics(cluster).subList(1, 2), probes::add)) {
            reader.catchUp();
            probes.clear();
            while (probes.size() < count) {
                reader.poll(Duration.ofMillis(100));
            }
        }
    }

    private void block() {
        stuck.release();
        try {
            mended.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
