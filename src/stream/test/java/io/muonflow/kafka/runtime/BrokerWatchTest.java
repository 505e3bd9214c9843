package io.muonflow.kafka.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.embedded.EmbeddedBroker;
import io.muonflow.kafka.embedded.ListenAddress;
import io.muonflow.testing.Child;
import io.muonflow.testing.TestCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerWatchTest {
    @Test
    void saysWhenTheBrokerIsAwayAndWhenItIsBack(@TempDir Path folder) throws InterruptedException {
        int port = Child.freePort();
        Cluster cluster = new Cluster("127.0.0.1:" + port, TestCluster.registryUrl(), "watched", Map.of());
        List<String> warnings = new CopyOnWriteArrayList<>();
        ExecutorService watcher = Executors.newSingleThreadExecutor();
        watcher.submit(() -> {
            BrokerWatch.watch(cluster, Duration.ofMillis(200), warnings::add);
            return null;
        });
        try {
            await().atMost(Child.PATIENCE).until(() -> !warnings.isEmpty());
            try (EmbeddedBroker broker =
                    EmbeddedBroker.start(folder.resolve("kafka"), ListenAddress.LOOPBACK, port, Map.of())) {
                await().atMost(Child.PATIENCE).until(() -> warnings.size() > 1);
                String kafka = "Kafka at " + broker.bootstrapServers();
                assertThat(warnings)
                        .startsWith(kafka + " does not answer; the stream waits for it", kafka + " answers again");
            }
        } finally {
            watcher.shutdownNow();
        }
    }
}
