package io.muonflow.kafka.topology;

import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.kafka.input.SentObservations;
import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.ObservationStore;
import io.muonflow.kafka.state.StateStores;
import io.muonflow.method.Analysis;
import io.muonflow.method.CorrectedRotation;
import io.muonflow.method.Method;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Observations;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;

/**
 * The windowed join of counts with the profiles around them. Its windows are in observation time and never close, so it
 * does not matter which side comes first, or how late. The DSL's windows would drop a backfill as older than stream time.
 */
@SuppressWarnings("NullAway.Init") // Streams calls init() before anything else
final class TemperatureJoinProcessor
        extends StageProcessor<RotationYear, SentObservations, Rotation, CorrectedRotation> {
    private final Analysis analysis;
    private ObservationStore observations;
    private RecomputeScheduler<Rotation> scheduler;

    private TemperatureJoinProcessor(Analysis analysis) {
        super(StateStores.ROTATION_AMENDMENTS, analysis.method());
        this.analysis = analysis;
    }

    static ProcessorSupplier<
                    String, StageInput<RotationYear, SentObservations>, Rotation, StageOutput<CorrectedRotation>>
            supplier(Analysis analysis) {
        return new StatefulSupplier<>(
                () -> new TemperatureJoinProcessor(analysis),
                List.of(StateStores.OBSERVATIONS, StateStores.ROTATION_MARKS, StateStores.ROTATION_AMENDMENTS));
    }

    @Override
    public void init(ProcessorContext<Rotation, StageOutput<CorrectedRotation>> context) {
        super.init(context);
        observations = new ObservationStore(
                StateStores.OBSERVATIONS.in(context), analysis.method().network());
        scheduler = new RecomputeScheduler<>(
                context, StateStores.ROTATION_MARKS, analysis.fingerprint(), this::isLive, this::correct);
    }

    @Override
    void accept(RotationYear year, SentObservations sent) {
        for (Observation observation : sent.observations()) {
            if (observations.offer(year, sent.ingest(), observation)) {
                for (Rotation rotation : CorrectedRotation.reachedFrom(observation.time(), analysis.method())) {
                    if (rotation.year().equals(year)) {
                        scheduler.markDirty(
                                rotation, isLive(rotation) ? Pause.LIVE_OBSERVATION : Pause.OLD_OBSERVATION);
                    }
                }
            }
        }
    }

    /** A rotation without a mark has no observations yet, and is computed when they come. */
    @Override
    void amended(Span span) {
        scheduler.markAllDirty(rotation ->
                CorrectedRotation.window(rotation, analysis.method()).overlaps(span));
    }

    /** A decrease that is under way may have begun in the last rotation, and the one before must confirm its onset. */
    private boolean isLive(Rotation rotation) {
        return rotation.number() >= Rotation.of(now()).number() - 2;
    }

    private DirtyMark.State correct(Rotation rotation) {
        if (!observations.hasAnyIn(rotation)) {
            return DirtyMark.State.CLEAN;
        }
        Observations window = standing(rotation);
        Method method = method();
        if (attempt(
                rotation,
                "rotation/" + rotation.number(),
                () -> forward(
                        rotation, PhysicsException.marking(() -> new CorrectedRotation(rotation, window, method))))) {
            return DirtyMark.State.CLEAN;
        }
        // Without a summary the later stages would use an older one, or wait for this one for ever.
        forward(rotation, new CorrectedRotation(rotation, new Observations(), analysis.method()));
        return DirtyMark.State.FAILED;
    }

    /** A rotation of which nothing stands gets an empty window, and so withdraws all of its results. */
    private Observations standing(Rotation rotation) {
        List<Observation> standing = new ArrayList<>();
        observations.load(
                rotation.year(),
                CorrectedRotation.window(rotation, analysis.method()),
                amendments(),
                now(),
                standing::add);
        Observations window = new Observations();
        if (standing.stream().map(Observation::time).anyMatch(rotation.span()::contains)) {
            standing.forEach(window::add);
        }
        return window;
    }
}
