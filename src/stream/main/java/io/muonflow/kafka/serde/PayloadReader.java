package io.muonflow.kafka.serde;

import static org.apache.avro.SchemaNormalization.toParsingForm;

import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.errors.SerializationException;

/** Reads what one schema wrote into one generated class, by Avro's rules of resolution. Thread-safe. */
final class PayloadReader<T> {
    private final Schema written;
    private final boolean isOwnSchema;
    private final DatumReader<T> reader;

    PayloadReader(Schema written, Class<?> type) {
        SpecificData model = SpecificData.getForClass(type);
        Schema wanted = model.getSchema(type);
        // Avro's resolution ignores the name, and would read any record whose fields happen to fit.
        if (written.getType() != Schema.Type.RECORD
                || !(written.getName().equals(wanted.getName())
                        || wanted.getAliases().contains(written.getFullName()))) {
            throw new SerializationException(
                    "the record is of the type " + written.getName() + ", not " + wanted.getName());
        }
        this.written = written;
        this.isOwnSchema = toParsingForm(written).equals(toParsingForm(wanted));

        try {
            LogicalTypes.requireSame(written, wanted);
            reader = new FastReaderBuilder(model).createDatumReader(written, wanted);
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    /**
     * Avro holds each length against the bytes that are left, which bounds the work for our own schemas. Another may be
     * recursive, or have items that take no bytes, so its records are checked first. The check also names a fault best.
     */
    T read(byte[] bytes, int offset) {
        if (!isOwnSchema) {
            PayloadCheck.require(written, bytes, offset);
        }
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
        T value;
        try {
            value = reader.read(null, in);
        } catch (IOException | RuntimeException e) {
            PayloadCheck.require(written, bytes, offset);
            throw unreadable(e);
        }
        if (in.remainingBytes() > 0) {
            throw new SerializationException("the record is followed by " + in.remainingBytes() + " stray bytes");
        }
        return value;
    }

    private SerializationException unreadable(Exception cause) {
        return new SerializationException(
                "the record does not fit our schema of " + written.getName() + ": " + cause.getMessage(), cause);
    }
}
