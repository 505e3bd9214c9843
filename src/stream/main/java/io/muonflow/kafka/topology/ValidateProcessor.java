package io.muonflow.kafka.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.muonflow.avro.DeadLetter;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.input.InputDecoder;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Decodes and checks each input record. One that cannot be used becomes a dead letter, and the stream goes on. */
final class ValidateProcessor extends ContextualProcessor<byte[], byte[], String, ValidatedInput> {
    /** A dead letter too large for Kafka would stop the stream after all. */
    private static final int MOST_KEPT_BYTES = 256 << 10;

    private static final int LONGEST_CAUSE = 1_000;

    /** How one topic's records are read. */
    interface Reading {
        ValidatedInput of(String topic, Record<byte[], byte[]> record, Instant now);
    }

    private final Reading reading;
    private final RegistryRetry registryRetry;

    ValidateProcessor(Reading reading, RegistryRetry registryRetry) {
        this.reading = reading;
        this.registryRetry = registryRetry;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        ThreadInput.noteRecord();
        Instant now = Instant.ofEpochMilli(context().currentSystemTimeMs());
        // A new record, so that a producer's headers and timestamp travel no further.
        context().forward(new Record<>("", validate(record, now), now.toEpochMilli()));
    }

    private ValidatedInput validate(Record<byte[], byte[]> record, Instant now) {
        RecordMetadata origin = context().recordMetadata().orElseThrow();
        try {
            return registryRetry.withRegistry(() -> reading.of(origin.topic(), record, now));
        } catch (RuntimeException refusal) {
            if (!InputDecoder.isRefusal(refusal)) {
                throw refusal;
            }
            return new ValidatedInput.Refused(deadLetter(record, origin, String.valueOf(refusal.getMessage()), now));
        }
    }

    private static DeadLetter deadLetter(
            Record<byte[], byte[]> record, RecordMetadata origin, String cause, Instant now) {
        return new DeadLetter(
                origin.topic(),
                origin.partition(),
                origin.offset(),
                cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)),
                now,
                kept(record.key()),
                kept(record.value()),
                Stream.of(record.key(), record.value())
                        .anyMatch(bytes -> bytes != null && bytes.length > MOST_KEPT_BYTES),
                ingestOf(record));
    }

    /** Even an id that is itself at fault is kept, so that a replay does not send the record without it. */
    private static @Nullable String ingestOf(Record<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(Sender.INGEST_HEADER);
        return header == null || header.value() == null
                ? null
                : new String(header.value(), 0, Math.min(header.value().length, LONGEST_CAUSE), UTF_8);
    }

    private static @Nullable ByteBuffer kept(byte @Nullable [] bytes) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, MOST_KEPT_BYTES));
    }
}
