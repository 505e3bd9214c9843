package io.muonflow.kafka.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Passes records on, and commits as soon as the thread's input pauses, so that only a backfill waits for the commit interval. */
final class CommitOnPauseProcessor<K, V> extends ContextualProcessor<K, V, K, V> {
    private static final Duration PAUSE = Duration.ofMillis(10);

    private @Nullable Cancellable watching;
    private long recordsAtLastTick;

    @Override
    public void process(Record<K, V> record) {
        context().forward(record);
        if (watching == null) {
            watching = context().schedule(PAUSE, PunctuationType.WALL_CLOCK_TIME, this::commitIfPaused);
        }
    }

    /** Streams cancels the punctuation itself, and may use this processor again. */
    @Override
    public void close() {
        watching = null;
    }

    /** A pause is two ticks with no record between them. By the clock, a busy thread would seem to pause all the time. */
    private void commitIfPaused(long nowMs) {
        if (recordsAtLastTick != ThreadInput.recordsSoFar()) {
            recordsAtLastTick = ThreadInput.recordsSoFar();
        } else if (watching != null) {
            context().commit();
            watching.cancel();
            watching = null;
        }
    }
}
