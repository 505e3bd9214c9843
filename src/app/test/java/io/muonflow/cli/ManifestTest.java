package io.muonflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestTest {
    /** The SHA-256 of no bytes. */
    private static final String OF_NOTHING = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

    @TempDir
    private Path folder;

    @Test
    void itNamesAllThatItTakesToMakeTheTablesAgain() throws IOException {
        Path input = folder.resolve("input");
        Run.ok("simulate", "--from", "2003-01-06", "--to", "2003-01-12", "--stations", "HOB,OULU", "--out", input);
        Path empty = Files.createFile(folder.resolve("empty.toml"));

        Run run = Run.ok(
                "analyze",
                input,
                "--config",
                empty,
                "--temperature",
                "off",
                "--only",
                "yearly",
                "--out",
                folder.resolve("first"));
        JsonNode manifest = manifestIn("first");

        assertThat(run.out()).containsPattern("daily wave 0\\.\\d\\d% at [\\d.]+ h \\[simulated]");
        assertThat(manifest.get("command").toString()).contains("analyze", "--temperature");
        assertThat(manifest.get("simulated").asBoolean()).isTrue();
        assertThat(manifest.get("inputs")).hasSize(5);
        assertThat(manifest.at("/inputs/4/file").asText()).isEqualTo(empty.toString());
        assertThat(manifest.at("/inputs/4/sha256").asText()).isEqualTo(OF_NOTHING);
        assertThat(manifest.get("credits").toString())
                .contains("arXiv:2409.03182")
                .doesNotContain("nmdb");
        assertThat(manifest.get("tables").findValuesAsText("file"))
                .contains("daily-wave.csv")
                .doesNotContain("conditions.csv");

        Path settings = Files.writeString(
                folder.resolve("stated.toml"), manifest.get("settings").asText());
        Run.ok("analyze", input, "--config", settings, "--only", "yearly", "--out", folder.resolve("again"));

        assertThat(manifestIn("again").get("fingerprint")).isEqualTo(manifest.get("fingerprint"));
        assertThat(manifestIn("again").get("tables")).isEqualTo(manifest.get("tables"));
    }

    @Test
    void measuredCountsAreCreditedAndSecretsStayOut() throws IOException {
        Path counts = Files.writeString(
                folder.resolve("monitors.csv"),
                "time,OULU\n2020-01-01T00:00:00Z,400000\n2020-01-01T01:00:00Z,400100\n");
        Path config = Files.writeString(
                folder.resolve("mine.toml"),
                "[[delivery.webhooks]]\nname = 'pager'\nurl = 'http://127.0.0.1:1/hook'\nsecret = 'a-secret-that-is-long-enough'\n");

        Run.ok("analyze", counts, "--config", config, "--out", folder.resolve("out"));

        assertThat(manifestIn("out").toString())
                .contains("www.nmdb.eu", "University of Oulu")
                .doesNotContain("a-secret", "/hook");
    }

    private JsonNode manifestIn(String name) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(name).resolve("manifest.json").toFile());
    }

    @Test
    void simulatedCountsThatAreInNoYearAreLabelled() throws IOException {
        Path input = folder.resolve("input");
        Run.ok("simulate", "--from", "2003-01-06", "--to", "2003-01-07", "--stations", "HOB", "--out", input);

        Run.ok("analyze", input, "--pair-stations", "NAG", "--out", folder.resolve("out"));

        assertThat(manifestIn("out").get("simulated").asBoolean()).isTrue();
    }
}
