package io.muonflow.kafka.serde;

import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.errors.SerializationException;

/** Reads what one schema wrote into one generated class, by Avro's rules of resolution. Thread-safe. */
final class PayloadReader<T> {
    private final Schema written;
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

        try {
            LogicalTypes.requireSame(written, wanted);
            reader = new FastReaderBuilder(model).createDatumReader(written, wanted);
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    T read(byte[] bytes, int offset) {
        PayloadCheck.require(written, bytes, offset);
        try {
            return reader.read(null, DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null));
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    private SerializationException unreadable(Exception cause) {
        return new SerializationException(
                "the record does not fit our schema of " + written.getName() + ": " + cause.getMessage(), cause);
    }
}
