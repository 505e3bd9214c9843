package io.muonflow.server.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.muonflow.results.PlainJson;
import java.io.IOException;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecord;

/** The JSON of the API's replies. A topic's record appears as {@link PlainJson} writes it. */
final class ReplyJson {
    static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .build())
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .registerModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addSerializer(SpecificRecord.class, new JsonSerializer<SpecificRecord>() {
                        @Override
                        public void serialize(SpecificRecord record, JsonGenerator out, SerializerProvider provider)
                                throws IOException {
                            out.writeTree(PlainJson.of(record));
                        }
                    }));

    private ReplyJson() {}
}
