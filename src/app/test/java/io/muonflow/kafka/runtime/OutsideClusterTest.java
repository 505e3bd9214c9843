package io.muonflow.kafka.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.muonflow.avro.DeadLetter;
import io.muonflow.calendar.Rotation;
import io.muonflow.cli.Run;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.kafka.serde.RegistryClient;
import io.muonflow.observation.Observation;
import io.muonflow.progress.Progress;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.Pager;
import io.muonflow.testing.RegistryGate;
import io.muonflow.testing.Served;
import io.muonflow.testing.Sketch;
import io.muonflow.testing.TestCluster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A registry and Kafka settings that are someone else's, on a real broker. */
@Timeout(300)
class OutsideClusterTest {
    private static final List<Observation> WITH_DECREASES =
            Sketch.twoRotations(1, Rotation.of(Instant.parse("2003-06-01T00:00:00Z")));

    @AutoClose
    private final RegistryGate gate = new RegistryGate();

    @AutoClose
    private final Pager pager = new Pager();

    /** The test's own way in, which the gate does not hinder. */
    private final Cluster cluster =
            new Cluster(TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());

    private final RegistryClient registry = new RegistryClient(TestCluster.settings());

    @TempDir
    Path folder;

    OutsideClusterTest() throws IOException {}

    @Test
    void schemasAreRegisteredByHandBeforeTheStartAndTheFirstAlertNeedsNoRegistry() throws Exception {
        String byHand = "auto.register.schemas=false";
        List<Topic<?>> forgotten = List.of(Topics.EVENTS, Topics.ALERTS);
        for (Topic<?> topic : Topics.ALL) {
            if (!forgotten.contains(topic)) {
                registerShippedSchema(topic);
            }
        }
        assertThatThrownBy(() -> serve(byHand).close())
                .hasMessageContaining("schemas/flat under %1$s.events-value, %1$s.alerts-value", cluster.prefix());

        for (Topic<?> topic : forgotten) {
            registerShippedSchema(topic);
        }
        try (Served served = serve(byHand)) {
            gate.refuse(503, path -> true);
            served.send(WITH_DECREASES);

            await().atMost(Served.PATIENCE)
                    .until(() -> pager.taken().stream().anyMatch(id -> id.startsWith("forbush-")));
            assertSettlesOnTheBatchResults(served);
            assertThat(gate.refused()).as("requests to the registry").isZero();
        }
    }

    @Test
    void aForbiddenSchemaCostsOneRecordAndExpiredCredentialsCostNone() throws Exception {
        int foreignId = registry.register("others-value", Schema.createArray(Schema.create(Schema.Type.FLOAT)));
        byte[] foreign = ByteBuffer.allocate(6).putInt(1, foreignId).array();
        try (Served served = serve("");
                Sender sender = new Sender(cluster)) {
            gate.refuse(403, path -> true);
            sender.sendBytes(cluster.nameOf(Topics.COUNTS), null, foreign, null);
            sender.flush();
            await().atMost(Served.PATIENCE).until(() -> gate.refused() > 6);
            assertThat(TopicReader.snapshot(cluster, Topics.DEAD_LETTERS)).isEmpty();

            gate.refuse(403, ("/schemas/ids/" + foreignId)::equals);
            await().atMost(Served.PATIENCE)
                    .until(() ->
                            !TopicReader.snapshot(cluster, Topics.DEAD_LETTERS).isEmpty());
            served.send(WITH_DECREASES);

            assertSettlesOnTheBatchResults(served);
            assertThat(TopicReader.snapshot(cluster, Topics.DEAD_LETTERS).values())
                    .extracting(DeadLetter::getCause)
                    .singleElement()
                    .hasToString("the registry forbids this account the schema with the id %d (HTTP 403)", foreignId);
        }
    }

    @Test
    void settingsThatWouldBreakAGuaranteeAreNamedAndIgnored() throws Exception {
        List<String> harmful = List.of(
                "auto.offset.reset=latest",
                "main.consumer.auto.offset.reset=none",
                "group.id=shared",
                "group.protocol=streams",
                "isolation.level=read_uncommitted",
                "acks=0",
                "transactional.id=shared",
                "topic.retention.ms=1",
                "processing.exception.handler=org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler");
        TopicSetup.prepare(cluster, 1);
        try (Sender sender = new Sender(cluster)) {
            WITH_DECREASES.forEach(sender::send);
            sender.flush();
        }

        try (Served served = serve(String.join("\n", harmful) + "\nenable.idempotence=true\nlinger.ms=5")) {
            assertSettlesOnTheBatchResults(served);
            Path tables = folder.resolve("tables");
            Run export = Run.ok("export", "--server", served.url(), "--kafka-settings", settings(), "--out", tables);

            assertThat(Files.readAllLines(tables.resolve("days.csv"))).hasSizeGreaterThan(54);
            for (String told : List.of(served.err(), export.err())) {
                assertThat(told.lines().filter(line -> line.contains(" is ignored: ")))
                        .map(line -> line.replaceAll("warning: the Kafka setting (\\S+) .*", "$1"))
                        .containsExactlyInAnyOrderElementsOf(
                                harmful.stream().map(line -> line.split("=")[0]).toList());
            }
        }
    }

    @Test
    void aReaderSaysSoIfResultsNeverSettle() throws Exception {
        List<String> warnings = new ArrayList<>();
        try (Served served = serve("");
                Sender sender = new Sender(served.cluster())) {
            SettledResults.read(cluster, new Results(List.of(Topics.YEARS)), Progress.SILENT, warnings::add);
            assertThat(warnings).isEmpty();

            ResultSink causingMore = new ResultSink() {
                @Override
                public List<Topic<?>> topics() {
                    return List.of(Topics.YEARS);
                }

                @Override
                public <V extends SpecificRecord> void accept(Topic<V> topic, String key, V value) {
                    sender.send(topic, key, null);
                    sender.flush();
                }
            };
            causingMore.accept(Topics.YEARS, "2003", null);
            SettledResults.read(cluster, causingMore, Progress.SILENT, warnings::add);

            assertThat(warnings).singleElement().asString().startsWith("results are still changing");
        }
    }

    private Served serve(String kafkaSettings) throws IOException {
        return Served.resume(
                cluster.prefix(),
                folder.resolve("data"),
                "--schema-registry",
                gate.url(),
                "--config",
                Files.writeString(folder.resolve("sketch.toml"), Sketch.TOML + pager.toml()),
                "--kafka-settings",
                Files.writeString(settings(), kafkaSettings));
    }

    private Path settings() {
        return folder.resolve("kafka.properties");
    }

    private void registerShippedSchema(Topic<?> topic) throws IOException {
        Path file = Path.of("schemas/flat", topic.suffix() + ".avsc");
        registry.register(cluster.nameOf(topic) + "-value", new Schema.Parser().parse(file.toFile()));
    }

    private static void assertSettlesOnTheBatchResults(Served served) throws InterruptedException {
        Analyses.assertSameResults(
                served.settled(Analyses.RESULT_TOPICS), Analyses.batch(Sketch.ANALYSIS, WITH_DECREASES));
    }
}
