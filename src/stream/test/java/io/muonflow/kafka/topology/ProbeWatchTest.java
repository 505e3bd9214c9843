package io.muonflow.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.kafka.input.Signal;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;

class ProbeWatchTest {
    private final ProbeWatch watch = new ProbeWatch();
    private final Processor<Integer, Signal, Void, Void> lastTask = watch.processor(2);

    @Test
    void beatsStopUntilEveryTaskThatAdmitsIsHeardByWayOfEveryTaskThatCorrects() throws InterruptedException {
        lastTask.init(Contexts.with());
        int beats = 0;
        for (int due = 0; due < 50; due++) {
            probe(0, 0);
            probe(0, 1);
            probe(1, 0);
            beats += watch.allowsBeat() ? 1 : 0;
        }
        assertThat(beats).isEqualTo(22);

        probe(1, 1);
        assertThat(watch.allowsBeat()).isTrue();
    }

    @Test
    void anInstanceThatHasLostTheLastTaskWaitsAndDoesNotBeat() {
        lastTask.init(Contexts.with());
        lastTask.close();

        Thread.currentThread().interrupt();
        assertThatThrownBy(watch::allowsBeat).isInstanceOf(InterruptedException.class);
    }

    private void probe(int admitTask, int correctTask) {
        lastTask.process(new Record<>(correctTask, new Signal.Probe(admitTask, correctTask), 0));
    }
}
