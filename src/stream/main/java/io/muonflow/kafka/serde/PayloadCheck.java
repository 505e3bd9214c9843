package io.muonflow.kafka.serde;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.common.errors.SerializationException;

/**
 * Checks untrusted bytes against their schema before Avro decodes them, since Avro allocates whatever a length claims.
 * Bytes that pass are exactly one value, and decode in time and memory proportional to their length.
 */
final class PayloadCheck {
    private static final int MAX_DEPTH = 64;

    /** Nulls and empty records take no bytes, so bytes alone do not bound the work. */
    private static final int VALUES_PER_BYTE = 4;

    private static final int EXTRA_VALUES = 1_000;

    private final BinaryDecoder in;
    private long valuesLeft;

    private PayloadCheck(byte[] bytes, int offset) {
        in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
        valuesLeft = EXTRA_VALUES + (long) VALUES_PER_BYTE * bytes.length;
    }

    /** Throws a {@link SerializationException} unless the bytes from the offset on are one value of the schema. */
    static void require(Schema schema, byte[] bytes, int offset) {
        PayloadCheck check = new PayloadCheck(bytes, offset);
        try {
            check.skipValue(schema, 0);
        } catch (EOFException e) {
            throw new SerializationException("the record is cut short", e);
        } catch (IOException e) {
            throw new SerializationException("the record holds a malformed number", e);
        }
        if (check.in.remainingBytes() > 0) {
            throw new SerializationException("the record is followed by " + check.in.remainingBytes() + " stray bytes");
        }
    }

    private void skipValue(Schema schema, int depth) throws IOException {
        if (depth > MAX_DEPTH || --valuesLeft < 0) {
            throw new SerializationException("the record is nested too deeply, or claims more values than it can hold");
        }
        switch (schema.getType()) {
            case NULL -> {}
            case BOOLEAN -> in.readBoolean();
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case FLOAT -> in.readFloat();
            case DOUBLE -> in.readDouble();
            case STRING, BYTES -> skipBytes(in.readLong());
            case FIXED -> skipBytes(schema.getFixedSize());
            case ENUM ->
                checkedIndex("enum", in.readInt(), schema.getEnumSymbols().size());
            case UNION -> {
                List<Schema> branches = schema.getTypes();
                skipValue(branches.get(checkedIndex("union", in.readInt(), branches.size())), depth + 1);
            }
            case ARRAY -> skipBlocks(schema.getElementType(), false, depth + 1);
            case MAP -> skipBlocks(schema.getValueType(), true, depth + 1);
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    skipValue(field.schema(), depth + 1);
                }
            }
        }
    }

    /** Avro writes arrays and maps in blocks. One with a negative count also states its size, which Avro trusts. */
    private void skipBlocks(Schema item, boolean keyed, int depth) throws IOException {
        for (long count = in.readLong(); count != 0; count = in.readLong()) {
            if (count > valuesLeft || count < -valuesLeft) {
                throw new SerializationException("the record claims more items than it can hold");
            }
            long statedSize = count < 0 ? in.readLong() : 0;
            int before = in.remainingBytes();
            for (long left = Math.abs(count); left > 0; left--) {
                if (keyed) {
                    skipBytes(in.readLong());
                }
                skipValue(item, depth);
            }
            if (count < 0 && statedSize != (long) before - in.remainingBytes()) {
                throw new SerializationException("the record misstates the size of a block of items");
            }
        }
    }

    private void skipBytes(long length) throws IOException {
        if (length < 0 || length > in.remainingBytes()) {
            throw new SerializationException(
                    "the record claims a value of " + length + " bytes where " + in.remainingBytes() + " are left");
        }
        in.skipFixed((int) length);
    }

    private static int checkedIndex(String kind, int index, int choices) {
        if (index < 0 || index >= choices) {
            throw new SerializationException(
                    "the record picks case " + index + " of an Avro " + kind + " of " + choices);
        }
        return index;
    }
}
