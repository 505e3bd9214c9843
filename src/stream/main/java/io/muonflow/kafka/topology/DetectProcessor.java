package io.muonflow.kafka.topology;

import io.muonflow.calendar.Rotation;
import io.muonflow.config.DeliverySettings;
import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.StateStores;
import io.muonflow.kafka.state.StoreDefinition;
import io.muonflow.method.Analysis;
import io.muonflow.method.Method;
import io.muonflow.monitor.MonitorSummary;
import io.muonflow.monitor.Monitoring;
import io.muonflow.results.message.DueInputs;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;

/** Turns every rotation's falls and faults into the network's events, notices and health. */
final class DetectProcessor extends AllRotationsProcessor<MonitorSummary, String, Monitoring> {
    static final String NETWORK = "network";

    /** The key of a {@link Monitoring} of which only the events hold. */
    static final String NEWEST_EVENTS = "newest-events";

    private final DueInputs dueInputs;

    private DetectProcessor(
            StoreDefinition<Rotation, MonitorSummary> summaries, Analysis analysis, DeliverySettings delivery) {
        super(summaries, StateStores.MONITOR_MARKS, StateStores.MONITOR_AMENDMENTS, analysis);
        this.dueInputs = new DueInputs(delivery);
    }

    static ProcessorSupplier<String, StageInput<Rotation, MonitorSummary>, String, StageOutput<Monitoring>> supplier(
            Serde<MonitorSummary> serde, Analysis analysis, DeliverySettings delivery) {
        StoreDefinition<Rotation, MonitorSummary> summaries = StateStores.monitoredRotations(serde);
        return new StatefulSupplier<>(
                () -> new DetectProcessor(summaries, analysis, delivery),
                List.of(summaries, StateStores.MONITOR_MARKS, StateStores.MONITOR_AMENDMENTS));
    }

    /** An alert waits for no pause in the input. */
    @Override
    Pause pauseAfter(MonitorSummary summary) {
        return Pause.NONE;
    }

    @Override
    DirtyMark.State computeFrom(SortedMap<Rotation, MonitorSummary> summaries) {
        if (dueInputs.areAwaited(summaries, now())) {
            return DirtyMark.State.DIRTY;
        }
        Method method = method();
        Runnable work = () -> forward(NETWORK, PhysicsException.marking(() -> Monitoring.of(summaries, method)));
        return attempt(NETWORK, NETWORK, work) ? DirtyMark.State.CLEAN : DirtyMark.State.FAILED;
    }

    /**
     * An alert must not wait for twenty years to be computed again. Events in the rotation right after an outdated one are
     * left out, since they may have begun before it.
     */
    @Override
    boolean computeFromNewest(Rotation lastOutdated, SortedMap<Rotation, MonitorSummary> newest) {
        if (dueInputs.areAwaited(newest, now())) {
            return false;
        }
        Method method = method();
        attempt(NETWORK, NETWORK, () -> {
            Monitoring partial = PhysicsException.marking(() -> Monitoring.of(newest, method));
            forward(
                    NEWEST_EVENTS,
                    new Monitoring(
                            new TreeMap<>(partial.findings())
                                    .tailMap(lastOutdated.next().next()),
                            List.of()));
        });
        context().commit();
        return true;
    }
}
