package io.muonflow.kafka.state;

import com.dynatrace.hash4j.hashing.Hashing;
import io.muonflow.results.Topic;
import java.io.ByteArrayOutputStream;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.function.Uncheck;

/** Sixty-four bits that tell whether a result is the one that was sent before. Ledgers store them. */
public final class ContentDigest<V extends SpecificRecord> {
    private final SpecificDatumWriter<V> writer;

    public ContentDigest(Topic<V> topic) {
        writer = new SpecificDatumWriter<>(topic.schema(), SpecificData.getForClass(topic.type()));
    }

    public long of(V result) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        Uncheck.run(() -> writer.write(result, encoder));
        Uncheck.run(encoder::flush);
        return Hashing.xxh3_64().hashBytesToLong(bytes.toByteArray());
    }
}
