package io.muonflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.muonflow.avro.ComputationFailure;
import io.muonflow.config.Configuration;
import io.muonflow.format.Sha256;
import io.muonflow.kafka.client.Sender;
import io.muonflow.method.Analysis;
import io.muonflow.method.Method;
import io.muonflow.results.Topics;
import io.muonflow.testing.Served;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One deployment seen three ways: by export, by HAPI and by the report. */
class ServedResultsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path folder;

    private static Served served;

    @BeforeAll
    static void serve() {
        Run.ok("simulate", "--from", "2003-01-06", "--to", "2003-02-01", "--out", folder.resolve("input"));
        served = Served.start(folder.resolve("data"));
        Run.ok("ingest", folder.resolve("input"), "--server", served.url());
        Run.ok("export", "--out", folder.resolve("tables"), "--server", served.url());
    }

    @AfterAll
    static void stop() throws InterruptedException {
        served.close();
    }

    @Test
    void theManifestOfAnExportHasTheServersSettingsAndWhatWasIngested() throws IOException {
        JsonNode manifest = JSON.readTree(folder.resolve("tables/manifest.json").toFile());

        assertThat(manifest.get("fingerprint").asText())
                .isEqualTo(Analysis.defaults().fingerprint());
        assertThat(Configuration.parse(manifest.get("settings").asText()).method())
                .isEqualTo(Method.defaults());
        assertThat(manifest.get("inputs")).hasSize(5).allSatisfy(input -> {
            assertThat(Sha256.ofFile(Path.of(input.get("file").asText())))
                    .contains(input.get("sha256").asText());
            assertThat(input.get("state").asText()).isEqualTo("sent");
        });
    }

    /** Each row by its columns' names. No cell of these tables is quoted. */
    private static List<Map<String, String>> exported(String file) throws IOException {
        List<String[]> lines = Files.readAllLines(folder.resolve("tables").resolve(file)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    /** Each record as export spells it: a fill is empty, and a flag is true or false. */
    private static List<Map<String, String>> hapi(String dataset) throws IOException {
        JsonNode reply;
        try (InputStream body = URI.create(
                        served.url() + "/hapi/data?format=json&start=2003&stop=2004&dataset=" + dataset)
                .toURL()
                .openStream()) {
            reply = JSON.readTree(body);
        }
        List<Map<String, String>> records = new ArrayList<>();
        for (JsonNode record : reply.path("data")) {
            Map<String, String> cells = new HashMap<>();
            for (int i = 0; i < record.size(); i++) {
                JsonNode parameter = reply.get("parameters").get(i);
                String text = record.get(i).isArray()
                        ? record.get(i).toString()
                        : record.get(i).asText();
                if (parameter.get("description").asText().endsWith("0 for no.")) {
                    text = Boolean.toString(text.equals("1"));
                }
                cells.put(
                        parameter.get("name").asText().toLowerCase(Locale.ROOT),
                        text.equals(parameter.get("fill").asText()) ? "" : text);
            }
            records.add(cells);
        }
        return records;
    }

    @Test
    void hapisDataEqualsExports() throws IOException {
        List<Map<String, String>> conditions = exported("conditions.csv");
        List<Map<String, String>> days = exported("days.csv");
        days.forEach(day -> {
            day.putAll(Map.of("time", day.remove("date") + "T00:00:00Z", "simulated", "true"));
            day.remove("missing_channels");
        });
        Map<String, String> spectrum = new HashMap<>();
        for (String column : List.of("theta_pct", "sigma_pct")) {
            spectrum.put(
                    column,
                    exported("spectrum.csv").stream()
                            .filter(row -> row.get("estimator").equals("paper"))
                            .map(row -> row.get(column))
                            .collect(Collectors.joining(",", "[", "]")));
        }

        // The server's view follows the topics a moment after export has read them.
        await().atMost(Served.PATIENCE).ignoreExceptions().untilAsserted(() -> {
            assertThat(hapi("conditions")).hasSize(27 * 24).isEqualTo(conditions);
            assertThat(hapi("sectors")).hasSize(27).isEqualTo(days);
            assertThat(hapi("spectra"))
                    .singleElement()
                    .satisfies(year -> assertThat(year).containsAllEntriesOf(spectrum));
        });
    }

    @Test
    void theServersReportIsThatOfTheFiles() throws IOException {
        Run.ok("report", "--server", served.url(), "--out", folder.resolve("served"));
        Run.ok("report", folder.resolve("input"), "--out", folder.resolve("files"));

        List<String> server =
                List.of(Files.readString(folder.resolve("served/index.html")).split("<h2 id=\"provenance\">", -1));
        List<String> files =
                List.of(Files.readString(folder.resolve("files/index.html")).split("<h2 id=\"provenance\">", -1));
        assertThat(server.get(0)).contains("spectrum-2003.svg").isEqualTo(files.get(0));
        String resultSum = Pattern.compile("[0-9a-f]{64}  spectra 2003/paper")
                .matcher(files.get(1))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        assertThat(server.get(1)).contains(resultSum);
        assertThat(files.get(1)).contains(sha256(folder.resolve("input/NAG.counts.csv")) + "  NAG.counts.csv");
    }

    private static String sha256(Path file) throws IOException {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void aReportWithOtherSettingsThanTheServersIsRefused() {
        Run run = Run.of("report", "--server", served.url(), "--temperature", "off", "--out", folder.resolve("other"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("the server's configuration is");
        assertThat(folder.resolve("other/index.html")).doesNotExist();
    }

    @Test
    void aReportNeedsFilesOrAServerButNotBoth() {
        assertThat(Run.of("report", "--out", folder.resolve("none")).err()).contains("either files or --server");
        assertThat(Run.of("report", folder, "--server", served.url(), "--out", folder.resolve("none"))
                        .err())
                .contains("not both");
    }

    @Test
    void aReportWarnsOfAYearThatCouldNotBeComputed() {
        String fingerprint = Analysis.defaults().fingerprint();
        try (Sender sender = new Sender(served.cluster())) {
            sender.send(
                    Topics.FAILURES,
                    "year/1999",
                    new ComputationFailure("year/1999", "no memory", Instant.EPOCH, fingerprint));
            sender.flush();
        }

        assertThat(Run.ok("report", "--server", served.url(), "--out", folder.resolve("failed"))
                        .err())
                .contains("year/1999 is missing", "no memory");
    }
}
