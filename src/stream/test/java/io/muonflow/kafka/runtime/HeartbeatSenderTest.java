package io.muonflow.kafka.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.testing.TestCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeartbeatSenderTest {
    private static final Duration STUCK_AFTER = Duration.ofSeconds(1);

    @Test
    void oneStreamThreadThatIsStuckShowsUntilItPollsAgain(@TempDir Path state) throws InterruptedException {
        Cluster cluster = new Cluster(
                TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        String topic = cluster.prefix() + "-blocking";
        TopicSetup.prepareScratch(cluster, topic, 1);
        Semaphore mended = new Semaphore(0);
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(topic, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .foreach((key, value) -> mended.acquireUninterruptibly());

        try (KafkaStreams streams = new KafkaStreams(builder.build(), StreamSettings.of(cluster, state));
                Sender sender = new Sender(cluster)) {
            streams.start();
            sender.sendBytes(topic, null, new byte[1], null);
            try {
                await().atMost(Duration.ofMinutes(1)).until(mended::hasQueuedThreads);
                await().until(() -> !HeartbeatSender.allThreadsPoll(streams, STUCK_AFTER));
                assertThat(HeartbeatSender.allThreadsPoll(streams, Duration.ofHours(1)))
                        .isTrue();
            } finally {
                mended.release();
            }
            await().until(() -> HeartbeatSender.allThreadsPoll(streams, STUCK_AFTER));
        }
    }
}
