package io.muonflow.kafka.topology;

import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.StateStores;
import io.muonflow.kafka.state.StoreDefinition;
import io.muonflow.method.Analysis;
import io.muonflow.method.Method;
import io.muonflow.yearly.RotationSummary;
import io.muonflow.yearly.YearData;
import io.muonflow.yearly.YearResult;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.jspecify.annotations.Nullable;

/** Matches pairs and unfolds the spectrum of each year whose data have changed. A year that has no data gets a null. */
final class UnfoldProcessor extends AllRotationsProcessor<RotationSummary, RotationYear, YearResult> {
    private final Analysis analysis;

    /** Only saves work. It is forgotten with the task, and the ledger then keeps unchanged results from being sent. */
    private final Map<RotationYear, Optional<YearData>> analysed = new HashMap<>();

    private final Set<RotationYear> failed = new HashSet<>();

    private UnfoldProcessor(StoreDefinition<Rotation, RotationSummary> sortedRotations, Analysis analysis) {
        super(sortedRotations, StateStores.YEAR_MARKS, StateStores.YEAR_AMENDMENTS, analysis);
        this.analysis = analysis;
    }

    static ProcessorSupplier<String, StageInput<Rotation, RotationSummary>, RotationYear, StageOutput<YearResult>>
            supplier(Serde<RotationSummary> serde, Analysis analysis) {
        StoreDefinition<Rotation, RotationSummary> sortedRotations = StateStores.sortedRotations(serde);
        return new StatefulSupplier<>(
                () -> new UnfoldProcessor(sortedRotations, analysis),
                List.of(sortedRotations, StateStores.YEAR_MARKS, StateStores.YEAR_AMENDMENTS));
    }

    @Override
    public void init(ProcessorContext<RotationYear, StageOutput<YearResult>> context) {
        super.init(context);
        analysed.clear();
        failed.clear();
    }

    @Override
    Pause pauseAfter(RotationSummary summary) {
        return Pause.afterSummaryOf(summary.reach().lastCounts().size());
    }

    @Override
    DirtyMark.State computeFrom(SortedMap<Rotation, RotationSummary> summaries) {
        Map<RotationYear, YearData> years = new HashMap<>();
        Method method = method();
        Runnable gather = () -> PhysicsException.marking(() -> YearData.from(summaries, method))
                .forEach(data -> years.put(data.year(), data));
        if (!attempt(summaries.firstKey().year(), "years", gather)) {
            return DirtyMark.State.FAILED;
        }
        List<RotationYear> changed = IntStream.rangeClosed(
                        summaries.firstKey().year().number(),
                        summaries.lastKey().year().number())
                .mapToObj(RotationYear::new)
                .filter(year -> !Optional.ofNullable(years.get(year)).equals(analysed.get(year)))
                .toList();
        for (RotationYear year : changed) {
            unfold(year, years.get(year));
            if (!tickHasTime() && !year.equals(changed.get(changed.size() - 1))) {
                return DirtyMark.State.DIRTY;
            }
        }
        return failed.isEmpty() ? DirtyMark.State.CLEAN : DirtyMark.State.FAILED;
    }

    /** A year that fails is withdrawn, so that nobody takes an older result for the present one. */
    private void unfold(RotationYear year, @Nullable YearData data) {
        analysed.put(year, Optional.ofNullable(data));
        Runnable work = () ->
                forward(year, data == null ? null : PhysicsException.marking(() -> YearResult.of(data, analysis)));
        if (attempt(year, "year/" + year.number(), work)) {
            failed.remove(year);
        } else {
            failed.add(year);
            forward(year, null);
        }
    }
}
