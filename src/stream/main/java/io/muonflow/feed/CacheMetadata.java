package io.muonflow.feed;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.muonflow.format.AtomicTextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Small records that the cache keeps about its files, as JSON. */
final class CacheMetadata {
    private static final ObjectMapper JSON = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private CacheMetadata() {}

    /** Empty if the file is missing or damaged, which costs only another download. */
    static <T> Optional<T> read(Path file, Class<T> type) {
        try {
            return Optional.ofNullable(JSON.readValue(file.toFile(), type));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static void write(Path file, Object metadata) throws IOException {
        AtomicTextFile.write(file, out -> out.write(JSON.writeValueAsString(metadata)));
    }
}
