package io.muonflow.server.web;

import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.CorrectedCounts;
import io.muonflow.avro.CorrectedCountsHour;
import io.muonflow.avro.SettledWind;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.observation.Counts;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.results.table.ResultTable;
import io.muonflow.results.table.ResultTables;
import io.muonflow.results.table.TableWriter;
import io.muonflow.simulation.ForbushDecrease;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.Simulation;
import io.muonflow.testing.Analyses;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTest {
    private static final Span SPAN =
            new Span(new RotationYear(2003).span().start(), Instant.parse("2003-04-01T00:00:00Z"));
    private static final Span GAP = Span.ofDay(LocalDate.of(2003, 2, 10));
    private static final Instant ONSET = SPAN.end().minus(Duration.ofHours(12));

    @TempDir
    static Path directory;

    private static Site site;
    private static Results results;

    @BeforeAll
    static void fill() {
        Scenario scenario = Scenario.of(1).withDecreasesPerYear(0).with(new ForbushDecrease(ONSET, 4));
        results = Analyses.batch(
                Site.ANALYSIS,
                new Simulation(Site.ANALYSIS, scenario)
                        .observations(SPAN.widened(Duration.ZERO, Utc.HOUR))
                        .filter(it -> !(it instanceof Counts && GAP.contains(it.time())))
                        .toList());
        site = new Site(directory);
        site.show(results);
        for (int sequence = 1; sequence <= 11; sequence++) {
            site.view.accept(Topics.ALERTS, "test-a", message(sequence));
        }
    }

    static AlertMessage message(int sequence) {
        return AlertMessage.newBuilder()
                .setId("test-a")
                .setSequence(sequence)
                .setKind("test")
                .setType("initial")
                .setStatus("test")
                .setIssued(ONSET)
                .setSummary("<b>Only</b> a test.")
                .setSimulated(false)
                .setFingerprint("other")
                .build();
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @Test
    void everyDescribedRouteAnswersAsDescribed() throws Exception {
        JsonNode description = site.json("/openapi.json");
        int checked = 0;
        for (Map.Entry<String, JsonNode> route : description.get("paths").properties()) {
            JsonNode schema = route.getValue().at("/get/responses/200/content/application~1json/schema");
            if (!schema.isMissingNode()) {
                JsonNode reply = site.json(route.getKey()
                        .replace("{code}", "NAG")
                        .replace("{year}", "2003")
                        .replace("{date}", "2003-02-10"));
                ((ObjectNode) schema)
                        .set("components", description.get("components").deepCopy());
                assertThat(reply).as(route.getKey()).isNotEmpty();
                assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                                .getSchema(schema)
                                .validate(reply))
                        .as(route.getKey())
                        .isEmpty();
                checked++;
            }
        }
        assertThat(checked).isEqualTo(description.get("paths").size() - 2);
    }

    @Test
    void theTablesAreThoseOfExport(@TempDir Path out) throws Exception {
        TableWriter writer = new TableWriter(ResultTables.ALL);
        writer.topics().forEach(topic -> copy(topic, writer));
        writer.write(out);
        for (ResultTable<?> table : ResultTables.ALL) {
            assertThat(site.get("/api/v1/tables/" + table.file()).body())
                    .as(table.file())
                    .isEqualTo(Files.readString(out.resolve(table.file())));
        }
    }

    @Test
    void theWindTableIsReadAsItIsWritten(@TempDir Path elsewhere) {
        ResultTable<?> table = ResultTables.ALL.stream()
                .filter(it -> it.topic().equals(Topics.SETTLED_WIND))
                .findFirst()
                .orElseThrow();
        SettledWind day = results.of(Topics.SETTLED_WIND).get("2003-02-01");
        List<List<String>> written = new ArrayList<>();
        try (Site growing = new Site(elsewhere)) {
            growing.show(Topics.SETTLED_WIND, "2003-02-01", day);
            CsvDownload.of(table, growing.view).rows().forEachOrdered(row -> {
                growing.show(Topics.SETTLED_WIND, "2003-02-02", day);
                written.add(row);
            });
        }
        assertThat(written).hasSize(2 * day.getHours().size());
    }

    @Test
    void aTableListsTheEstimatorsInTheOrderOfExport(@TempDir Path elsewhere) throws Exception {
        YearSpectrum any = results.of(Topics.SPECTRA).get("2003/paper");
        Results spectra = new Results(List.of(Topics.SPECTRA));
        List<String> estimators = List.of("paper", "network", "joint");
        estimators.forEach(estimator -> spectra.accept(
                Topics.SPECTRA,
                "2003/" + estimator,
                YearSpectrum.newBuilder(any).setEstimator(estimator).build()));

        try (Site three = new Site(elsewhere)) {
            three.show(spectra);
            assertThat(three.get("/api/v1/tables/spectrum.csv")
                            .body()
                            .lines()
                            .skip(1)
                            .map(row -> row.split(",")[1])
                            .distinct())
                    .containsExactlyElementsOf(estimators);
        }
    }

    private static <V extends SpecificRecord> void copy(Topic<V> topic, ResultSink sink) {
        results.of(topic).forEach((key, value) -> sink.accept(topic, key, value));
    }

    @Test
    void aSeriesAsCsvHasEveryDigit() throws Exception {
        CorrectedCounts day = results.of(Topics.CORRECTED_COUNTS).get("HOB/2003-01-20");
        CorrectedCountsHour hour = day.getHours().get(5);
        int east = day.getChannels().indexOf("E");
        String query = "?from=2003-01-20T05:00:00Z&to=2003-01-20T06:00:00Z&format=csv";
        assertThat(site.get("/api/v1/stations/HOB/counts" + query + "&columns=E_corrected,E_uncorrected,temperature_k")
                        .body())
                .isEqualTo("time,E_corrected,E_uncorrected,temperature_k\n2003-01-20T05:00:00Z,%s,%s,%s\n"
                        .formatted(
                                hour.getCorrected().get(east),
                                hour.getUncorrected().get(east),
                                hour.getTemperatureK()));
    }

    @Test
    void aSeriesOfSimulatedHoursSaysSoInItsFilesName() throws Exception {
        assertThat(site.get("/api/v1/solar-wind?format=csv").headers().firstValue("Content-Disposition"))
                .get(as(STRING))
                .endsWith("-simulated.csv\"");
    }

    @Test
    void countsHavePlainNamesTooAndNoRawOnesAreMadeUp() throws Exception {
        String route =
                "/api/v1/stations/HOB/counts?from=2003-01-20T05:00:00Z&to=2003-01-20T06:00:00Z&format=csv&columns=";
        String row = site.get(route + "E_uncorrected,E_corrected")
                .body()
                .lines()
                .toList()
                .get(1);

        assertThat(site.get(route + "E_pressure_corrected,E_fully_corrected,E_raw")
                        .body())
                .endsWith(row + ",\n");
    }

    @Test
    void aThinnedSeriesKeepsItsExtremesAndItsGap() throws Exception {
        DoubleSummaryStatistics all = results.of(Topics.CORRECTED_COUNTS).values().stream()
                .filter(day -> "NAG".contentEquals(day.getStation()))
                .flatMap(day -> day.getHours().stream()
                        .map(hour -> hour.getUncorrected().get(0)))
                .filter(Objects::nonNull)
                .collect(Collectors.summarizingDouble(count -> count));
        JsonNode column = site.json("/stations/NAG/counts?points=10").at("/columns/V_uncorrected");

        assertThat(column.get("min").size()).isBetween(2, 10);
        assertThat(column.get("min").valueStream().map(JsonNode::floatValue).min(Float::compare))
                .contains((float) all.getMin());
        assertThat(column.get("max").valueStream().map(JsonNode::floatValue).max(Float::compare))
                .contains((float) all.getMax());
        assertThat(column.get("missing")
                        .valueStream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isGreaterThanOrEqualTo(24)
                .isEqualTo(Duration.between(SPAN.start(), SPAN.end()).toHours() + 1 - all.getCount());
    }

    @Test
    void theStateIsUnknownOnceTheDataIsOldButNotInAReplay() throws Exception {
        assertThat(site.json("/status").get("state").asText()).isEqualTo("unknown");
        site.replay = true;
        JsonNode status = site.json("/status");
        site.replay = false;
        assertThat(status.get("state").asText()).isEqualTo("alert");
        assertThat(status.get("simulated").asBoolean()).isTrue();
    }

    @Test
    void aStationLooksEastOfItselfAndTheEarthTurnsItsViewThroughSpace() throws Exception {
        JsonNode hours = site.json("/ring?from=2003-03-01&to=2003-03-02").at("/1/hours");
        assertThat(hours).hasSize(24);
        assertThat(hours.findValues("longitude_deg"))
                .allSatisfy(east -> assertThat(east.asDouble()).isBetween(160.0, 176.0));
        assertThat(hours.findValues("latitude_deg"))
                .allSatisfy(north -> assertThat(north.asDouble()).isBetween(22.0, 32.0));
        assertThat(hours.findValues("gse_longitude_deg").stream()
                        .map(east -> Math.floorDiv(east.asInt(), 90))
                        .distinct())
                .hasSizeGreaterThanOrEqualTo(4);
    }

    @Test
    void messagesComeNewestFirstAndNoneReplacesAnother() throws Exception {
        assertThat(site.json("/alerts?id=test-a&limit=3").findValuesAsText("sequence"))
                .containsExactly("11", "10", "9");
        assertThat(site.json("/alerts?id=test")).isEmpty();
    }

    @Test
    void nothingIsDownloadedWhileResultsAreIncomplete() throws Exception {
        site.ready = false;
        HttpResponse<String> table = site.get("/api/v1/tables/years.csv");
        HttpResponse<String> years = site.get("/api/v1/years");
        site.ready = true;
        assertThat(table.statusCode()).isEqualTo(503);
        assertThat(years.headers().firstValue("Muonflow-Complete")).contains("false");
        assertThat(years.headers().firstValue("Muonflow-Fingerprint")).contains(Site.ANALYSIS.fingerprint());
    }

    @ParameterizedTest
    @CsvSource({
        "/conditions?from=yesterday, from",
        "/conditions?from=2003-02-30, from",
        "/conditions?from=2003-02-01T00:00:00, from",
        "/conditions?to=%2B999999999-01-01, to",
        "/conditions?from=2003-02-02&to=2003-02-01, to",
        "/conditions?points=1, points",
        "/conditions?points=99999999999999, points",
        "/conditions?points=5&points=6, points",
        "/conditions?columns=, columns",
        "/conditions?format=xml, format",
        "/conditions?form=2003-02-01, form",
        "/hours?from=2003-01-01&to=2003-01-09, to",
        "/years/last, year",
        "/rotations?first_year=2004&last_year=2003, last_year",
        "/alerts?limit=0, limit"
    })
    void aBadParameterIsNamed(String path, String parameter) throws Exception {
        HttpResponse<String> reply = site.get(Api.ROOT + path);
        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(ReplyJson.MAPPER.readTree(reply.body()).get("parameter").asText())
                .isEqualTo(parameter);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/conditions?from=1800-01-01&to=2999-12-31",
                "/conditions?from=2900-01-01",
                "/stations/KUW/counts"
            })
    void aSpanMayLieOutsideTheData(String path) throws Exception {
        assertThat(site.json(path).get("columns")).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/v1/stations/XYZ/counts",
                "/api/v1/years/1999",
                "/api/v1/tables/none.csv",
                "/api/v1/nothing",
                "/dashboard/none.js",
                "/dashboard/openapi.json"
            })
    void whatDoesNotExistIsNotFound(String path) throws Exception {
        assertThat(site.get(path).statusCode()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/dashboard/lib/uplot.js", "/api/v1/years", "/api/v1/nothing"})
    void everyReplyConfinesTheBrowser(String path) throws Exception {
        var headers = site.get(path).headers();
        assertThat(headers.firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(headers.firstValue("X-Content-Type-Options")).contains("nosniff");
    }

    /** A browser that may not sniff refuses a script or a style sheet of any other type. */
    @ParameterizedTest
    @CsvSource({
        "/, text/html",
        "/dashboard/lib/uplot.js, text/javascript",
        "/dashboard/page.css, text/css",
        "/dashboard/icon.svg, image/svg+xml",
        "/dashboard/lib/world.json, application/json"
    })
    void theDashboardsFilesHaveTheirMediaTypes(String path, String type) throws Exception {
        assertThat(site.get(path).headers().firstValue("Content-Type").orElseThrow())
                .startsWith(type);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "127.0.0.1, 200",
        "[::1]:80, 200",
        "example.org, 403",
        "127.0.0.1.example.org, 403"
    })
    void aLoopbackServerAnswersOnlyToLoopbackNames(String host, int status) throws Exception {
        try (Socket socket = site.request("/api/v1/years", host)) {
            assertThat(new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII))
                    .isEqualTo("HTTP/1.1 " + status);
        }
    }

    @Test
    void aServerOnAnotherAddressAnswersToAnyName() {
        assertThat(new BrowserGuard("0.0.0.0").admits("example.org")).isTrue();
    }
}
