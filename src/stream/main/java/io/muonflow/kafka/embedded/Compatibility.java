package io.muonflow.kafka.embedded;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** Confluent's rules for what a subject's next schema may be. */
enum Compatibility {
    NONE,
    BACKWARD,
    BACKWARD_TRANSITIVE,
    FORWARD,
    FORWARD_TRANSITIVE,
    FULL,
    FULL_TRANSITIVE;

    static Compatibility named(String name) {
        return Stream.of(values())
                .filter(level -> level.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> RegistryError.INVALID_LEVEL.refusal(
                        "The compatibility level must be one of " + List.of(values())));
    }

    /** Why a schema may not follow the earlier ones, which are given oldest first; empty if it may. */
    List<String> incompatibilities(Schema next, List<Schema> earlier) {
        int first = name().endsWith("_TRANSITIVE") ? 0 : Math.max(0, earlier.size() - 1);
        boolean full = name().startsWith("FULL");
        List<String> incompatibilities = new ArrayList<>();
        for (Schema old : earlier.subList(first, earlier.size())) {
            if (full || name().startsWith("BACKWARD")) {
                incompatibilities.addAll(readErrors(next, old, "the new schema cannot read old data"));
            }
            if (full || name().startsWith("FORWARD")) {
                incompatibilities.addAll(readErrors(old, next, "an old schema cannot read new data"));
            }
        }
        return incompatibilities;
    }

    private static List<String> readErrors(Schema reader, Schema writer, String consequence) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(found -> consequence + ": " + found.getType() + " at " + found.getLocation() + " ("
                        + found.getMessage() + ")")
                .toList();
    }
}
