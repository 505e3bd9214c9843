package io.muonflow.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.avro.DataGrade;
import io.muonflow.avro.DeadLetter;
import io.muonflow.avro.MuonCounts;
import io.muonflow.calendar.Rotation;
import io.muonflow.cli.Run;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.embedded.EmbeddedRegistry;
import io.muonflow.kafka.embedded.ListenAddress;
import io.muonflow.kafka.runtime.SettledResults;
import io.muonflow.kafka.serde.RegistryClient;
import io.muonflow.observation.Observation;
import io.muonflow.progress.Progress;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.Served;
import io.muonflow.testing.Sketch;
import io.muonflow.testing.TestCluster;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Bad records on a real broker: each becomes a dead letter, and the stream goes on. */
@Timeout(300)
class DeadLettersTest {
    private static final Instant HOUR = Instant.parse("2003-06-01T01:00:00Z");

    /** A record as it is sent, and part of the cause that it must be refused with. */
    private record Bad(String key, byte[] value, String cause) {}

    @Test
    void eachBadRecordIsKeptWithItsBytesCauseAndOffset(@TempDir Path folder) throws Exception {
        Path config = Files.writeString(folder.resolve("sketch.toml"), Sketch.TOML);
        try (Served served = Served.start(folder.resolve("data"), "--config", config)) {
            Cluster cluster = served.cluster();
            String topic = cluster.nameOf(Topics.COUNTS);
            List<Bad> bad = badRecords(cluster);
            try (Sender sender = new Sender(cluster)) {
                bad.forEach(record -> sender.sendBytes(topic, bytes(record.key()), record.value(), null));
                sender.flush();
            }
            List<Observation> good = Sketch.twoRotations(1, Rotation.of(HOUR));
            served.send(good);

            Results results = served.settled(Topics.ALL.stream()
                    .filter(it -> it.role() != Topic.Role.INPUT)
                    .toList());
            Analyses.assertSameResults(results, Analyses.batch(Sketch.ANALYSIS, good));
            assertThat(results.of(Topics.YEARS).get("2003").getStatus())
                    .as("2099 closes no year")
                    .hasToString("open");
            assertThat(results.of(Topics.DEAD_LETTERS)).hasSameSizeAs(bad);
            for (int offset = 0; offset < bad.size(); offset++) {
                assertKept(results.of(Topics.DEAD_LETTERS).get(topic + "/0/" + offset), bad.get(offset), offset);
            }

            assertThat(Run.ok("dead-letters", "--server", served.url()).out().lines())
                    .hasSize(bad.size() + 1)
                    .anyMatch(line -> line.startsWith(topic + "/0/0,") && line.contains("24 hours ahead"));
            Run.ok("dead-letters", "--server", served.url(), "--replay", topic + "/0/0");
            Map<String, DeadLetter> after =
                    served.settled(List.of(Topics.DEAD_LETTERS)).of(Topics.DEAD_LETTERS);
            assertThat(after).hasSameSizeAs(bad).doesNotContainKey(topic + "/0/0");
            assertThat(after.values())
                    .anyMatch(letter -> letter.getOffset() > bad.size()
                            && ByteBuffer.wrap(bad.get(0).value()).equals(letter.getValue()));
        }
    }

