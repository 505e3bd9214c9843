package io.muonflow.batch;

import io.muonflow.calendar.Rotation;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Precedence;
import io.muonflow.observation.SolarWind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Takes observations in any order and gives them back rotation by rotation. It holds them in memory up to a budget, and
 * moves them all to a temporary file each time that is spent. Safe for several threads.
 */
public final class Spool implements AutoCloseable {
    private static final int USUAL_BUDGET_BYTES = 8 << 20;

    /** Twenty years of two stations. */
    private static final int LARGEST_BUDGET_BYTES = 200 << 20;

    /** One rotation's observations. */
    private static final class Bucket {
        private final List<ScratchFile.Extent> onDisk = new ArrayList<>();
        private List<Observation> inMemory = new ArrayList<>();
    }

    private final Map<Integer, Bucket> buckets = new HashMap<>();
    private final ScratchFile file = new ScratchFile();
    private final long budgetBytes;
    private long heldBytes;

    public Spool() {
        this(USUAL_BUDGET_BYTES);
    }

    Spool(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** A quicker spool for a command that has the heap to itself: it may take a quarter of it. */
    public static Spool roomy() {
        return new Spool(Math.min(LARGEST_BUDGET_BYTES, Runtime.getRuntime().maxMemory() / 4));
    }

    /** Adds an observation that has passed admission. */
    public synchronized void add(Observation observation) {
        if (!(observation instanceof SolarWind wind && wind.isEmpty())) {
            buckets.computeIfAbsent(Rotation.of(observation.time()).number(), unused -> new Bucket())
                    .inMemory
                    .add(observation);
            heldBytes += StoredObservation.mostBytes(observation); // also about its size on the heap
        }
        if (heldBytes > budgetBytes) {
            spill();
        }
    }

    /** The rotations that have an observation, in order. */
    public synchronized List<Rotation> rotations() {
        return buckets.keySet().stream().sorted().map(Rotation::new).toList();
    }

    /** Passes on everything that was added for one rotation, as its {@link Precedence#contenders}. */
    public void read(Rotation rotation, Consumer<Observation> sink) {
        List<byte[]> encoded;
        List<Observation> held;
        synchronized (this) {
            Bucket bucket = buckets.getOrDefault(rotation.number(), new Bucket());
            encoded = bucket.onDisk.stream().map(file::read).toList();
            held = new ArrayList<>(bucket.inMemory);
        }
        encoded.forEach(entries -> StoredObservation.decodeAll(entries, sink));
        held.forEach(observation -> Precedence.contenders(observation).forEach(sink));
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }

    private void spill() {
        for (Bucket bucket : buckets.values()) {
            if (!bucket.inMemory.isEmpty()) {
                bucket.onDisk.add(file.append(ByteBuffer.wrap(StoredObservation.encodeAll(bucket.inMemory))));
                bucket.inMemory = new ArrayList<>();
            }
        }
        heldBytes = 0;
    }
}
