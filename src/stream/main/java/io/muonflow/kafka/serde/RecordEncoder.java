package io.muonflow.kafka.serde;

import java.io.ByteArrayOutputStream;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.function.Uncheck;

/** Writes the records of one generated class as Avro's binary, with no schema. Thread-safe. */
public final class RecordEncoder {
    private static final byte[] NO_HEADER = {};

    private final DatumWriter<SpecificRecord> writer;

    public RecordEncoder(Class<? extends SpecificRecord> type) {
        SpecificData generated = SpecificData.getForClass(type);
        // Most bytes are in lists of small records, such as residuals, and those have generated code to write them.
        SpecificData model = new SpecificData();
        generated.getConversions().forEach(model::addLogicalTypeConversion);
        model.setCustomCoders(true);
        writer = new SpecificDatumWriter<>(generated.getSchema(type), model);
    }

    public byte[] encode(SpecificRecord value) {
        return encode(NO_HEADER, value);
    }

    /** The header, and then the record. */
    byte[] encode(byte[] header, SpecificRecord value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(header);
        Encoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        Uncheck.run(() -> {
            writer.write(value, encoder);
            encoder.flush();
        });
        return bytes.toByteArray();
    }
}
