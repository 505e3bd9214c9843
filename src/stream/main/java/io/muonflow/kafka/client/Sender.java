package io.muonflow.kafka.client;

import io.muonflow.observation.Observation;
import io.muonflow.problem.FailureException;
import io.muonflow.results.ObservationRecords;
import io.muonflow.results.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Sends records, and says at {@link #flush} whether the brokers have all of them. */
public final class Sender implements AutoCloseable {
    /** Names the ingest that has sent a record. */
    public static final String INGEST_HEADER = "muonflow.ingest";

    private final Cluster cluster;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    public Sender(Cluster cluster) {
        this.cluster = cluster;
        Map<String, Object> defaults = Map.of(
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4",
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10,
                ProducerConfig.LINGER_MS_CONFIG,
                50,
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                60_000);
        producer = new KafkaProducer<>(
                cluster.clientSettings(defaults), new ByteArraySerializer(), new ByteArraySerializer());
    }

    public void send(Observation observation) {
        send(observation, null);
    }

    /** The same under an ingest's id, if there is one. */
    public void send(Observation observation, @Nullable String ingest) {
        sendAny(
                ObservationRecords.topicOf(observation),
                ObservationRecords.keyOf(observation),
                ObservationRecords.toRecord(observation),
                ingest);
    }

    /** A null value withdraws the key. */
    public <V extends SpecificRecord> void send(Topic<V> topic, String key, @Nullable V value) {
        sendAny(topic, key, value, null);
    }

    public void sendBytes(String topic, byte @Nullable [] key, byte @Nullable [] value, @Nullable String ingest) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key, value);
        if (ingest != null) {
            record.headers().add(INGEST_HEADER, ingest.getBytes(StandardCharsets.UTF_8));
        }
        send(record);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the callback keeps a failure
    public void send(ProducerRecord<byte[], byte[]> record) {
        throwIfFailed();
        producer.send(record, (sent, problem) -> {
            if (problem != null) {
                failure.compareAndSet(null, problem);
            }
        });
    }

    /** Returns once every record so far is acknowledged, and throws a {@link FailureException} if any was not. */
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    /** Gives up on whatever has not been flushed. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private <V extends SpecificRecord> void sendAny(
            Topic<V> topic, String key, @Nullable SpecificRecord value, @Nullable String ingest) {
        String name = cluster.nameOf(topic);
        Serializer<V> serializer = cluster.serde(topic).serializer();
        byte[] bytes =
                value == null ? null : serializer.serialize(name, topic.type().cast(value));
        sendBytes(name, key.getBytes(StandardCharsets.UTF_8), bytes, ingest);
    }

    private void throwIfFailed() {
        Exception problem = failure.getAndSet(null);
        if (problem != null) {
            throw new FailureException(
                    "Kafka did not take every record (" + problem.getMessage() + "); sending them again is harmless",
                    problem);
        }
    }
}
