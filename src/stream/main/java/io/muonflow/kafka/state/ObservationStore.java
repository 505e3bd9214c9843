package io.muonflow.kafka.state;

import io.muonflow.batch.StoredObservation;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.kafka.input.Amendments;
import io.muonflow.kafka.input.NaturalKey;
import io.muonflow.observation.Admission;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Precedence;
import io.muonflow.station.Network;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The observations that each rotation year needs, in every version that could win. Retractions and the configuration are
 * applied on the way out, so it does not matter when either came.
 */
public final class ObservationStore {
    private final KeyValueStore<SeriesDay, EncodedDay> days;
    private final Admission admission;

    public ObservationStore(KeyValueStore<SeriesDay, EncodedDay> days, Network network) {
        this.days = days;
        this.admission = new Admission(network);
    }

    /** Keeps each contender that could ever win, and returns whether anything has changed. */
    public boolean offer(RotationYear year, String ingest, Observation observation) {
        SeriesDay key = SeriesDay.of(year, ingest, observation);
        EncodedDay day = Objects.requireNonNullElse(days.get(key), EncodedDay.EMPTY);
        EncodedDay offered = new EncodedDay(StoredObservation.encode(observation));
        if (!day.meets(offered)) {
            days.put(key, day.plus(offered));
            return true;
        }
        List<Observation> versions = day.versions();
        boolean changed = false;
        for (Observation contender : Precedence.contenders(observation)) {
            changed |= keep(contender, versions);
        }
        if (changed) {
            days.put(key, EncodedDay.of(versions));
        }
        return changed;
    }

    /** Whether anything was ever held for a rotation, even if it no longer stands. */
    public boolean hasAnyIn(Rotation rotation) {
        try (var found =
                range(rotation.year(), rotation.firstDay(), rotation.next().firstDay())) {
            return found.hasNext();
        }
    }

    /** Passes on what stands for a year on the days that a span touches: all that is admitted and not retracted. */
    public void load(RotationYear year, Span span, Amendments amendments, Instant now, Consumer<Observation> sink) {
        try (var found =
                range(year, Utc.dayOf(span.start()), Utc.dayOf(span.end()).plusDays(1))) {
            found.forEachRemaining(day -> {
                String ingest = day.key.ingest();
                // The clock was consulted when a record came. To ask it again would lose data whenever it is set back.
                // But release 0.1.0 admitted any time of issue.
                Instant admittedAt = day.key.predatesIngests() ? now : Admission.ANY_TIME;
                for (Observation version : day.value.versions()) {
                    if (!amendments.retracts(ingest, version) && admission.admits(version, admittedAt)) {
                        sink.accept(version);
                    }
                }
            });
        }
    }

    /** A version that only an earlier configuration admitted beats nothing. If that comes back, so does the input. */
    private boolean keep(Observation contender, List<Observation> versions) {
        for (int i = 0; i < versions.size(); i++) {
            Observation held = versions.get(i);
            if (differOnlyInIssue(held, contender)) {
                boolean wins = !held.equals(contender)
                        && admission.admits(contender, Admission.ANY_TIME)
                        && (Precedence.winner(held, contender).equals(contender)
                                || !admission.admits(held, Admission.ANY_TIME));
                versions.set(i, wins ? contender : held);
                return wins;
            }
        }
        return versions.add(contender);
    }

    /** Of two such versions under one key the later issue wins, and no retraction takes that one and leaves the other. */
    private static boolean differOnlyInIssue(Observation one, Observation other) {
        return one.time().equals(other.time())
                && NaturalKey.of(one).equals(NaturalKey.of(other))
                && NaturalKey.minutesOf(one) == NaturalKey.minutesOf(other);
    }

    private KeyValueIterator<SeriesDay, EncodedDay> range(RotationYear year, LocalDate first, LocalDate afterLast) {
        return days.range(SeriesDay.startOf(year, first), SeriesDay.startOf(year, afterLast));
    }
}
