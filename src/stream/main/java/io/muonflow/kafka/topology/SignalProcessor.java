package io.muonflow.kafka.topology;

import io.muonflow.kafka.input.Amendment;
import io.muonflow.kafka.input.Signal;
import java.time.Duration;
import java.util.function.IntFunction;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Gives every task of the next stage the amendments that this task admits, and its signs of life. */
final class SignalProcessor extends ContextualProcessor<String, Amendment, Integer, Signal> {
    /** A task reads the record with the earliest timestamp first, so no backlog holds a signal up. */
    static final long AHEAD_OF_ALL = 0;

    private final int correctTasks;
    private final Duration probeInterval;

    SignalProcessor(int correctTasks, Duration heartbeat) {
        this.correctTasks = correctTasks;
        this.probeInterval = heartbeat.multipliedBy(ProbeWatch.BEATS_PER_PROBE);
    }

    @Override
    public void init(ProcessorContext<Integer, Signal> context) {
        super.init(context);
        Punctuations.nowAndEvery(probeInterval, context, nowMs -> {
            broadcast(task -> new Signal.Probe(context.taskId().partition(), task));
            context.commit();
        });
    }

    @Override
    public void process(Record<String, Amendment> record) {
        broadcast(task -> record.value());
    }

    private void broadcast(IntFunction<Signal> signalFor) {
        for (int task = 0; task < correctTasks; task++) {
            context().forward(new Record<>(task, signalFor.apply(task), AHEAD_OF_ALL));
        }
    }
}
