package io.muonflow.kafka.serde;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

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
        writer = new SpecificDatumWriter<>(generated.getSchema(type), model) {
            /** Avro would look up each optional number by the name of its type. */
            @Override
            protected int resolveUnion(Schema union, @Nullable Object value) {
                List<Schema> branches = union.getTypes();
                boolean optional = branches.size() == 2 && branches.get(0).getType() == Schema.Type.NULL;
                if (optional) {
                    return value == null ? 0 : 1;
                }
                return super.resolveUnion(union, value);
            }
        };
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
