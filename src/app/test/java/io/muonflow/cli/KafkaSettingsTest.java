package io.muonflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaSettingsTest {
    @TempDir
    Path folder;

    @Test
    void theEnvironmentWinsOverTheFile() throws IOException {
        Map<String, String> environment = Map.of(
                "MUONFLOW_KAFKA_LINGER_MS", "7",
                "MUONFLOW_KAFKA_ACKS", "",
                "MUONFLOW_KAFKA_MUONFLOW_ROCKSDB_MEMORY_MB", "64",
                "MUONFLOW_KAFKA_A__B___C", "spelt",
                "KAFKA_RETRIES", "1");

        assertThat(KafkaSettings.of(file("linger.ms=5\nacks=all\n"), environment))
                .isEqualTo(
                        Map.of("linger.ms", "7", "acks", "all", "muonflow.rocksdb.memory.mb", "64", "a_b-c", "spelt"));
    }

    @Test
    void readsAFileAsNotepadSavesIt() throws IOException {
        assertThat(KafkaSettings.of(file("\uFEFFsecurity.protocol = SSL \r\nreplication.factor=3 \r\n"), Map.of()))
                .isEqualTo(Map.of("security.protocol", "SSL", "replication.factor", "3"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void readsEachEncoding(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("other"), "ssl.key.password=São".getBytes(encoding));

        assertThat(KafkaSettings.of(file, Map.of())).isEqualTo(Map.of("ssl.key.password", "São"));
    }

    @Test
    void aMalformedLoginDoesNotShowItsPassword() throws IOException {
        Path file = file("sasl.jaas.config=a.Module required username=me password=open sesame;");

        Run run = Run.of("status", "--debug", "--kafka-settings", file, "--server", nobody());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("sasl.jaas.config").doesNotContain("sesame");
    }

    @Test
    void aReplicationFactorThatIsNoNumberIsNamed() throws IOException {
        Run run = Run.of("status", "--kafka-settings", file("replication.factor=three"), "--server", nobody());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("replication.factor must be a number");
    }

    @Test
    void theSettingsCanNameTheCluster() throws IOException {
        String registry = "http://" + nobody();
        Path both = file("bootstrap.servers=" + nobody() + "\nschema.registry.url=" + registry);

        assertThat(Run.of("status", "--kafka-settings", both).err()).contains(registry + " cannot be reached");
    }

    private static String nobody() {
        return "127.0.0.1:" + Child.freePort();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("kafka.properties"), text);
    }

    @Test
    void aClusterInTheSettingsLeavesAReportOfFilesAloneAndIsNamedBesideAServer() throws IOException {
        Path both = file("bootstrap.servers=" + nobody() + "\nschema.registry.url=http://" + nobody());
        Path input = folder.resolve("input");
        Run.ok("simulate", "--from", "2003-01-06", "--to", "2003-01-07", "--out", input);

        Run.ok("report", input, "--kafka-settings", both, "--out", folder.resolve("report"));

        assertThat(folder.resolve("report/index.html")).content().contains("from files");
        assertThat(Run.of("status", "--kafka-settings", both, "--server", nobody())
                        .err())
                .contains("the setting bootstrap.servers");
    }
}