    @Test
    void aRegistryThatIsDownIsWaitedFor(@TempDir Path folder) throws Exception {
        Path schemas = folder.resolve("registry.json");
        EmbeddedRegistry registry = EmbeddedRegistry.start(schemas, ListenAddress.LOOPBACK, 0);
        try (Served served = Served.start(folder.resolve("data"), "--schema-registry", registry.url())) {
            Cluster cluster = new Cluster(
                    TestCluster.bootstrapServers(),
                    registry.url(),
                    served.cluster().prefix(),
                    Map.of());
            byte[] value = encode(cluster, counts("NAG", HOUR, "V", 1e6));
            // The stream knows its own schemas from its start, and must ask only for another producer's.
            Schema theirs = new Schema.Parser().parse(Topics.COUNTS.schema().toString());
            theirs.addProp("producer", "another");
            ByteBuffer.wrap(value)
                    .putInt(1, new RegistryClient(cluster.clientSettings(Map.of())).register("another-value", theirs));
            int port = registry.port();
            registry.close();

            try (Sender sender = new Sender(cluster);
                    ServerSocket standIn = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                sender.sendBytes(cluster.nameOf(Topics.COUNTS), null, value, null);
                sender.flush();
                for (int tries = 0; tries < 4; tries++) {
                    standIn.accept().close();
                }
            }
            registry = EmbeddedRegistry.start(schemas, ListenAddress.LOOPBACK, port);

            Results results = new Results(List.of(Topics.CORRECTED_COUNTS, Topics.DEAD_LETTERS));
            SettledResults.read(cluster, results, Progress.SILENT);
            assertThat(results.of(Topics.DEAD_LETTERS)).isEmpty();
            assertThat(results.of(Topics.CORRECTED_COUNTS)).containsOnlyKeys("NAG/2003-06-01");
        } finally {
            registry.close();
        }
    }

    private static void assertKept(DeadLetter letter, Bad sent, int offset) {
        assertThat(letter.getOffset()).isEqualTo(offset);
        assertThat(letter.getCause().toString()).contains(sent.cause());
        assertThat(letter.getKey()).isEqualTo(sent.key() == null ? null : ByteBuffer.wrap(bytes(sent.key())));
        boolean huge = sent.value() != null && sent.value().length > 1 << 18;
        assertThat(letter.getTruncated()).isEqualTo(huge);
        assertThat(letter.getValue())
                .isEqualTo(
                        sent.value() == null
                                ? null
                                : ByteBuffer.wrap(sent.value(), 0, huge ? 1 << 18 : sent.value().length));
    }

    private static List<Bad> badRecords(Cluster cluster) {
        byte[] good = encode(cluster, counts("NAG", HOUR, "V", 1e6));
        byte[] unknownSchema = good.clone();
        unknownSchema[1] = 0x70;
        byte[] noise = new byte[900_000];
        new Random(1).nextBytes(noise);
        return List.of(
                new Bad(
                        null,
                        encode(cluster, counts("NAG", Instant.parse("2099-01-01T00:00:00Z"), "V", 1e6)),
                        "24 hours ahead"),
                new Bad("NAG", bytes("time,V\n2003-06-01,5"), "not Avro in Confluent's wire format"),
                new Bad("NAG", unknownSchema, "schema"),
                new Bad("NAG", Arrays.copyOf(good, good.length - 3), "cut short"),
                new Bad("NAG", new byte[0], "not Avro in Confluent's wire format"),
                new Bad("NAG", noise, "not Avro in Confluent's wire format"),
                new Bad("NAG", null, "null"),
                new Bad(null, encode(cluster, counts("XYZ", HOUR, "V", 1e6)), "unknown station 'XYZ'"),
                new Bad(null, encode(cluster, counts("NAG", HOUR, "UP", 1e6)), "unknown channel 'UP'"),
                new Bad(null, encode(cluster, counts("HOB", HOUR, "N3", 1e6)), "HOB has no channel N3"),
                new Bad(null, encode(cluster, counts("NAG", HOUR, "V", Double.NaN)), "NaN"),
                new Bad(null, encode(cluster, counts("NAG", HOUR.plusSeconds(1800), "V", 1e6)), "start of an hour"),
                new Bad(
                        null,
                        encode(cluster, counts("NAG", Instant.ofEpochMilli(Long.MIN_VALUE), "V", 1e6)),
                        "before 1900"),
                new Bad("HOB/" + HOUR, good, "key disagrees"));
    }

    private static MuonCounts counts(String station, Instant time, String channel, double count) {
        return new MuonCounts(station, time, Map.of(channel, count), null, true, "test", DataGrade.FINAL, HOUR);
    }

    private static byte[] encode(Cluster cluster, MuonCounts counts) {
        return cluster.serde(Topics.COUNTS).serializer().serialize(cluster.nameOf(Topics.COUNTS), counts);
    }

    private static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
    }
}
