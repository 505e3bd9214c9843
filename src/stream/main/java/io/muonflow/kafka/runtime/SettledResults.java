package io.muonflow.kafka.runtime;

import io.muonflow.batch.Futures;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.problem.FailureException;
import io.muonflow.progress.Progress;
import io.muonflow.results.ResultSink;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the result topics once they reflect everything that has been sent. */
public final class SettledResults {
    private static final Logger LOG = LoggerFactory.getLogger(SettledResults.class);

    private static final int MOST_ROUNDS = 5;
    private static final Duration READ_INTERVAL = Duration.ofMillis(500);

    private SettledResults() {}

    /** The same, with a warning going to the log. */
    public static void read(Cluster cluster, ResultSink sink, Progress progress) throws InterruptedException {
        read(cluster, sink, progress, LOG::warn);
    }

    /**
     * Gives the sink the topics that it wants, or throws a {@link FailureException} rather than mix configurations.
     *
     * @param warnings told if results kept changing to the end
     */
    public static void read(Cluster cluster, ResultSink sink, Progress progress, Consumer<String> warnings)
            throws InterruptedException {
        String fingerprint = fingerprint(cluster);
        ExecutorService waiter = Executors.newSingleThreadExecutor();
        try (TopicReader reader = new TopicReader(cluster, sink)) {
            Future<?> drained = waiter.submit(() -> drain(cluster, fingerprint, progress));
            // What has been computed is read meanwhile, which leaves little for the end.
            while (!awaited(drained)) {
                reader.catchUp();
            }
            // Live data may revise a year between the reads of two topics. A round with no news shows that none did.
            for (int round = 1; reader.catchUp(); round++) {
                if (round == MOST_ROUNDS) {
                    warnings.accept("results are still changing as data arrives. They reflect all that was sent before"
                            + " this command, but may disagree about what came since; run it again when input pauses");
                    break;
                }
            }
        } finally {
            waiter.shutdownNow();
        }
        if (!fingerprint.equals(fingerprint(cluster))) {
            throw new FailureException("the configuration was changed while the results were read; try again");
        }
    }

    private static boolean drain(Cluster cluster, String fingerprint, Progress progress) throws InterruptedException {
        try (BacklogWait drain = new BacklogWait(cluster, fingerprint, progress)) {
            drain.await();
            return true;
        }
    }

    /** Waits a moment, and says whether the work is done. */
    private static boolean awaited(Future<?> work) throws InterruptedException {
        try {
            work.get(READ_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw Futures.causeOf(e);
        }
    }

    private static String fingerprint(Cluster cluster) throws InterruptedException {
        return ConfigurationGuard.required(cluster).getFingerprint().toString();
    }
}
