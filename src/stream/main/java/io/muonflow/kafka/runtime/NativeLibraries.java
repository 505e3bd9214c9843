package io.muonflow.kafka.runtime;

import io.muonflow.problem.FailureException;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rocksdb.NativeLibraryLoader;

/** RocksDB, zstd and Snappy unpack machine code into the temporary folder, which hardened systems mount noexec. */
public final class NativeLibraries {
    private NativeLibraries() {}

    /** Has them use a folder of our own if the usual one will not do. Call it before any of them is loaded. */
    public static void unpackWhereTheyCanRun(Path ownFolder) {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        if (System.getenv("ROCKSDB_SHAREDLIB_DIR") != null || canRunCodeIn(temporary)) {
            return;
        }
        try {
            if (!canRunCodeIn(Files.createDirectories(ownFolder))) {
                throw new FailureException("RocksDB cannot be loaded from " + temporary + " or " + ownFolder
                        + "; name a folder that is writable and not mounted noexec in JAVA_OPTS=-Djava.io.tmpdir=DIR");
            }
            String folder = ownFolder.toAbsolutePath().toString();
            System.setProperty("ZstdTempFolder", folder);
            System.setProperty("org.xerial.snappy.tempdir", folder);
            NativeLibraryLoader.getInstance().loadLibrary(folder);
        } catch (IOException e) {
            throw new FailureException("cannot unpack RocksDB into " + ownFolder + ": " + FileFault.cause(e), e);
        }
    }

    private static boolean canRunCodeIn(Path folder) {
        try {
            Path trial = Files.createTempFile(folder, "muonflow", null);
            boolean runs = trial.toFile().setExecutable(true) && Files.isExecutable(trial);
            Files.delete(trial);
            return runs;
        } catch (IOException notWritable) {
            return false;
        }
    }
}
