package io.muonflow.batch;

import io.muonflow.format.Inputs;
import io.muonflow.format.SingleFile;
import io.muonflow.format.counts.CountsPool;
import io.muonflow.progress.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Reads files into a spool, on all cores. */
public final class ParallelLoader {
    private ParallelLoader() {}

    /** Reads every file to its end, or throws the fault of the first one in the list that has any. */
    public static void load(List<Path> files, Inputs inputs, Spool spool, Progress progress)
            throws InterruptedException {
        ExecutorService readers =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try (Progress.Task task = progress.start("Reading", files.size())) {
            CountsPool pool = new CountsPool();
            List<Future<?>> readings = new ArrayList<>();
            for (Path file : files) {
                readings.add(readers.submit(() -> {
                    SingleFile.read(inputs, file, spool::add).forEach(held -> pool.add(file, held));
                    task.advance(1);
                }));
            }
            for (Future<?> reading : readings) {
                Futures.resultOf(reading);
            }
            pool.release((file, hour) -> spool.add(hour), inputs.options().warnings());
        } finally {
            readers.shutdownNow();
        }
    }
}
