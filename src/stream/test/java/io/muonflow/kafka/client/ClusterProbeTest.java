package io.muonflow.kafka.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.kafka.embedded.EmbeddedBroker;
import io.muonflow.kafka.embedded.ListenAddress;
import io.muonflow.testing.Child;
import io.muonflow.testing.RegistryGate;
import io.muonflow.testing.TestCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterProbeTest {
    private static final Duration ATTEMPT = Duration.ofMillis(300);

    @AutoClose
    private final RegistryGate registry = new RegistryGate();

    private final int port = Child.freePort();
    private final Cluster cluster = new Cluster("127.0.0.1:" + port, registry.url(), "station", Map.of());
    private final List<String> notes = new ArrayList<>();

    ClusterProbeTest() throws IOException {}

    @Test
    void aBusyRegistryAndALateBrokerAreNamedAndWaitedFor(@TempDir Path folder) throws InterruptedException {
        List<EmbeddedBroker> started = new ArrayList<>();
        registry.refuse(503, path -> true);
        Consumer<String> bringUpWhatIsAwaited = note -> {
            notes.add(note);
            if (note.contains("registry")) {
                registry.open();
            } else {
                started.add(EmbeddedBroker.start(folder.resolve("kafka"), ListenAddress.LOOPBACK, port, Map.of()));
            }
        };
        try {
            new ClusterProbe(cluster, bringUpWhatIsAwaited, ATTEMPT, Duration.ofMinutes(3)).await();
        } finally {
            started.forEach(EmbeddedBroker::close);
        }

        assertThat(notes)
                .containsExactly(
                        "Waiting up to 180 s for the schema registry to answer.",
                        "Waiting up to 180 s for Kafka at 127.0.0.1:" + port + " to answer.");
    }

    @Test
    void aBrokerThatNeverAnswersIsGivenUpInPlainWords() {
        assertThatThrownBy(() -> new ClusterProbe(cluster, notes::add, ATTEMPT, Duration.ofSeconds(1)).await())
                .hasMessageStartingWith("cannot reach Kafka at 127.0.0.1:" + port + ": no broker answered in 1 s");
    }

    @Test
    void aRefusalIsNotTriedAgain() {
        registry.refuse(401, path -> true);

        assertThatThrownBy(() -> ClusterProbe.await(cluster, notes::add)).hasMessageContaining("refused access");
        assertThat(registry.refused()).isOne();
    }

    @Test
    void onlySubjectsUnderThePrefixAreAskedFor() throws InterruptedException {
        registry.refuse(403, path -> !path.startsWith("/subjects/station."));

        ClusterProbe.await(
                new Cluster(TestCluster.bootstrapServers(), registry.url(), "station", Map.of()), notes::add);

        assertThat(registry.refused()).isZero();
    }
}
