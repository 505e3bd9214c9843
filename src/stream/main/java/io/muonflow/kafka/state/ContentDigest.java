package io.muonflow.kafka.state;

import com.dynatrace.hash4j.hashing.Hashing;
import io.muonflow.kafka.serde.RecordEncoder;
import io.muonflow.results.Topic;
import org.apache.avro.specific.SpecificRecord;

/** Sixty-four bits that tell whether a result is the one that was sent before. Ledgers store them. */
public final class ContentDigest<V extends SpecificRecord> {
    private final RecordEncoder encoder;

    public ContentDigest(Topic<V> topic) {
        encoder = new RecordEncoder(topic.type());
    }

    public long of(V result) {
        return Hashing.xxh3_64().hashBytesToLong(encoder.encode(result));
    }
}
