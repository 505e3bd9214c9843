package io.muonflow.kafka.state;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/**
 * A rotation's summary, on its way to a later stage and in that stage's store: the fingerprint, then the value in Smile.
 * One with another fingerprint reads as null, so a summary's shape may change whenever the fingerprint does.
 */
public final class SummarySerde<T> implements Serde<T> {
    private static final ObjectMapper SMILE = SmileMapper.builder()
            .addModule(new JavaTimeModule())
            .addMixIn(PerDirection.class, PerDirectionForm.class)
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    private final Class<T> type;
    private final byte[] fingerprint;

    public SummarySerde(Class<T> type, String fingerprint) {
        this.type = type;
        this.fingerprint = fingerprint.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, summary) -> summary == null ? null : write(summary);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes != null && isCurrent(bytes) ? read(bytes) : null;
    }

    private boolean isCurrent(byte[] bytes) {
        return Arrays.equals(bytes, 0, fingerprint.length, fingerprint, 0, fingerprint.length);
    }

    private byte[] write(T summary) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(fingerprint);
        Uncheck.run(() -> SMILE.writeValue(out, summary));
        return out.toByteArray();
    }

    private T read(byte[] bytes) {
        return Uncheck.get(() -> SMILE.readValue(bytes, fingerprint.length, bytes.length - fingerprint.length, type));
    }

    /** Tells Jackson how to write and read a {@link PerDirection}, which itself knows nothing of Jackson. */
    abstract static class PerDirectionForm {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static PerDirection of(Map<Direction, Double> values) {
            return PerDirection.of(values);
        }

        @JsonValue
        abstract Map<Direction, Double> asMap();
    }
}
