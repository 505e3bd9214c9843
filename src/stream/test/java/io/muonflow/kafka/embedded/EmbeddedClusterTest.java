package io.muonflow.kafka.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.avro.TestReading;
import io.muonflow.kafka.serde.RecordSerdes;
import io.muonflow.kafka.serde.RegistryClient;
import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedClusterTest {
    @TempDir
    Path folder;

    @Test
    void startsAfterAnInterruptedFormatKeepsItsDataAcrossARestartAndPrintsNothing() throws Exception {
        Path root = folder.resolve("Nagoya since 1970");
        TestReading reading = new TestReading("NAG", Instant.EPOCH, Map.of("V", 2.5e6), List.of(), null);
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (DataDirectory data = DataDirectory.open(root)) {
            Files.createDirectories(root.resolve("kafka.new"));
            Files.writeString(root.resolve("kafka.new/meta.properties"), "version=");
            System.setOut(new PrintStream(printed, true));
            System.setErr(System.out);
            try (EmbeddedCluster cluster = EmbeddedCluster.start(data, ListenAddress.LOOPBACK, 0, 0)) {
                send(cluster, reading);
            }
            try (EmbeddedCluster cluster = EmbeddedCluster.start(data, ListenAddress.LOOPBACK, 0, 0)) {
                assertThat(receive(cluster)).hasToString(reading.toString());
            }
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        assertThat(printed.toString()).isEmpty();
        try (Stream<Path> made = Files.list(folder)) {
            assertThat(made).containsExactly(root);
        }
    }

    @Test
    void namesABusyPortAndItsFlag() throws IOException {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                DataDirectory data = DataDirectory.open(folder)) {
            int port = busy.getLocalPort();
            assertThatThrownBy(() -> EmbeddedCluster.start(data, ListenAddress.LOOPBACK, port, 0))
                    .isInstanceOf(FailureException.class)
                    .hasMessage("port " + port + " is already in use; choose another with --kafka-port");
            assertThatThrownBy(() -> EmbeddedCluster.start(data, ListenAddress.LOOPBACK, 0, port))
                    .isInstanceOf(FailureException.class)
                    .hasMessage("port " + port + " is already in use; choose another with --registry-port");
            assertThatThrownBy(() -> EmbeddedCluster.start(data, ListenAddress.LOOPBACK, 70_000, 0))
                    .isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void refusesTopicsWhoseSchemasAreGone() throws IOException {
        try (DataDirectory data = DataDirectory.open(folder)) {
            Files.createDirectory(data.brokerDirectory());
            assertThatThrownBy(() -> EmbeddedCluster.start(data, ListenAddress.LOOPBACK, 0, 0))
                    .hasMessageContaining("registry.json is missing");
        }
    }

    @Test
    void refusesAPathThatKafkaWouldSplit() {
        assertThatThrownBy(
                        () -> EmbeddedBroker.start(folder.resolve("Nagoya, 1970"), ListenAddress.LOOPBACK, 0, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("comma");
    }

    private static void send(EmbeddedCluster cluster, TestReading reading) throws Exception {
        Map<String, Object> settings = settings(cluster);
        try (Admin admin = Admin.create(settings);
                var producer = new KafkaProducer<>(
                        settings,
                        new StringSerializer(),
                        RecordSerdes.create(TestReading.class, settings).serializer())) {
            admin.createTopics(List.of(new NewTopic("readings", 1, (short) 1)))
                    .all()
                    .get();
            producer.send(new ProducerRecord<>("readings", reading)).get();
            ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "readings");
            assertThat(admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("flush.messages")
                            .value())
                    .isEqualTo("1");
        }
    }

    private static TestReading receive(EmbeddedCluster cluster) {
        Map<String, Object> settings = settings(cluster);
        try (var consumer = new KafkaConsumer<>(
                settings,
                new ByteArrayDeserializer(),
                RecordSerdes.create(TestReading.class, settings).deserializer())) {
            consumer.assign(List.of(new TopicPartition("readings", 0)));
            consumer.seekToBeginning(List.of());
            return consumer.poll(Duration.ofMinutes(1)).iterator().next().value();
        }
    }

    private static Map<String, Object> settings(EmbeddedCluster cluster) {
        return Map.of("bootstrap.servers", cluster.bootstrapServers(), RegistryClient.URL, cluster.registryUrl());
    }
}
