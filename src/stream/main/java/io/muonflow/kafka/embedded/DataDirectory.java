package io.muonflow.kafka.embedded;

import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** The directory of {@code --data}, held by one process at a time. The lock ends with the process, however it ends. */
public final class DataDirectory implements AutoCloseable {
    /** Raise this with any change to what is stored that an older release would misread. */
    static final int FORMAT = 2;

    private static final String FORMAT_FILE = "muonflow.format";
    private static final String LOCK_FILE = "muonflow.lock";

    /** What an interrupted first start leaves, and what systems put in a folder that is otherwise empty. */
    private static final Set<String> IGNORED_FILES =
            Set.of(LOCK_FILE, FORMAT_FILE + ".new", "lost+found", ".DS_Store", "Thumbs.db", "desktop.ini", ".gitkeep");

    /** On POSIX, closing any channel to a file drops the process's lock on it, so a second one must not be opened. */
    private static final Set<Path> LOCKED_BY_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;

    private DataDirectory(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /**
     * Locks a data directory, making it first if need be. One that is refused is left as it was.
     *
     * @throws BadInputException if the path holds something other than muonflow's data
     * @throws FailureException if it is in use, has a newer format, or cannot be written
     */
    public static DataDirectory open(Path path) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is not a directory; choose another with --data");
        }
        try {
            Path root = (Files.isDirectory(path) ? path : Files.createDirectories(path)).toRealPath();
            requireOursOrEmpty(root);
            if (!LOCKED_BY_THIS_PROCESS.add(root)) {
                throw inUse(root);
            }
            return lock(root);
        } catch (IOException e) {
            throw new FailureException(
                    "cannot use " + path + " as the data directory (" + FileFault.cause(e)
                            + "); choose another with --data",
                    e);
        }
    }

    private static DataDirectory lock(Path root) throws IOException {
        FileChannel channel = null;
        try {
            channel = FileChannel.open(root.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                throw inUse(root);
            }
            requireOursOrEmpty(root); // Another release may have used it before the lock was taken.
            // Every older format is read as it is. Its number is raised before anything is stored in the new one.
            if (!Files.exists(root.resolve(FORMAT_FILE)) || knownFormat(root) < FORMAT) {
                DurableFiles.write(root.resolve(FORMAT_FILE), (FORMAT + "\n").getBytes(StandardCharsets.US_ASCII));
            }
            return new DataDirectory(root, channel);
        } catch (IOException | RuntimeException e) {
            if (channel != null) {
                channel.close();
            }
            LOCKED_BY_THIS_PROCESS.remove(root);
            throw e;
        }
    }

    private static void requireOursOrEmpty(Path root) throws IOException {
        Optional<String> other;
        try (Stream<Path> entries = Files.list(root)) {
            other = entries.map(entry -> entry.getFileName().toString())
                    .filter(name -> !IGNORED_FILES.contains(name))
                    .min(Comparator.naturalOrder());
        }
        if (Files.exists(root.resolve(FORMAT_FILE))) {
            knownFormat(root);
        } else if (other.isPresent()) {
            throw new BadInputException(root + " holds other files (such as " + other.get()
                    + ") and is not a muonflow data directory; give --data a new or empty one");
        }
    }

    private static int knownFormat(Path root) throws IOException {
        Path file = root.resolve(FORMAT_FILE);
        String version;
        try (InputStream in = Files.newInputStream(file)) {
            version = new String(in.readNBytes(64), StandardCharsets.US_ASCII).strip();
        }
        if (!version.matches("[1-9][0-9]{0,8}")) {
            throw new FailureException(
                    file + " is damaged: it should hold only the data's format version, such as " + FORMAT);
        }
        if (Integer.parseInt(version) > FORMAT) {
            throw new FailureException(root + " has data format " + version + ", and this muonflow reads up to "
                    + FORMAT + "; upgrade muonflow, or choose another directory with --data");
        }
        return Integer.parseInt(version);
    }

    private static FailureException inUse(Path root) {
        return new FailureException(
                root + " is in use by another muonflow; stop that one, or choose another directory with --data");
    }

    public Path root() {
        return root;
    }

    /** For Kafka Streams' stores. Deleting it loses nothing: they are rebuilt from their topics. */
    public Path stateDirectory() {
        return root.resolve("state");
    }

    Path brokerDirectory() {
        return root.resolve("kafka");
    }

    Path registryFile() {
        return root.resolve("registry.json");
    }

    @Override
    public synchronized void close() {
        if (lock.isOpen()) {
            try {
                Uncheck.run(lock::close);
            } finally {
                LOCKED_BY_THIS_PROCESS.remove(root);
            }
        }
    }
}
