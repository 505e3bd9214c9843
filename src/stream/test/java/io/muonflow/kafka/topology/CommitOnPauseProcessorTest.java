package io.muonflow.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;

class CommitOnPauseProcessorTest {
    @Test
    void itCommitsOnceTheRecordsPauseAndThenStopsTicking() {
        MockProcessorContext<String, String> context = Contexts.with();
        CommitOnPauseProcessor<String, String> processor = new CommitOnPauseProcessor<>();
        processor.init(context);
        for (long nowMs = 0; nowMs <= 1_000; nowMs += 100) {
            Contexts.tick(context, nowMs);
            ThreadInput.noteRecord();
            processor.process(new Record<>("key", "value", nowMs));
        }
        Contexts.tick(context, 1_100);
        assertThat(context.committed()).isFalse();

        Contexts.tick(context, 1_110);

        assertThat(context.committed()).isTrue();
        assertThat(context.scheduledPunctuators()).singleElement().matches(scheduled -> scheduled.cancelled());
    }
}
