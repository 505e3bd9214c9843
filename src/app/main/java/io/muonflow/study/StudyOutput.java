package io.muonflow.study;

import io.muonflow.format.AtomicTextFile;
import io.muonflow.results.table.TableWriter;
import java.nio.file.Path;
import java.util.SortedMap;

/**
 * The output of {@code calibrate}, {@code plan} or {@code scan}.
 *
 * @param summary for standard output
 * @param files the text of each table and figure, by the name of its file
 */
public record StudyOutput(String summary, SortedMap<String, String> files) {
    public static final String SIMULATED = "Simulated data";

    /** Each file appears whole or not at all. */
    public void write(Path folder) {
        TableWriter.prepare(folder);
        files.forEach((name, text) -> AtomicTextFile.writeResult(folder.resolve(name), out -> out.write(text)));
    }
}
