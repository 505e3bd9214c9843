package io.muonflow.kafka.serde;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Values of one generated Avro class in Confluent's wire format: a zero byte, the schema's id in four bytes, then the
 * record. {@link RecordSerdes} configures it, with Confluent's keys. It is thread-safe from then on.
 *
 * <p>Bytes that cannot be read throw {@link SerializationException}. A registry that gives no usable answer throws
 * {@link RegistryUnavailableException}, and the same call may succeed later. Null stays null both ways.
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {
    static final String AUTO_REGISTER = "auto.register.schemas";
    static final String VALUE_TYPE = "specific.avro.value.type";
    private static final String NAME_STRATEGY = "value.subject.name.strategy";

    private static final String SUBJECT_SUFFIX = "-value";
    private static final byte MAGIC = 0;
    private static final int HEADER_BYTES = 1 + Integer.BYTES;

    private volatile @Nullable Codec<T> codec;

    public AvroSerde() {}

    @Override
    public void configure(Map<String, ?> configs, boolean isKey) {
        SerdeSettings settings = new SerdeSettings(configs);
        if (!settings.text(NAME_STRATEGY).orElse(".TopicNameStrategy").endsWith(".TopicNameStrategy")) {
            throw SerdeSettings.invalid(NAME_STRATEGY, "must be TopicNameStrategy; others need Confluent's serde");
        }
        codec = new Codec<>(settings);
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, value) -> value == null ? null : configured().write(topic, value);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes == null ? null : configured().read(topic, bytes);
    }

    private Codec<T> configured() {
        return requireNonNull(codec, "Serde.configure has not been called");
    }

    /** The registry is asked once per topic and once per id. A failure is not remembered. */
    private static final class Codec<T extends SpecificRecord> {
        private final RegistryClient registry;
        private final boolean autoRegister;
        private final Class<? extends SpecificRecord> type;
        private final Map<String, PayloadWriter> writers = new ConcurrentHashMap<>();
        private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
        private final Map<Integer, PayloadReader<T>> readers = new ConcurrentHashMap<>();

        Codec(SerdeSettings settings) {
            registry = new RegistryClient(settings.values());
            autoRegister = settings.flag(AUTO_REGISTER, true);
            type = settings.subclass(VALUE_TYPE, SpecificRecord.class).orElseThrow();
        }

        byte[] write(String topic, T value) {
            return writers.computeIfAbsent(topic, unused -> writer(topic, value))
                    .write(value);
        }

        private PayloadWriter writer(String topic, T value) {
            String subject = topic + SUBJECT_SUFFIX;
            Schema schema = value.getSchema();
            int id = autoRegister ? registry.register(subject, schema) : registry.idOf(subject, schema);
            return new PayloadWriter(
                    ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(id).array(), new RecordEncoder(type));
        }

        T read(String topic, byte[] bytes) {
            if (bytes.length < HEADER_BYTES || bytes[0] != MAGIC) {
                throw new SerializationException(
                        "the bytes are not Avro in Confluent's wire format, which starts with a zero byte and a schema id");
            }
            int id = ByteBuffer.wrap(bytes).getInt(1);
            if (id < 0) {
                throw new SerializationException("the schema id " + id + " is negative");
            }
            return readers.computeIfAbsent(id, unused -> reader(topic, id)).read(bytes, HEADER_BYTES);
        }

        private PayloadReader<T> reader(String topic, int id) {
            Schema written = schemas.computeIfAbsent(id, unused -> registry.schema(id, topic + SUBJECT_SUFFIX));
            return new PayloadReader<>(written, type);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record PayloadWriter(byte[] header, RecordEncoder encoder) {
        byte[] write(SpecificRecord value) {
            try {
                return encoder.encode(header, value);
            } catch (RuntimeException e) {
                throw new SerializationException(
                        "the " + value.getSchema().getName() + " does not fit its schema: " + e.getMessage(), e);
            }
        }
    }
}
