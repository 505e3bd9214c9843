package io.muonflow.server.view;

import io.muonflow.kafka.serde.RecordEncoder;
import io.muonflow.results.Topic;
import org.apache.avro.message.RawMessageDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.function.Uncheck;

/** One topic's values as Avro without a schema id, so that reading the view never needs the registry. Thread-safe. */
final class ValueCodec<V extends SpecificRecord> {
    private final RecordEncoder encoder;
    private final RawMessageDecoder<V> decoder;

    ValueCodec(Topic<V> topic) {
        encoder = new RecordEncoder(topic.type());
        decoder = new RawMessageDecoder<>(SpecificData.getForClass(topic.type()), topic.schema());
    }

    byte[] encode(V value) {
        return encoder.encode(value);
    }

    V decode(byte[] bytes) {
        return Uncheck.get(() -> decoder.decode(bytes));
    }
}
