package io.muonflow.kafka.topology;

import io.muonflow.kafka.input.Amendment;
import io.muonflow.kafka.input.Signal;
import java.time.Duration;
import java.util.function.IntFunction;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Gives every task of the next stage the amendments that this task admits, and its signs of life. */
final class SignalProcessor extends ContextualProcessor<String, Amendment, Integer, Signal> {
    /** A task reads the record with the earliest timestamp first, so no backlog holds a signal up. */
    static final long AHEAD_OF_ALL = 0;

    private final int correctTasks;
    private final Duration probeInterval;
    private Cancellable firstProbe = () -> {};

    SignalProcessor(int correctTasks, Duration heartbeat) {
        this.correctTasks = correctTasks;
        this.probeInterval = heartbeat.multipliedBy(ProbeWatch.BEATS_PER_PROBE);
    }

    @Override
    public void init(ProcessorContext<Integer, Signal> context) {
        super.init(context);
        context.schedule(probeInterval, PunctuationType.WALL_CLOCK_TIME, nowMs -> probe());
        // Nothing may be forwarded from init(), so the first probe goes a moment later.
        firstProbe = context.schedule(Duration.ofMillis(1), PunctuationType.WALL_CLOCK_TIME, nowMs -> {
            firstProbe.cancel();
            probe();
        });
    }

    @Override
    public void process(Record<String, Amendment> record) {
        broadcast(task -> record.value());
    }

    private void probe() {
        broadcast(task -> new Signal.Probe(context().taskId().partition(), task));
        context().commit();
    }

    private void broadcast(IntFunction<Signal> signalFor) {
        for (int task = 0; task < correctTasks; task++) {
            context().forward(new Record<>(task, signalFor.apply(task), AHEAD_OF_ALL));
        }
    }
}
