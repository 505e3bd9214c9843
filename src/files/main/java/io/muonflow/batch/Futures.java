package io.muonflow.batch;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Waits for work on another thread. */
public final class Futures {
    private Futures() {}

    /** Throws what the work threw, so that bad input is still reported as that. */
    public static <T> T resultOf(Future<T> work) throws InterruptedException {
        try {
            return work.get();
        } catch (ExecutionException e) {
            throw causeOf(e);
        }
    }

    /** What the work threw, as an unchecked exception. */
    public static RuntimeException causeOf(ExecutionException e) {
        return e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
    }
}
