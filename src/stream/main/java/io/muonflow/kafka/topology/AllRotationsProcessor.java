package io.muonflow.kafka.topology;

import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.Span;
import io.muonflow.kafka.input.Signal;
import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.StoreDefinition;
import io.muonflow.method.Analysis;
import java.util.Collections;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Keeps every rotation's latest summary, and computes from all of them when any has changed, or the station log has. After
 * a change of configuration it waits until every summary has been made anew, so that no result mixes the two.
 */
@SuppressWarnings("NullAway.Init") // Streams calls init() before anything else
abstract class AllRotationsProcessor<S, KOut, VOut> extends StageProcessor<Rotation, S, KOut, VOut> {
    private static final String ALL_ROTATIONS = "all";

    private final StoreDefinition<Rotation, S> summaries;
    private final StoreDefinition<String, DirtyMark> marks;
    private final String fingerprint;
    private final SortedMap<Rotation, S> current = new TreeMap<>();
    private final SortedSet<Rotation> outdated = new TreeSet<>();
    private RecomputeScheduler<String> scheduler;
    private boolean newestChanged;

    AllRotationsProcessor(
            StoreDefinition<Rotation, S> summaries,
            StoreDefinition<String, DirtyMark> marks,
            StoreDefinition<UUID, Signal> amendments,
            Analysis analysis) {
        super(amendments, analysis.method());
        this.summaries = summaries;
        this.marks = marks;
        this.fingerprint = analysis.fingerprint();
    }

    /** Calls {@link #forward} with what follows from the summaries, or with only some of it if they stay dirty. */
    abstract DirtyMark.State computeFrom(SortedMap<Rotation, S> all);

    /**
     * Called in place of that while older summaries are still outdated, with those that come after them all. It forwards what
     * cannot wait, if anything, or returns false to be called again.
     */
    boolean computeFromNewest(Rotation lastOutdated, SortedMap<Rotation, S> newest) {
        return true;
    }

    /** What a new summary adds to the pause before the next computation. */
    abstract Pause pauseAfter(S summary);

    @Override
    public void init(ProcessorContext<KOut, StageOutput<VOut>> context) {
        super.init(context);
        current.clear();
        outdated.clear();
        newestChanged = true;
        try (var stored = summaries.in(context).all()) {
            stored.forEachRemaining(summary -> {
                if (summary.value == null) {
                    outdated.add(summary.key);
                } else {
                    current.put(summary.key, summary.value);
                }
            });
        }
        scheduler = new RecomputeScheduler<>(context, marks, fingerprint, all -> false, all -> compute());
    }

    @Override
    final void accept(Rotation rotation, S summary) {
        if (!summary.equals(current.put(rotation, summary))) {
            summaries.in(context()).put(rotation, summary);
            outdated.remove(rotation);
            newestChanged |= !outdated.isEmpty() && rotation.compareTo(outdated.last()) > 0;
            scheduler.markDirty(ALL_ROTATIONS, pauseAfter(summary));
        }
    }

    @Override
    final void amended(Span span) {
        scheduler.markAllDirty(all -> true);
    }

    /** See {@link RecomputeScheduler#tickHasTime}. */
    final boolean tickHasTime() {
        return scheduler.tickHasTime();
    }

    private DirtyMark.State compute() {
        if (outdated.isEmpty()) {
            return computeFrom(Collections.unmodifiableSortedMap(current));
        }
        SortedMap<Rotation, S> newest = current.tailMap(outdated.last());
        if (newestChanged && !newest.isEmpty()) {
            newestChanged = !computeFromNewest(outdated.last(), Collections.unmodifiableSortedMap(newest));
        }
        return DirtyMark.State.DIRTY;
    }
}
