package io.muonflow.kafka.topology;

import static java.util.Objects.requireNonNull;

import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.StoreDefinition;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a task's dirty marks, and has what is dirty recomputed on the wall clock.
 *
 * <p>Each record adds to the {@link Pause} that its key waits for. One live hour is therefore computed within two ticks, while a
 * backfill's rotation waits until the backfill has moved on, and is computed once. The input topics are read at
 * different speeds, so that rotation also waits for as long as records come for an earlier one.
 */
final class RecomputeScheduler<K extends Comparable<K>> {
    private static final Duration TICK = Duration.ofMillis(10);

    /** A key whose records never pause is still recomputed this often. */
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(30);

    /** The thread reads nothing meanwhile, not even a live hour. */
    private static final Duration WORK_PER_TICK = Duration.ofMillis(500);

    /**
     * Streams gives each task as little as one record between two punctuations, and polls only once it has none left. So a
     * backlog that has filled a tick leaves the thread to its input: this long, and as long as it worked while records come.
     */
    private static final Duration LEAST_READING = Duration.ofMillis(40);

    /**
     * A key rests this many times as long as it took to compute. Without that, a slow machine can settle into a crawl:
     * computing keeps the thread from reading, so records trickle in, and each trickle is computed as if it were live.
     */
    private static final int REST_PER_WORK = 3;

    /** The next live hour waits through this rest. */
    private static final int LIVE_REST_PER_WORK = 1;

    /**
     * When a key's first and last records came since it was last computed, and the pause that they add up to.
     *
     * @param arriving whether a record that asks for a pause has come since the last tick. A thread that is behind hands
     *     over a few records between ticks, and by the clock alone each few would be followed by a computation.
     */
    private record Wait(long firstMs, long lastMs, Duration pause, boolean arriving) {
        static Wait from(long nowMs) {
            return new Wait(nowMs, nowMs, Duration.ZERO, false);
        }

        Wait afterRecord(long nowMs, Pause asked) {
            Duration longer = asked.addedTo(pause);
            return new Wait(firstMs, nowMs, longer, !longer.isZero());
        }

        Wait afterTick() {
            return new Wait(firstMs, lastMs, pause, false);
        }

        /** A clock that is set back delays nothing. */
        boolean hasPaused(long nowMs) {
            return !arriving && Math.abs(nowMs - lastMs) >= pause.toMillis();
        }

        boolean isOverdue(long nowMs) {
            return Math.abs(nowMs - firstMs) >= LONGEST_DELAY.toMillis();
        }
    }

    private final ProcessingContext task;
    private final KeyValueStore<K, DirtyMark> marks;
    private final String fingerprint;
    private final Predicate<K> isLive;
    private final Function<K, DirtyMark.State> recompute;
    private final SortedMap<K, Wait> dirty = new TreeMap<>();
    private final Map<K, Long> restsUntilMs = new HashMap<>();

    /** Fewer than are dirty: a key that is being tried again still has the mark of its failure. */
    private final Set<K> markedDirty = new HashSet<>();

    private @Nullable Cancellable ticking;
    private long tickNanos;
    private long recordsAtLastTick;
    private OptionalLong backlogLeftMs = OptionalLong.empty();

    /**
     * Starts with whatever a crash, a failure or another configuration has left to do.
     *
     * @param isLive whether an alert may be waiting for a key; such keys go first
     * @param recompute computes a key's results; or does only some of that and leaves it dirty, to be called again
     */
    RecomputeScheduler(
            ProcessingContext task,
            StoreDefinition<K, DirtyMark> marks,
            String fingerprint,
            Predicate<K> isLive,
            Function<K, DirtyMark.State> recompute) {
        this.task = task;
        this.marks = marks.in(task);
        this.fingerprint = fingerprint;
        this.isLive = isLive;
        this.recompute = recompute;
        DirtyMark clean = new DirtyMark(fingerprint, DirtyMark.State.CLEAN);
        storedMarks().stream().filter(mark -> !mark.value.equals(clean)).forEach(mark -> enqueue(mark.key, Pause.NONE));
    }

    /** Notes that the record in hand changes a key's results. */
    void markDirty(K key, Pause pause) {
        if (markedDirty.add(key)) {
            marks.put(key, new DirtyMark(fingerprint, DirtyMark.State.DIRTY));
        }
        enqueue(key, pause);
    }

