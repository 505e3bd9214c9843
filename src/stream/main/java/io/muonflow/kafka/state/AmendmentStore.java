package io.muonflow.kafka.state;

import io.muonflow.calendar.Span;
import io.muonflow.kafka.input.Amendment;
import io.muonflow.kafka.input.Amendments;
import io.muonflow.kafka.input.Signal;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.streams.state.KeyValueStore;

/** The amendments that one task has been told of. */
public final class AmendmentStore {
    private final KeyValueStore<UUID, Signal> stored;
    private final Amendments all = new Amendments();

    public AmendmentStore(KeyValueStore<UUID, Signal> stored) {
        this.stored = stored;
        try (var entries = stored.all()) {
            entries.forEachRemaining(entry -> all.add((Amendment) entry.value));
        }
    }

    /** Returns the spans whose results it may change. */
    public List<Span> add(Amendment amendment) {
        List<Span> changed = all.add(amendment);
        if (!changed.isEmpty()) {
            byte[] content = StateSerdes.SIGNAL.serializer().serialize(stored.name(), amendment);
            stored.put(UUID.nameUUIDFromBytes(content), amendment);
        }
        return changed;
    }

    public Amendments all() {
        return all;
    }
}
