package io.muonflow.server.hapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.javalin.Javalin;
import io.muonflow.avro.CorrectedCountsHour;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.problem.FailureException;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ReplyBudget;
import io.muonflow.server.view.ResultView;
import io.muonflow.simulation.ForbushDecrease;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.Simulation;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.SharedData;
import io.muonflow.testing.Sketch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The protocol, against the specification. That the data equals export's is tested on a running server. */
class HapiTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String COUNTS = "/data?dataset=counts_NAG&";
    private static final String DAY = "start=2003-01-07Z&stop=2003-01-08Z";

    private static ResultView view;
    private static ResultView empty;
    private static volatile ResultView served;
    private static volatile boolean ready;
    private static Javalin server;

    private record Reply(int status, String phrase, HttpURLConnection headers, byte[] body) {
        String text() {
            return new String(body, StandardCharsets.UTF_8);
        }

        JsonNode json() throws IOException {
            return JSON.readTree(body);
        }
    }

    @BeforeAll
    static void serve(@TempDir Path folder) {
        view = new ResultView(folder.resolve("view"), Sketch.ANALYSIS.fingerprint());
        empty = new ResultView(folder.resolve("empty"), Sketch.ANALYSIS.fingerprint());
        Results results = Analyses.batch(Sketch.ANALYSIS, Sketch.twoRotations(1, new Rotation(2313)));
        results.topics().forEach(topic -> copy(results, topic));
        Instant onset = Instant.parse("2003-01-20T00:00:00Z");
        copy(
                Analyses.batch(
                        Sketch.ANALYSIS,
                        new Simulation(Sketch.ANALYSIS, Scenario.of(1).with(new ForbushDecrease(onset, 4)))
                                .observations(
                                        Span.ofDay(Utc.dayOf(onset)).widened(Duration.ofDays(8), Duration.ofDays(3)))
                                .toList()),
                Topics.EVENTS);
        server = Javalin.create(config -> new Hapi(
                                () -> ready,
                                () -> served,
                                () -> Sketch.ANALYSIS,
                                ReplyBudget.ofThisHeap(),
                                "duty@example.org")
                        .addTo(config.routes))
                .start("127.0.0.1", 0);
    }

    private static <V extends SpecificRecord> void copy(Results results, Topic<V> topic) {
        results.of(topic).forEach((key, value) -> view.accept(topic, key, value));
    }

    @BeforeEach
    void reset() {
        served = view;
        ready = true;
    }

    @AfterAll
    static void stop() {
        server.stop();
        view.close();
        empty.close();
    }

    private static Reply get(String path) throws IOException {
        return ask("GET", path, "identity");
    }

    /** The older client, since it shows the status line's words. */
    private static Reply ask(String method, String path, String encoding) throws IOException {
        HttpURLConnection http = (HttpURLConnection) URI.create("http://127.0.0.1:" + server.port() + "/hapi" + path)
                .toURL()
                .openConnection();
        http.setRequestMethod(method);
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Accept-Encoding", encoding);
        try (InputStream body = http.getResponseCode() < 400 ? http.getInputStream() : http.getErrorStream()) {
            return new Reply(http.getResponseCode(), http.getResponseMessage(), http, body.readAllBytes());
        }
    }

    static List<String> datasets() throws IOException {
        served = view;
        ready = true;
        return get("/catalog").json().findValuesAsText("id");
    }

    private static String whole(String dataset) throws IOException {
        JsonNode info = get("/info?dataset=" + dataset).json();
        return "/data?dataset=" + dataset + "&start=" + info.get("startDate").asText() + "&stop="
                + info.get("stopDate").asText();
    }

    @Test
    void theCatalogListsWhatHasRecords() throws IOException {
        assertThat(datasets())
                .startsWith("conditions", "counts_HOB", "counts_NAG", "sectors", "spectra")
                .contains("solar_wind", "events");
    }

    @Test
    void sectorsRunInTimeOrderWhereRotationsHaveThreeDigits(@TempDir Path folder) throws IOException {
        try (ResultView early = new ResultView(folder.resolve("view"), Sketch.ANALYSIS.fingerprint())) {
            for (int rotation : new int[] {961, 2313}) {
                Results results = Analyses.batch(Sketch.ANALYSIS, Sketch.twoRotations(1, new Rotation(rotation)));
                results.of(Topics.DAYS).forEach((key, days) -> early.accept(Topics.DAYS, key, days));
                results.of(Topics.YEARS).forEach((key, year) -> early.accept(Topics.YEARS, key, year));
            }
            served = early;
            List<String> days = get(whole("sectors")).text().lines().toList();
            assertThat(days).isSorted();
            assertThat(days.get(0)).startsWith("1903");
            assertThat(days.get(days.size() - 1)).startsWith("2003");
        }
    }

    @Test
    void everyJsonReplyFitsThePublishedSchema() throws IOException {
        // The published file names its parts by a convention of one JavaScript validator.
        String parts = Files.readString(SharedData.file("data/hapi/HAPI-data-access-schema-3.3.json"))
                .replaceAll("\"id\"\\s*:\\s*\"/\\w+\"", "\"\\$comment\":\"\"")
                .replaceAll("\"\\$ref\"\\s*:\\s*\"/", "\"\\$ref\":\"#/definitions/");
        BiFunction<String, JsonNode, Set<?>> faults =
                (part, reply) -> JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                        .getSchema("{\"definitions\":" + parts + ",\"$ref\":\"#/definitions/" + part + "\"}")
                        .validate(reply);
        assertThat(get("/about").json().path("contact").asText()).isEqualTo("duty@example.org");
        assertThat(faults.apply("info", get("/about").json()))
                .as("the check can fail")
                .isNotEmpty();

        for (String path : List.of("about", "capabilities", "catalog", "catalog?depth=all")) {
            assertThat(faults.apply(
                            path.replace("?depth=all", ""), get("/" + path).json()))
                    .as(path)
                    .isEmpty();
        }
        for (String dataset : datasets()) {
            assertThat(faults.apply("info", get("/info?dataset=" + dataset).json()))
                    .as(dataset)
                    .isEmpty();
            ObjectNode data = (ObjectNode) get(whole(dataset) + "&format=json").json();
            assertThat(faults.apply("info", data.without("data"))).as(dataset).isEmpty();
        }
        assertThat(faults.apply("error", get("/info?dataset=other").json())).isEmpty();
        served = empty;
        assertThat(faults.apply("catalog", get("/catalog?depth=all").json())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("datasets")
    void theThreeFormatsAgreeWithEachOtherAndWithInfo(String dataset) throws IOException {
        JsonNode json = get(whole(dataset) + "&format=json").json();
        List<String> lines = get(whole(dataset)).text().lines().toList();
        ByteBuffer binary =
                ByteBuffer.wrap(get(whole(dataset) + "&format=binary").body()).order(ByteOrder.LITTLE_ENDIAN);

        assertThat(lines).isNotEmpty().isSorted().hasSize(json.get("data").size());
        for (int row = 0; row < lines.size(); row++) {
            List<String> fromJson = new ArrayList<>();
            json.get("data").get(row).forEach(value -> {
                Iterable<JsonNode> items = value.isArray() ? value : List.of(value);
                items.forEach(item -> fromJson.add(item.asText()));
            });
            assertThat(fromJson)
                    .isEqualTo(List.of(lines.get(row).split(",", -1)))
                    .doesNotContain("");
            assertThat(read(binary, json.get("parameters"))).isEqualTo(fromJson);
        }
        assertThat(binary.hasRemaining()).isFalse();
    }

    private static List<String> read(ByteBuffer binary, JsonNode parameters) {
        List<String> cells = new ArrayList<>();
        for (JsonNode parameter : parameters) {
            for (int i = 0; i < parameter.path("size").path(0).asInt(1); i++) {
                byte[] text = new byte[parameter.path("length").asInt()];
                binary.get(text);
                cells.add(
                        switch (parameter.get("type").asText()) {
                            case "double" -> Double.toString(binary.getDouble());
                            case "integer" -> Integer.toString(binary.getInt());
                            default -> new String(text, StandardCharsets.UTF_8).replace("\0", "");
                        });
            }
        }
        return cells;
    }

    @ParameterizedTest
    @MethodSource("datasets")
    void theSampleHasRecordsAndTheHeaderIsTheInfo(String dataset) throws IOException {
        JsonNode info = get("/info?id=" + dataset).json();
        String sample = "/data?id=" + dataset + "&time.min="
                + info.get("sampleStartDate").asText() + "&time.max="
                + info.get("sampleStopDate").asText();

        String reply = get(sample + "&include=header").text();

        String header = reply.lines()
                .takeWhile(line -> line.startsWith("#"))
                .map(line -> line.substring(1))
                .collect(Collectors.joining());
        assertThat(JSON.readTree(header)).isEqualTo(((ObjectNode) info).put("format", "csv"));
        assertThat(reply).endsWith("#}\n" + get(sample).text());
        assertThat(get(sample + "&parameters=simulated").text()).endsWith("Z,1\n");
        assertThat(info.get("warning").toString()).contains("simulated");
    }

    @Test
    void theStartIsIncludedAndTheStopIsNot() throws IOException {
        assertThat(get(COUNTS + "parameters=Time&start=2003-007T01Z&stop=2003-01-08T02")
                        .text())
                .isEqualTo("2003-01-07T01:00:00Z\n2003-01-07T02:00:00Z\n2003-01-08T01:00:00Z\n");
        assertThat(get(COUNTS + "start=0001&stop=9999").text())
                .isEqualTo(get(whole("counts_NAG")).text());
    }

    @Test
    void aSubsetHasTheTimeAndWhatWasNamed() throws IOException {
        assertThat(get("/info?dataset=counts_NAG&parameters=V,pressure_hpa")
                        .json()
                        .findValuesAsText("name"))
                .containsExactly("Time", "V", "pressure_hpa");
        CorrectedCountsHour hour = view.get(Topics.CORRECTED_COUNTS, "NAG/2003-01-07")
                .orElseThrow()
                .getHours()
                .get(0);
        assertThat(get(COUNTS + DAY + "&parameters=V,V_uncorrected").text())
                .startsWith(hour.getTime() + "," + hour.getCorrected().get(0) + ","
                        + hour.getUncorrected().get(0) + "\n");
        assertThat(get(COUNTS + DAY + "&parameters=").text())
                .isEqualTo(get(COUNTS + DAY).text());
    }

    @Test
    void spectraNameTheirRigidityBins() throws IOException {
        JsonNode bins = get("/info?dataset=spectra&parameters=theta_pct").json().at("/parameters/1/bins/0");

        assertThat(bins.at("/centers/2").asDouble()).isCloseTo(31.62, within(0.005));
        assertThat(bins.at("/ranges/7/1").asDouble()).isCloseTo(398.11, within(0.005));
    }

    @Test
    void anEmptyIntervalIs1201() throws IOException {
        String gap = COUNTS + "start=2003-01-07T01:00:00.001Z&stop=2003-01-07T01:00:00.002Z";

        Reply csv = get(gap);

        assertThat(csv.status()).isEqualTo(200);
        assertThat(csv.phrase()).contains("HAPI 1201");
        assertThat(csv.body()).isEmpty();
        assertThat(get(gap + "&format=json").json().at("/status/code").asInt()).isEqualTo(1201);
        assertThat(get("/data?dataset=counts_KUW&" + DAY).phrase()).contains("HAPI 1201");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/zzz|400|1400",
                "/info|400|1400",
                "/info?id=sectors&dataset=sectors|400|1400",
                COUNTS + "start=2003|400|1400",
                "/about?zzz=1|400|1401",
                COUNTS + DAY + "&zzz=5s|400|1401",
                COUNTS + "start=zzz&stop=2004|400|1402",
                COUNTS + "start=2003&stop=zzz|400|1403",
                COUNTS + "start=2003&stop=2003-001|400|1404",
                COUNTS + "start=1990&stop=1991|400|1405",
                "/info?id=zzz|404|1406",
                "/data?dataset=zzz&" + DAY + "|404|1406",
                COUNTS + DAY + "&parameters=V,zzz|404|1407",
                COUNTS + DAY + "&format=zzz|400|1409",
                COUNTS + DAY + "&include=zzz|400|1410",
                COUNTS + DAY + "&parameters=V,Time|400|1411",
                "/info?id=sectors&parameters=used,used|400|1411",
                "/info?id=sectors&resolve_references=zzz|400|1412",
                "/catalog?depth=zzz|400|1413"
            })
    void aBadRequestGetsItsCodeAndNoEcho(String path, int http, int code) throws IOException {
        Reply reply = get(path);

        assertThat(reply.status()).isEqualTo(http);
        assertThat(reply.phrase()).contains("HAPI error " + code);
        assertThat(reply.json().at("/status/code").asInt()).isEqualTo(code);
        assertThat(reply.text()).doesNotContain("zzz");
    }

    @Test
    void speaksHttpAsClientsExpect() throws IOException {
        Reply zipped = ask("GET", COUNTS + DAY, "gzip, deflate");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(zipped.body())).readAllBytes())
                .isEqualTo(get(COUNTS + DAY).body());
        assertThat(zipped.headers().getHeaderField("Access-Control-Allow-Origin"))
                .isEqualTo("*");
        assertThat(ask("GET", "/about", "gzip;q=0").text()).startsWith("{");

        Reply head = ask("HEAD", COUNTS + DAY, "identity");
        assertThat(head.headers().getContentType()).startsWith("text/csv");
        assertThat(head.body()).isEmpty();

        assertThat(get("/info/?id=sectors").headers().getHeaderField("Location"))
                .isEqualTo("/hapi/info?id=sectors");
        assertThat(get("/").status()).isEqualTo(301);
        assertThat(get("").headers().getContentType()).startsWith("text/html");
        assertThat(ask("DELETE", "/catalog", "identity").status()).isEqualTo(405);
        assertThat(ask("OPTIONS", "/catalog", "identity").status()).isEqualTo(204);
    }

    @Test
    void servesNoDataWhileItStarts() throws IOException {
        ready = false;

        assertThat(get(COUNTS + DAY).status()).isEqualTo(503);
    }

    @Test
    void aReplyThatFailsHalfWayIsBrokenOff() {
        Javalin failing = Javalin.create(config -> config.routes.get(
                        "/",
                        context -> new HapiExchange(context).send(HapiStatus.OK, "text/csv", out -> {
                            out.write(new byte[1 << 20]);
                            throw new FailureException("the server is stopping");
                        })))
                .start("127.0.0.1", 0);
        try {
            assertThatThrownBy(() -> URI.create("http://127.0.0.1:" + failing.port())
                            .toURL()
                            .openStream()
                            .readAllBytes())
                    .isInstanceOf(IOException.class);
        } finally {
            failing.stop();
        }
    }
}