    /** The same for some of the keys that have ever been marked. */
    void markAllDirty(Predicate<K> changed) {
        storedMarks().stream().map(mark -> mark.key).filter(changed).forEach(key -> markDirty(key, Pause.NONE));
    }

    /** A computation of several steps asks this between them, so that it does not outlast its transaction. */
    boolean tickHasTime() {
        return System.nanoTime() - tickNanos < WORK_PER_TICK.toNanos();
    }

    private List<KeyValue<K, DirtyMark>> storedMarks() {
        List<KeyValue<K, DirtyMark>> stored = new ArrayList<>();
        try (var all = marks.all()) {
            all.forEachRemaining(stored::add);
        }
        return stored;
    }

    /** Ticks only while there is work: every punctuation costs a transaction, and a write to the broker's disk. */
    private void enqueue(K key, Pause pause) {
        long nowMs = task.currentSystemTimeMs();
        dirty.put(key, dirty.getOrDefault(key, Wait.from(nowMs)).afterRecord(nowMs, pause));
        if (ticking == null) {
            ticking = task.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private boolean isReading(long nowMs) {
        Duration reading = ThreadInput.recordsSoFar() == recordsAtLastTick ? LEAST_READING : WORK_PER_TICK;
        return backlogLeftMs.isPresent() && Math.abs(nowMs - backlogLeftMs.getAsLong()) < reading.toMillis();
    }

    private List<K> dueLive(List<K> live, long nowMs) {
        return live.stream()
                .filter(key -> waitOf(key).hasPaused(nowMs) || waitOf(key).isOverdue(nowMs))
                .toList();
    }

    /** A backfill goes in the order of the keys, so what still arrives for one will reach the later ones too. */
    private List<K> dueBacklog(List<K> inOrder, long nowMs) {
        List<K> due = new ArrayList<>();
        boolean arriving = false;
        for (K key : inOrder) {
            arriving |= !waitOf(key).hasPaused(nowMs);
            if (!arriving || waitOf(key).isOverdue(nowMs)) {
                due.add(key);
            }
        }
        return due;
    }

    private Wait waitOf(K key) {
        return requireNonNull(dirty.get(key));
    }

    /**
     * A live key holds up the backlog even while it waits for its pause. Commits at once after live work, and when nothing
     * is left; a backlog waits for the commit interval.
     */
    private void tick(long nowMs) {
        tickNanos = System.nanoTime();
        restsUntilMs.values().removeIf(endMs -> endMs <= nowMs || endMs - nowMs > LONGEST_DELAY.toMillis());
        List<K> rested = dirty.keySet().stream()
                .filter(key -> !restsUntilMs.containsKey(key))
                .toList();
        List<K> live = rested.stream().filter(isLive).toList();
        boolean backlogsTurn = live.isEmpty() && !isReading(nowMs);
        Iterator<K> keys = (backlogsTurn ? dueBacklog(rested, nowMs) : dueLive(live, nowMs)).iterator();
        boolean liveWork = !live.isEmpty() && keys.hasNext();
        while (keys.hasNext() && tickHasTime()) {
            K key = keys.next();
            long startNanos = System.nanoTime();
            DirtyMark.State state = recompute.apply(key);
            if (state != DirtyMark.State.DIRTY) {
                long workMs = Duration.ofNanos(System.nanoTime() - startNanos).toMillis();
                long restMs = workMs * (liveWork ? LIVE_REST_PER_WORK : REST_PER_WORK);
                restsUntilMs.put(key, nowMs + Math.min(workMs + restMs, Pause.LONGEST.toMillis()));
                marks.put(key, new DirtyMark(fingerprint, state));
                dirty.remove(key);
                markedDirty.remove(key);
                if (!keys.hasNext() && (liveWork || dirty.isEmpty())) {
                    task.commit();
                }
            }
        }
        if (keys.hasNext() || liveWork) {
            backlogLeftMs = OptionalLong.of(
                    nowMs + Duration.ofNanos(System.nanoTime() - tickNanos).toMillis());
        }
        recordsAtLastTick = ThreadInput.recordsSoFar();
        dirty.replaceAll((key, wait) -> wait.afterTick());
        if (dirty.isEmpty() && ticking != null) {
            ticking.cancel();
            ticking = null;
        }
    }
}
