package io.muonflow.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/**
 * A small analysis that the build runs once, so that the JVM can archive the classes that it loads. The launcher starts
 * from that archive.
 */
final class ClassArchiveRun {
    private ClassArchiveRun() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("muonflow-rehearsal");
        String input = folder.resolve("input").toString();
        try {
            run("simulate", "--from", "2003-01-06", "--to", "2003-04-30", "--seed", "1", "--out", input);
            run("analyze", input, "--out", folder.resolve("results").toString());
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static void run(String... args) {
        PrintWriter silence = new PrintWriter(Writer.nullWriter());
        Main.run(silence, silence, args);
    }
}
