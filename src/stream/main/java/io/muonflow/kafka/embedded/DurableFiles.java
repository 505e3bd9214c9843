package io.muonflow.kafka.embedded;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Atomic, flushed changes to files: after a crash or a power cut, each is either complete or not made. */
final class DurableFiles {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private DurableFiles() {}

    /** Where a file or directory is prepared before it takes its name. */
    static Path draftOf(Path target) {
        return target.resolveSibling(target.getFileName() + ".new");
    }

    static void write(Path file, byte[] content) throws IOException {
        Path draft = draftOf(file);
        Files.write(draft, content);
        publish(draft, file);
    }

    /** Flushes a file or a whole directory, then gives it its name. */
    static void publish(Path draft, Path target) throws IOException {
        for (Path path : deepestFirst(draft)) {
            flush(path);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        flush(requireNonNull(target.toAbsolutePath().getParent()));
    }

    private static List<Path> deepestFirst(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static void flush(Path path) throws IOException {
        boolean directory = Files.isDirectory(path);
        if (directory && WINDOWS) {
            return; // Windows cannot open a directory.
        }
        try (FileChannel channel =
                FileChannel.open(path, directory ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }
}
