package io.muonflow.feed;

import io.muonflow.batch.Spool;
import io.muonflow.calendar.Rotation;
import io.muonflow.observation.Observation;
import io.muonflow.problem.FailureException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Keeps what would be sent, with the solar wind's field and speed apart. */
final class MemoryOutlet implements ObservationOutlet {
    private final WinnerIndex winners = new WinnerIndex();
    private final List<Observation> sent = new ArrayList<>();
    boolean down;

    @Override
    public void catchUp() {
        if (down) {
            throw new FailureException("Kafka is down");
        }
    }

    @Override
    public int retractionsMet() {
        return 0;
    }

    @Override
    public Sent send(Spool spool, List<Path> files) {
        List<WinnerIndex.Effect> effects = new ArrayList<>();
        for (Rotation rotation : spool.rotations()) {
            spool.read(rotation, contender -> {
                effects.add(winners.offer(contender));
                if (effects.get(effects.size() - 1) == WinnerIndex.Effect.CHANGES) {
                    sent.add(contender);
                }
            });
        }
        return new Sent(
                Collections.frequency(effects, WinnerIndex.Effect.CHANGES),
                Collections.frequency(effects, WinnerIndex.Effect.OUTRANKED));
    }

    /** What has been sent since the last call. */
    List<Observation> take() {
        List<Observation> taken = List.copyOf(sent);
        sent.clear();
        return taken;
    }
}
