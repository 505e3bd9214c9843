package io.muonflow.kafka.serde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.muonflow.avro.TestReading;
import io.muonflow.problem.BadInputException;
import io.muonflow.testing.TestCluster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroSerdeTest {
    private static final Map<String, Object> SETTINGS = Map.of(RegistryClient.URL, TestCluster.registryUrl());
    private static final Serde<TestReading> SERDE = RecordSerdes.create(TestReading.class, SETTINGS);
    private static final TestReading READING = new TestReading(
            "NAG", Instant.parse("1969-12-31T23:00:00Z"), Map.of("V", 2.5e6), List.of(850.0, 500.0), 1009.5);
    private static final String STATION_AND_TIME = """
            {"name": "station", "type": "string"}, {"name": "time", "type": "long"}""";

    @Test
    void writesAZeroByteTheIdOfTopicValueAndPlainAvro() {
        String topic = TestCluster.uniqueName();
        byte[] bytes = SERDE.serializer()
                .serialize(topic, new TestReading("NAG", Instant.ofEpochMilli(-1), Map.of(), List.of(1.0), null));

        int id = new RegistryClient(SETTINGS).idOf(topic + "-value", TestReading.SCHEMA$);
        assertThat(bytes).isEqualTo(framed(id, "06 4e4147  01  00  02 000000000000f03f 00  00"));
    }

    @Test
    void readsWhatItWroteOnManyThreadsAtOnce() {
        Serde<TestReading> fresh = RecordSerdes.create(TestReading.class, SETTINGS);
        IntStream.range(0, 2_000).parallel().forEach(hour -> {
            TestReading reading = new TestReading(
                    "S" + hour, Instant.ofEpochSecond(3600L * hour), Map.of("V", 1.0 * hour), List.of(), null);
            byte[] bytes = fresh.serializer().serialize("readings" + hour % 3, reading);
            assertThat(fresh.deserializer().deserialize("readings", bytes)).hasToString(reading.toString());
        });
    }

    @Test
    void passesATombstoneThrough() {
        assertThat(SERDE.serializer().serialize("readings", null)).isNull();
        assertThat(read(null)).isNull();
    }

    @Test
    void trustsNoClassThatASchemaNames() {
        byte[] foreign = framed(register("""
                {"type": "record", "name": "ProcessBuilder", "namespace": "java.lang", "fields": []}"""), "");
        assertBadRecord(foreign, "type ProcessBuilder, not TestReading");
        assertThat(ClassSecurityValidator.getGlobal().isTrusted(ProcessBuilder.class))
                .isFalse();
    }

    @Test
    void resolvesAnotherVersionOfTheSchema() throws IOException {
        Schema other = new Schema.Parser().parse(reading("""
                {"name": "note", "type": {"type": "array", "items": "string"}},
                {"name": "pressure", "type": "float"},
                {"name": "time", "type": "long"},
                {"name": "station", "type": {"type": "string", "java-class": "java.io.FileOutputStream"}}"""));
        GenericData.Record record = new GenericData.Record(other);
        record.put("note", List.of("unknown to us"));
        record.put("pressure", 1000.5f);
        record.put("time", 3_600_000L);
        record.put("station", "HOB");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(framed(register(other.toString()), ""));
        new GenericDatumWriter<>(other).write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));

        assertThat(read(bytes.toByteArray()))
                .hasToString(
                        new TestReading("HOB", Instant.ofEpochSecond(3600), Map.of(), List.of(), 1000.5).toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            feffffff0f                      | claims a value of 2147483647 bytes where 0 are left
            01                              | claims a value of -1 bytes
            00 00 feffffff0f                | claims more items
            00 00 00 feffffff0f             | claims more items
            00 00 00 ffffffffffffffffff01   | claims more items
            00 00 00 01 7e 0000000000000000 | misstates the size
            00 00 00 00 04                  | case 2 of an Avro union of 2
            00 00 00 00 00 0000             | followed by 2 stray bytes
            00 00 00 00 02 0000             | cut short
            00 ffffffffffffffffffffff       | malformed number
            """)
    void refusesAHostileBody(String hex, String cause) {
        assertBadRecord(framed(register(TestReading.SCHEMA$.toString()), hex), cause);
    }

    @Test
    void refusesAHostileHeader() {
        assertBadRecord(new byte[0], "not Avro");
        assertBadRecord(new byte[4], "not Avro");
        assertBadRecord("{\"station\": \"NAG\"}".getBytes(StandardCharsets.UTF_8), "not Avro");
        assertBadRecord(framed(-1, "00"), "negative");
        assertBadRecord(framed(987_654, "00"), "no schema with the id 987654");
    }

    @Test
    void refusesARecordThatMeansSomethingElse() {
        assertBadRecord(framed(register("\"string\""), "00"), "type string, not TestReading");
        assertBadRecord(
                framed(register(reading(STATION_AND_TIME).replace("TestReading", "Order")), "00 00"), "type Order");
        assertBadRecord(framed(register(reading("{\"name\": \"time\", \"type\": \"long\"}")), "00"), "station");
        String micros =
                STATION_AND_TIME.replace("\"long\"", "{\"type\": \"long\", \"logicalType\": \"timestamp-micros\"}");
        assertBadRecord(framed(register(reading(micros)), "00 00"), "time is timestamp-micros, not timestamp-millis");
    }

    @Test
    @Timeout(60)
    void refusesASchemaThatMakesMuchWorkOfFewBytes() {
        String nulls = """
                , {"name": "x", "type": {"type": "array", "items": "null"}}""";
        assertBadRecord(
                framed(register(reading(STATION_AND_TIME + nulls)), "00 00 feffffff0f 00"), "claims more items");
        String endless = """
                , {"name": "x", "type": "TestReading"}""";
        assertBadRecord(
                framed(register(reading(STATION_AND_TIME + endless)), "00".repeat(100_000)), "nested too deeply");

        String doubling = "{\"type\": \"record\", \"name\": \"L0\", \"fields\": []}";
        for (int level = 1; level <= 50; level++) {
            doubling = """
                    {"type": "record", "name": "L%d", "fields": [{"name": "a", "type": %s}, {"name": "b", "type": "L%d"}]}""".formatted(level, doubling, level - 1);
        }
        int id = register(reading(STATION_AND_TIME + ", {\"name\": \"x\", \"type\": " + doubling + "}"));
        assertBadRecord(framed(id, "00 00"), "more values than it can hold");
    }

    @Test
    @Timeout(120)
    void damagedBytesAreReadOrRefusedInLittleMemory() {
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] whole = written();
        read(whole);
        SplittableRandom random = new SplittableRandom(1832);
        int refused = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] bytes =
                    Arrays.copyOf(whole, random.nextBoolean() ? whole.length : random.nextInt(6, 2 * whole.length));
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                int from = random.nextInt(5, bytes.length);
                Arrays.fill(bytes, from, Math.min(bytes.length, from + random.nextInt(1, 5)), (byte) random.nextInt());
            }
            long before = memory.getCurrentThreadAllocatedBytes();
            try {
                read(bytes);
            } catch (SerializationException e) {
                refused++;
            }
            assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(2 << 20);
        }
        assertThat(refused).isBetween(1_000, 19_000);
    }

    @Test
    void withoutAutomaticRegistrationUsesOnlyWhatIsRegistered() {
        String topic = TestCluster.uniqueName();
        Serde<TestReading> careful = RecordSerdes.create(
                TestReading.class,
                Map.of(RegistryClient.URL, TestCluster.registryUrl(), "auto.register.schemas", "false"));

        assertThatThrownBy(() -> careful.serializer().serialize(topic, READING))
                .hasMessageContaining("is not registered");
        new RegistryClient(SETTINGS).register(topic + "-value", TestReading.SCHEMA$);
        assertThat(careful.serializer().serialize(topic, READING)).isEqualTo(written());
    }

    @Test
    void oneSettingSwapsInAnotherSerde() {
        Serde<?> other =
                RecordSerdes.create(TestReading.class, Map.of(RecordSerdes.SERDE_CLASS, OtherSerde.class.getName()));

        assertThat(((OtherSerde) other).configs)
                .containsEntry("specific.avro.reader", true)
                .containsEntry("specific.avro.value.type", TestReading.class.getName());
        assertThatThrownBy(() -> RecordSerdes.create(TestReading.class, Map.of(RecordSerdes.SERDE_CLASS, "no.Such")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no.Such, which is not on the class path");
    }

    public static final class OtherSerde extends Serdes.WrapperSerde<String> {
        final Map<String, Object> configs = new HashMap<>();

        public OtherSerde() {
            super(Serdes.String().serializer(), Serdes.String().deserializer());
        }

        @Override
        public void configure(Map<String, ?> given, boolean isKey) {
            configs.putAll(given);
        }
    }

    private static void assertBadRecord(byte[] bytes, String cause) {
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining(cause)
                .matches(failure -> !RegistryUnavailableException.isCauseOf(failure));
    }

    private static TestReading read(byte[] bytes) {
        return SERDE.deserializer().deserialize("readings", bytes);
    }

    private static byte[] written() {
        return SERDE.serializer().serialize("readings", READING);
    }

    private static String reading(String fields) {
        return "{\"type\": \"record\", \"name\": \"TestReading\", \"namespace\": \"org.example\", \"fields\": ["
                + fields + "]}";
    }

    private static int register(String schema) {
        return new RegistryClient(SETTINGS).register(TestCluster.uniqueName(), new Schema.Parser().parse(schema));
    }

    private static byte[] framed(int id, String hex) {
        return HexFormat.of().parseHex("00%08x".formatted(id) + hex.replace(" ", ""));
    }
}
