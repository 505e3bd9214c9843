package io.muonflow.kafka.topology;

import io.muonflow.kafka.input.Signal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Tells the heartbeat whether probes still come by every way through the stages, so that any task that is stuck silences
 * it. Only the instance with the last task hears them. Thread-safe.
 */
public final class ProbeWatch {
    /** A probe costs a transaction at each stage, which is most of what an idle server writes to its disk. */
    static final int BEATS_PER_PROBE = 20;

    private static final int BEATS_OF_GRACE = 2;

    /** For each way, how many beats have been due since its last probe. Empty while the last task runs elsewhere. */
    private final Map<Signal, Integer> beatsSinceProbe = new HashMap<>();

    /** Waits until this instance has the last task. Then it counts a beat as due, and says whether it may be sent. */
    public synchronized boolean allowsBeat() throws InterruptedException {
        while (beatsSinceProbe.isEmpty()) {
            wait();
        }
        beatsSinceProbe.replaceAll((way, beats) -> beats + 1);
        return Collections.max(beatsSinceProbe.values()) <= BEATS_PER_PROBE + BEATS_OF_GRACE;
    }

    /** Where the probes end. */
    Processor<Integer, Signal, Void, Void> processor(int correctTasks) {
        return new Processor<>() {
            @Override
            public void init(ProcessorContext<Void, Void> context) {
                expect(correctTasks);
            }

            @Override
            public void process(Record<Integer, Signal> probe) {
                heard(probe.value());
            }

            @Override
            public void close() {
                expect(0);
            }
        };
    }

    /** As many tasks admit as correct. If input partitions have been added, the others are known by their first probe. */
    private synchronized void expect(int correctTasks) {
        beatsSinceProbe.clear();
        for (int admitTask = 0; admitTask < correctTasks; admitTask++) {
            for (int correctTask = 0; correctTask < correctTasks; correctTask++) {
                heard(new Signal.Probe(admitTask, correctTask));
            }
        }
        notifyAll();
    }

    private synchronized void heard(Signal probe) {
        beatsSinceProbe.put(probe, 0);
    }
}
