package io.muonflow.kafka.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.muonflow.problem.FailureException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String A = "{\"name\":\"a\",\"type\":\"int\"}";
    private static final String B = "{\"name\":\"b\",\"type\":\"int\"}";
    private static final String OPTIONAL_B = "{\"name\":\"b\",\"type\":\"int\",\"default\":0}";

    @TempDir
    Path folder;

    private EmbeddedRegistry registry;

    @BeforeEach
    void start() {
        registry = EmbeddedRegistry.start(folder.resolve("registry.json"), ListenAddress.LOOPBACK, 0);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void numbersSchemasAndVersionsAndKeepsThemAcrossARestart() throws Exception {
        assertThat(call("POST /subjects/x/versions", request(A))).isEqualTo("200 {\"id\":1}");
        assertThat(call("POST /subjects/x/versions", request(A + "," + OPTIONAL_B)))
                .isEqualTo("200 {\"id\":2}");
        assertThat(call("POST /subjects/x/versions", request(" " + A + "\n"))).isEqualTo("200 {\"id\":1}");
        assertThat(call("POST /subjects/y%2Fz/versions", request(A))).isEqualTo("200 {\"id\":1}");
        call("PUT /config/x", "{\"compatibility\": \"FULL\"}");
        stop();
        start();

        assertThat(call("GET /subjects", "")).isEqualTo("200 [\"x\",\"y/z\"]");
        assertThat(call("GET /subjects/x/versions", "")).isEqualTo("200 [1,2]");
        assertThat(call("GET /subjects/x/versions/latest", "")).contains("\"subject\":\"x\",\"version\":2,\"id\":2");
        assertThat(call("GET /subjects/x/versions/1/schema", "")).isEqualTo("200 " + schema(A));
        assertThat(call("POST /subjects/x", request(A))).contains("\"version\":1,\"id\":1");
        assertThat(call("GET /schemas/ids/1", "")).isEqualTo("200 " + request(A));
        assertThat(call("GET /schemas/ids/1/subjects", "")).isEqualTo("200 [\"x\",\"y/z\"]");
        assertThat(call("GET /config/x", "")).isEqualTo("200 {\"compatibilityLevel\":\"FULL\"}");
        assertThat(call("GET /config/other?defaultToGlobal=true", "")).contains("BACKWARD");
    }

    @Test
    void refusesWithConfluentsErrorCodes() throws Exception {
        call("POST /subjects/x/versions", request(A));

        assertRefused("GET /subjects/y/versions", "", 40401);
        assertRefused("POST /subjects/y", request(A), 40401);
        assertRefused("GET /subjects/x/versions/2", "", 40402);
        assertRefused("POST /subjects/x", request(B), 40403);
        assertRefused("GET /schemas/ids/0", "", 40403);
        assertRefused("GET /schemas/ids/2", "", 40403);
        assertRefused("GET /config/x", "", 40408);
        assertRefused("GET /wrong/schemas/ids/1", "", 404);
        assertRefused("POST /subjects/x/versions", request(B), 409);
        assertRefused("POST /subjects/x/versions", "{", 400);
        assertRefused("POST /subjects/x/versions", "", 42201);
        assertRefused("POST /subjects/x/versions", request("3"), 42201);
        assertRefused("POST /subjects/x/versions", "{\"schema\": \"" + "[".repeat(100_000) + "\"}", 42201);
        assertRefused("POST /subjects/x/versions", "{\"schemaType\": \"JSON\", \"schema\": \"{}\"}", 42201);
        assertRefused("POST /subjects/x/versions", " ".repeat((1 << 20) + 1), 413);
        assertRefused("GET /subjects/x/versions/first", "", 42202);
        assertRefused("PUT /config", "{\"compatibility\": \"SOME\"}", 42203);
        assertRefused("DELETE /subjects/x", "", 42205);
        assertRefused("POST /subjects/" + "x".repeat(256) + "/versions", request(A), 42208);
        assertThat(call("POST /subjects/y/versions", "", "text/plain")).startsWith("415");
        assertThat(call("GET /subjects/x/versions", "")).isEqualTo("200 [1]");
    }

    /** After the versions {a} and {a, b with a default}, which of {a, b}, {b with a default} and {b} may follow? */
    @ParameterizedTest
    @CsvSource({
        "NONE, true, true, true",
        "BACKWARD, true, true, true",
        "BACKWARD_TRANSITIVE, false, true, false",
        "FORWARD, true, false, false",
        "FULL, true, false, false",
        "FULL_TRANSITIVE, false, false, false"
    })
    void appliesEachCompatibilityLevel(String level, boolean requiringB, boolean droppingA, boolean both)
            throws Exception {
        call("PUT /config", "{\"compatibility\": \"" + level + "\"}");
        call("POST /subjects/x/versions", request(A));
        call("POST /subjects/x/versions", request(A + "," + OPTIONAL_B));

        String check = "POST /compatibility/subjects/x/versions";
        assertThat(call(check, request(A + "," + B))).isEqualTo("200 {\"is_compatible\":" + requiringB + "}");
        assertThat(call(check, request(OPTIONAL_B))).isEqualTo("200 {\"is_compatible\":" + droppingA + "}");
        assertThat(call(check + "/2", request(A + "," + B))).contains("true");
        assertThat(call("POST /subjects/x/versions", request(B))).startsWith(both ? "200" : "409");
    }

    @Test
    void givesNoIdThatItCouldNotStore() throws Exception {
        Path obstacle = Files.createDirectory(folder.resolve("registry.json.new"));
        assertRefused("POST /subjects/x/versions", request(A), 50001);
        assertRefused("GET /schemas/ids/1", "", 40403);

        Files.delete(obstacle);
        assertThat(call("POST /subjects/x/versions", request(B))).isEqualTo("200 {\"id\":1}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{}", "{\"schemas\": [\"\\\"int"})
    void doesNotStartAfreshOnADamagedFile(String content) throws IOException {
        Path file = Files.writeString(folder.resolve("damaged.json"), content);

        assertThatThrownBy(() -> EmbeddedRegistry.start(file, ListenAddress.LOOPBACK, 0))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("damaged;");
        assertThat(file).hasContent(content);
    }

    @Test
    void readsTheFileOfDataFormatOne() throws Exception {
        stop();
        Files.writeString(folder.resolve("registry.json"), """
                {"schemas": ["\\"int\\""], "subjects": {"x": [1]}, "compatibility": "FULL", "subjectCompatibility": {"x": "NONE"}}""");
        start();

        assertThat(call("GET /subjects/x/versions/1/schema", "")).isEqualTo("200 \"int\"");
    }

    private void assertRefused(String route, String body, int errorCode) throws Exception {
        String status = String.valueOf(errorCode).substring(0, 3);
        assertThat(call(route, body)).as(route).startsWith(status + " {\"error_code\":" + errorCode + ",\"message\":");
    }

    private String call(String route, String body) throws Exception {
        return call(route, body, "application/vnd.schemaregistry.v1+json");
    }

    private String call(String route, String body, String type) throws Exception {
        String[] methodAndPath = route.split(" ");
        HttpResponse<String> response = HTTP.send(
                HttpRequest.newBuilder(URI.create(registry.url() + methodAndPath[1]))
                        .method(methodAndPath[0], HttpRequest.BodyPublishers.ofString(body))
                        .header("Content-Type", type)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    private static String schema(String fields) {
        return "{\"type\":\"record\",\"name\":\"R\",\"fields\":[" + fields + "]}";
    }

    private static String request(String fields) {
        return JSON.createObjectNode().put("schema", schema(fields)).toString();
    }
}
