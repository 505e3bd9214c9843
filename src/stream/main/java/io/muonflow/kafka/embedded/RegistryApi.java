package io.muonflow.kafka.embedded;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.muonflow.kafka.embedded.RegistryError.Refusal;
import io.muonflow.kafka.embedded.SchemaStore.Version;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The part of Confluent's schema registry API that producers, consumers and topic browsers use, for Avro. */
record RegistryApi(SchemaStore store) {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryApi.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Pattern JSON_TYPE =
            Pattern.compile("(?i)application/(vnd\\.schemaregistry(\\.v1)?\\+)?json\\s*(;.*)?");
    private static final int MAX_REQUEST_BYTES = 1 << 20;

    void addTo(RoutesConfig routes) {
        routes.get("/", json(request -> Map.of()));
        routes.get("/mode", json(request -> Map.of("mode", "READWRITE")));
        routes.get("/schemas/types", json(request -> List.of("AVRO")));
        routes.get("/schemas/ids/{id}", json(request -> Map.of("schema", store.schema(id(request)))));
        routes.get("/schemas/ids/{id}/schema", request -> send(request, store.schema(id(request))));
        routes.get(
                "/schemas/ids/{id}/subjects",
                json(request -> versionsWithId(request).map(Version::subject).toList()));
        routes.get(
                "/schemas/ids/{id}/versions",
                json(request -> versionsWithId(request)
                        .map(use -> Map.of("subject", use.subject(), "version", use.version()))
                        .toList()));

        routes.get("/subjects", json(request -> store.subjects()));
        routes.post("/subjects/{subject}", json(this::lookUp));
        routes.get(
                "/subjects/{subject}/versions",
                json(request -> versions(request).stream().map(Version::version).toList()));
        routes.post(
                "/subjects/{subject}/versions",
                json(request -> Map.of(
                        "id", store.register(subject(request), schema(request)).id())));
        routes.get("/subjects/{subject}/versions/{version}", json(this::version));
        routes.get(
                "/subjects/{subject}/versions/{version}/schema",
                request -> send(request, version(request).schema()));
        routes.delete("/subjects/*", request -> {
            throw RegistryError.NOT_PERMITTED.refusal(
                    "The embedded registry never deletes: stored records need their schemas");
        });

        routes.post(
                "/compatibility/subjects/{subject}/versions",
                json(request -> compatibilityReply(request, store.versions(subject(request)))));
        routes.post("/compatibility/subjects/{subject}/versions/{version}", json(this::checkAgainstVersion));
        routes.get("/config", json(request -> Map.of("compatibilityLevel", store.compatibility())));
        routes.put("/config", json(request -> setLevel(request, store::setCompatibility)));
        routes.get("/config/{subject}", json(request -> Map.of("compatibilityLevel", levelOfSubject(request))));
        routes.put(
                "/config/{subject}",
                json(request -> setLevel(request, level -> store.setCompatibility(subject(request), level))));

        routes.exception(Refusal.class, RegistryApi::sendError);
        routes.exception(
                HttpResponseException.class,
                (e, request) -> sendError(new Refusal(e.getStatus(), String.valueOf(e.getMessage())), request));
    }

    private Stream<Version> versionsWithId(Context request) {
        String schema = store.schema(id(request));
        return store.subjects().stream()
                .flatMap(subject -> store.versions(subject).stream())
                .filter(version -> version.schema().equals(schema));
    }

    private Version lookUp(Context request) {
        String subject = versions(request).get(0).subject();
        return store.find(subject, schema(request))
                .orElseThrow(() -> RegistryError.SCHEMA_NOT_FOUND.refusal("Schema not found"));
    }

    private List<Version> versions(Context request) {
        List<Version> versions = store.versions(subject(request));
        if (versions.isEmpty()) {
            throw RegistryError.SUBJECT_NOT_FOUND.refusal("Subject '" + subject(request) + "' not found.");
        }
        return versions;
    }

    private Version version(Context request) {
        String name = request.pathParam("version");
        if (!isLatest(request) && !name.matches("[1-9][0-9]{0,8}")) {
            throw RegistryError.INVALID_VERSION.refusal("A version is a positive number, or 'latest'");
        }
        List<Version> versions = versions(request);
        int number = isLatest(request) ? versions.size() : Integer.parseInt(name);
        if (number > versions.size()) {
            throw RegistryError.VERSION_NOT_FOUND.refusal("Version " + number + " not found.");
        }
        return versions.get(number - 1);
    }

