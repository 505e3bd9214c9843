package io.muonflow.kafka.state;

import io.muonflow.batch.StoredObservation;
import io.muonflow.observation.Observation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The versions under one {@link SeriesDay}. A backfill adds them one at a time, so a new hour is added without decoding. */
public final class EncodedDay {
    static final EncodedDay EMPTY = new EncodedDay(new byte[0]);

    private final byte[] entries;

    EncodedDay(byte[] entries) {
        this.entries = entries;
    }

    static EncodedDay of(List<Observation> versions) {
        return new EncodedDay(StoredObservation.encodeAll(versions));
    }

    byte[] entries() {
        return entries;
    }

    List<Observation> versions() {
        List<Observation> versions = new ArrayList<>();
        StoredObservation.decodeAll(entries, versions::add);
        return versions;
    }

    /** Whether any of these may be another version of one of those. */
    boolean meets(EncodedDay others) {
        return StoredObservation.anyMeet(entries, others.entries);
    }

    EncodedDay plus(EncodedDay more) {
        return new EncodedDay(ByteBuffer.allocate(entries.length + more.entries.length)
                .put(entries)
                .put(more.entries)
                .array());
    }
}
