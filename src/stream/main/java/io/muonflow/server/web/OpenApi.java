package io.muonflow.server.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import java.util.List;
import java.util.Locale;
import org.apache.avro.Schema;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/**
 * The API's description. Its paths are written by hand and drive the routing; the records' schemas are translated from
 * Avro. So neither can drift from what is served.
 */
final class OpenApi {
    private static final String SCHEMAS = "#/components/schemas/";

    /** One GET, with the query parameters that it takes. */
    record Operation(String id, String path, List<String> parameters) {}

    private final JsonNode document = Uncheck.get(
            () -> ReplyJson.MAPPER.readTree(IOUtils.toByteArray(OpenApi.class.getResource("openapi.json"))));

    OpenApi() {
        List<String> references = document.findValuesAsText("$ref");
        Topics.ALL.stream()
                .map(Topic::schema)
                .filter(schema -> references.contains(SCHEMAS + schema.getName()))
                .forEach(this::toJsonSchema);
    }

    JsonNode document() {
        return document;
    }

    List<Operation> operations() {
        return document.get("paths").properties().stream()
                .map(path -> {
                    JsonNode get = path.getValue().get("get");
                    return new Operation(get.get("operationId").asText(), path.getKey(), queryParameters(get));
                })
                .toList();
    }

    private List<String> queryParameters(JsonNode operation) {
        return operation
                .path("parameters")
                .valueStream()
                .map(it -> it.has("$ref") ? document.at(it.get("$ref").asText().substring(1)) : it)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .map(parameter -> parameter.get("name").asText())
                .toList();
    }

    private ObjectNode toJsonSchema(Schema avro) {
        ObjectNode json = ReplyJson.MAPPER.createObjectNode();
        if (avro.getLogicalType() != null) {
            return json.put("type", "string").put("format", avro.getType() == Schema.Type.INT ? "date" : "date-time");
        }
        switch (avro.getType()) {
            case RECORD -> json.put("$ref", addComponent(avro));
            case ARRAY -> json.put("type", "array").set("items", toJsonSchema(avro.getElementType()));
            case UNION ->
                json.putArray("anyOf")
                        .addAll(avro.getTypes().stream().map(this::toJsonSchema).toList());
            case ENUM -> {
                ArrayNode symbols = json.put("type", "string").putArray("enum");
                avro.getEnumSymbols().forEach(symbol -> symbols.add(symbol.toLowerCase(Locale.ROOT)));
            }
            case INT, LONG -> json.put("type", "integer");
            case FLOAT, DOUBLE -> json.put("type", "number");
            case STRING, BOOLEAN, NULL -> json.put("type", avro.getType().getName());
            default -> throw new IllegalArgumentException("the API has no form for " + avro);
        }
        return json;
    }

    private String addComponent(Schema record) {
        ObjectNode json = document.withObject("/components/schemas").putObject(record.getName());
        json.put("type", "object").put("description", record.getDoc());
        ArrayNode required = json.putArray("required");
        ObjectNode properties = json.putObject("properties");
        for (Schema.Field field : record.getFields()) {
            required.add(field.name());
            properties.set(field.name(), toJsonSchema(field.schema()).put("description", field.doc()));
        }
        return SCHEMAS + record.getName();
    }
}
