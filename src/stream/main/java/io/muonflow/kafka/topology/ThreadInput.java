package io.muonflow.kafka.topology;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the records that a stream thread hands to any of its tasks, so that one task can tell when the others are behind. */
final class ThreadInput {
    private static final ThreadLocal<AtomicLong> RECORDS = ThreadLocal.withInitial(AtomicLong::new);

    private ThreadInput() {}

    static void noteRecord() {
        RECORDS.get().incrementAndGet();
    }

    static long recordsSoFar() {
        return RECORDS.get().get();
    }
}
