package io.muonflow.kafka.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.kafka.client.Cluster;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamSettingsTest {
    private static final String FETCH = "fetch.max.bytes";

    @Test
    void onlyTheStreamThreadsFetchLittleAtATime() {
        StreamsConfig config = with(Map.of());

        assertThat(config.getMainConsumerConfigs("group", "client", 1)).containsEntry(FETCH, 64 << 10);
        assertThat(config.getRestoreConsumerConfigs("client")).doesNotContainKey(FETCH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "consumer.", "main.consumer."})
    void aUsersFetchSizeWins(String prefix) {
        assertThat(with(Map.of(prefix + FETCH, "1000000")).getMainConsumerConfigs("group", "client", 1))
                .containsEntry(FETCH, "1000000");
    }

    private static StreamsConfig with(Map<String, String> settings) {
        return StreamSettings.of(new Cluster("127.0.0.1:1", "http://127.0.0.1:2", "test", settings), Path.of("state"));
    }
}
