package io.muonflow.kafka.topology;

import io.muonflow.calendar.Rotation;
import io.muonflow.method.Analysis;
import io.muonflow.method.CorrectedRotation;
import io.muonflow.monitor.MonitoredRotation;
import org.apache.kafka.streams.processor.api.ContextualFixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.jspecify.annotations.Nullable;

/**
 * Screens and fits each corrected rotation. It keeps the newest one in memory, so that a live hour costs the fit of that
 * hour, and not of its whole rotation, even while older ones are recomputed.
 */
final class ScreenAndFitProcessor extends ContextualFixedKeyProcessor<Rotation, CorrectedRotation, MonitoredRotation> {
    private final Analysis analysis;

    /** Its results have all been passed on in this life of the task, so a later version need not repeat them. */
    private @Nullable MonitoredRotation newest;

    ScreenAndFitProcessor(Analysis analysis) {
        this.analysis = analysis;
    }

    @Override
    public void init(FixedKeyProcessorContext<Rotation, MonitoredRotation> context) {
        super.init(context);
        newest = null;
    }

    @Override
    public void process(FixedKeyRecord<Rotation, CorrectedRotation> record) {
        MonitoredRotation earlier = newest;
        boolean older = earlier != null
                && !earlier.hours().isEmpty()
                && record.key().compareTo(earlier.corrected().rotation()) < 0;
        newest = older ? earlier : null;
        MonitoredRotation monitored = PhysicsException.marking(() ->
                earlier == null ? new MonitoredRotation(record.value(), analysis) : earlier.followedBy(record.value()));
        context().forward(record.withValue(monitored));
        newest = older ? earlier : monitored;
    }
}