    private static boolean isLatest(Context request) {
        return Set.of("latest", "-1").contains(request.pathParam("version"));
    }

    /** Any schema may be a new subject's first. */
    private Map<String, ?> checkAgainstVersion(Context request) {
        boolean first = isLatest(request) && store.versions(subject(request)).isEmpty();
        return compatibilityReply(request, first ? List.of() : List.of(version(request)));
    }

    private Map<String, ?> compatibilityReply(Context request, List<Version> earlier) {
        List<String> incompatibilities = store.incompatibilities(subject(request), schema(request), earlier);
        return Boolean.parseBoolean(request.queryParam("verbose"))
                ? Map.of("is_compatible", incompatibilities.isEmpty(), "messages", incompatibilities)
                : Map.of("is_compatible", incompatibilities.isEmpty());
    }

    private Compatibility levelOfSubject(Context request) {
        Optional<Compatibility> own = store.compatibilityOf(subject(request));
        if (own.isEmpty() && !Boolean.parseBoolean(request.queryParam("defaultToGlobal"))) {
            throw RegistryError.SUBJECT_LEVEL_NOT_SET.refusal("The subject has no compatibility level of its own");
        }
        return own.orElse(store.compatibility());
    }

    private static Map<String, ?> setLevel(Context request, Consumer<Compatibility> setter) {
        Compatibility level =
                Compatibility.named(body(request).path("compatibility").asText());
        setter.accept(level);
        return Map.of("compatibility", level);
    }

    private static int id(Context request) {
        try {
            return Integer.parseInt(request.pathParam("id"));
        } catch (NumberFormatException e) {
            throw RegistryError.NO_SUCH_ROUTE.refusal("A schema id is a number");
        }
    }

    private static String subject(Context request) {
        String subject = request.pathParam("subject");
        if (!subject.matches("\\P{Cc}{1,255}")) {
            throw RegistryError.INVALID_SUBJECT.refusal(
                    "A subject has at most 255 characters, and no control characters");
        }
        return subject;
    }

    private static Schema schema(Context request) {
        JsonNode body = body(request);
        if (!body.path("schemaType").asText("AVRO").equals("AVRO")
                || !body.path("references").isEmpty()) {
            throw RegistryError.INVALID_SCHEMA.refusal(
                    "The embedded registry takes only Avro schemas without references");
        }
        if (!body.path("schema").isTextual()) {
            throw RegistryError.INVALID_SCHEMA.refusal(
                    "The request needs a member 'schema' that holds the schema as a string");
        }
        try {
            // Twice, so that what is stored is known to parse again.
            return new Schema.Parser()
                    .parse(new Schema.Parser()
                            .parse(body.path("schema").asText())
                            .toString());
        } catch (RuntimeException | StackOverflowError e) {
            throw RegistryError.INVALID_SCHEMA.refusal("Invalid schema: " + e.getMessage());
        }
    }

    /**
     * Requiring a JSON content type keeps web pages out: a browser sends it to another origin only after a CORS
     * preflight.
     */
    private static JsonNode body(Context request) {
        if (!JSON_TYPE.matcher(String.valueOf(request.contentType())).matches()) {
            throw RegistryError.NOT_JSON.refusal("The Content-Type must be " + MEDIA_TYPE);
        }
        try {
            byte[] bytes = request.req().getInputStream().readNBytes(MAX_REQUEST_BYTES + 1);
            if (bytes.length > MAX_REQUEST_BYTES) {
                throw RegistryError.TOO_LARGE.refusal("A request may have 1 MiB at most");
            }
            return JSON.readTree(bytes);
        } catch (JacksonException e) {
            throw RegistryError.BAD_REQUEST.refusal("The request is not JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw RegistryError.BAD_REQUEST.refusal("The request could not be read to its end");
        }
    }

    private static Handler json(Function<Context, Object> answer) {
        return request -> send(request, JSON.writeValueAsString(answer.apply(request)));
    }

    private static void sendError(Refusal error, Context request) {
        if (error.status() >= 500) {
            LOG.error("The schema registry failed: {}", error.getMessage());
        }
        request.status(error.status());
        send(
                request,
                JSON.createObjectNode()
                        .put("error_code", error.code)
                        .put("message", error.getMessage())
                        .toString());
    }

    private static void send(Context request, String json) {
        request.contentType(MEDIA_TYPE).result(json.getBytes(StandardCharsets.UTF_8));
    }
}
