package io.muonflow.results.table;

import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Topic;
import io.muonflow.text.CsvText;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Collects results as rows of text, and writes them as one file for each table. */
public final class TableWriter implements ResultSink {
    /** One record's rows. They are ordered by their first cell, a year or a time, then by estimator, then by key. */
    private record Block(String firstCell, int estimatorPlace, String key, String csv) {}

    private final Map<ResultTable<?>, Map<String, Block>> blocks = new LinkedHashMap<>();

    public TableWriter(List<ResultTable<?>> tables) {
        tables.forEach(table -> blocks.put(table, new LinkedHashMap<>())); // nearly in order, so quick to sort
    }

    @Override
    public List<Topic<?>> topics() {
        return blocks.keySet().stream()
                .<Topic<?>>map(ResultTable::topic)
                .distinct()
                .toList();
    }

    @Override
    public <V extends SpecificRecord> void accept(Topic<V> topic, String key, @Nullable V value) {
        for (var table : blocks.entrySet()) {
            if (table.getKey().topic().equals(topic)) {
                table.getValue()
                        .compute(key, (same, earlier) -> value == null ? null : block(table.getKey(), key, value));
            }
        }
    }

    /** Makes the folder, so that a place that cannot be written is known before any long work. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(
                    folder + ": cannot be used as a folder for the results: " + FileFault.cause(e), e);
        }
    }

    /** Each file appears whole or not at all. */
    public void write(Path folder) {
        prepare(folder);
        blocks.forEach((table, byKey) -> write(folder.resolve(table.file()), table.columns(), inOrder(byKey.values())));
    }

    /** Writes a header, and then pieces of CSV. */
    static void write(Path file, List<String> columns, List<String> pieces) {
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        try {
            try (Writer out = Files.newBufferedWriter(partial)) {
                out.write(CsvText.of(List.of(columns)));
                for (String piece : pieces) {
                    out.write(piece);
                }
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new FailureException(file + ": cannot be written: " + FileFault.cause(e), e);
        }
    }

    private static List<String> inOrder(Collection<Block> blocks) {
        return blocks.stream()
                .sorted(Comparator.comparing(Block::firstCell)
                        .thenComparingInt(Block::estimatorPlace)
                        .thenComparing(Block::key))
                .map(Block::csv)
                .toList();
    }

    private <V extends SpecificRecord> @Nullable Block block(ResultTable<V> table, String key, SpecificRecord value) {
        List<List<String>> rows = table.cells(table.topic().type().cast(value));
        return rows.isEmpty()
                ? null
                : new Block(rows.get(0).get(0), table.estimatorPlace(rows.get(0)), key, CsvText.of(rows));
    }
}
