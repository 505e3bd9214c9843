package io.muonflow.kafka.embedded;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.muonflow.problem.FailureException;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/** The embedded registry's content, in one JSON file. A change is on disk before anyone can see it. Thread-safe. */
final class SchemaStore {
    private static final int MAX_FILE_BYTES = 16 << 20;
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Path file;
    private volatile Content content;

    /** One version of a subject, with the names that the API gives its parts. */
    record Version(String subject, int version, int id, String schema) {}

    /**
     * The file's format. Ids and versions count from 1, and nothing is ever removed: records may name it for ever.
     *
     * @param schemas in the order of their ids
     * @param subjects the ids of each subject's versions
     */
    record Content(
            List<String> schemas,
            SortedMap<String, List<Integer>> subjects,
            Compatibility compatibility,
            SortedMap<String, Compatibility> subjectCompatibility) {}

    SchemaStore(Path file) {
        this.file = file;
        try {
            if (!Files.exists(file)) {
                Content empty = new Content(List.of(), new TreeMap<>(), Compatibility.BACKWARD, new TreeMap<>());
                DurableFiles.write(file, JSON.writeValueAsBytes(empty));
            }
            content = JSON.readValue(file.toFile(), Content.class);
            if (content == null) {
                throw new JsonMappingException(null, "the file holds only null");
            }
        } catch (JacksonException e) {
            throw new FailureException(
                    file + " is damaged; restore it from a backup, as the topics need its schemas", e);
        } catch (IOException e) {
            throw new FailureException("cannot use " + file + ": " + FileFault.cause(e), e);
        }
    }

    Set<String> subjects() {
        return content.subjects().keySet();
    }

    String schema(int id) {
        List<String> schemas = content.schemas();
        if (id < 1 || id > schemas.size()) {
            throw RegistryError.SCHEMA_NOT_FOUND.refusal("Schema " + id + " not found");
        }
        return schemas.get(id - 1);
    }

    /** Oldest first, and empty for an unknown subject. */
    List<Version> versions(String subject) {
        List<Integer> ids = content.subjects().getOrDefault(subject, List.of());
        return IntStream.range(0, ids.size())
                .mapToObj(index -> new Version(subject, index + 1, ids.get(index), schema(ids.get(index))))
                .toList();
    }

    Optional<Version> find(String subject, Schema schema) {
        String text = schema.toString();
        return versions(subject).stream()
                .filter(version -> version.schema().equals(text))
                .findFirst();
    }

    List<String> incompatibilities(String subject, Schema next, List<Version> earlier) {
        List<Schema> schemas = earlier.stream()
                .map(version -> new Schema.Parser().parse(version.schema()))
                .toList();
        return compatibilityOf(subject).orElse(compatibility()).incompatibilities(next, schemas);
    }

    synchronized Version register(String subject, Schema schema) {
        return find(subject, schema).orElseGet(() -> append(subject, schema));
    }

    private Version append(String subject, Schema schema) {
        List<String> incompatibilities = incompatibilities(subject, schema, versions(subject));
        if (!incompatibilities.isEmpty()) {
            throw RegistryError.INCOMPATIBLE.refusal("The schema is incompatible with an earlier one of the subject "
                    + subject + ": " + incompatibilities);
        }
        String text = schema.toString();
        List<String> schemas = new ArrayList<>(content.schemas());
        if (!schemas.contains(text)) {
            schemas.add(text);
        }
        int id = schemas.indexOf(text) + 1;
        SortedMap<String, List<Integer>> subjects = new TreeMap<>(content.subjects());
        List<Integer> ids = new ArrayList<>(subjects.getOrDefault(subject, List.of()));
        ids.add(id);
        subjects.put(subject, ids);
        save(new Content(schemas, subjects, content.compatibility(), content.subjectCompatibility()));
        return new Version(subject, ids.size(), id, text);
    }

    Compatibility compatibility() {
        return content.compatibility();
    }

    Optional<Compatibility> compatibilityOf(String subject) {
        return Optional.ofNullable(content.subjectCompatibility().get(subject));
    }

    synchronized void setCompatibility(Compatibility level) {
        save(new Content(content.schemas(), content.subjects(), level, content.subjectCompatibility()));
    }

    synchronized void setCompatibility(String subject, Compatibility level) {
        SortedMap<String, Compatibility> levels = new TreeMap<>(content.subjectCompatibility());
        levels.put(subject, level);
        save(new Content(content.schemas(), content.subjects(), content.compatibility(), levels));
    }

    private void save(Content next) {
        try {
            byte[] bytes = JSON.writeValueAsBytes(next);
            if (bytes.length > MAX_FILE_BYTES) {
                throw RegistryError.NOT_PERMITTED.refusal("The embedded registry is full: it holds 16 MiB at most");
            }
            DurableFiles.write(file, bytes);
            content = next;
        } catch (IOException e) {
            throw RegistryError.STORE_FAILED.refusal("Cannot write " + file + ": " + FileFault.cause(e));
        }
    }
}
