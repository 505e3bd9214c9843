package io.muonflow.feed;

import io.muonflow.batch.StoredObservation;
import io.muonflow.calendar.Utc;
import io.muonflow.kafka.input.NaturalKey;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Provenance;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Which version of each observation wins in the input topics, so that one that would change nothing is not sent. When
 * in doubt, it says that a version must be sent. Contenders are those of {@link Precedence#contenders}.
 */
final class WinnerIndex {
    /** What sending a version would do. */
    enum Effect {
        /** It would become the winner, or might. */
        CHANGES,
        /** The winner has the same values. */
        UNCHANGED,
        /** Its values differ, but it would lose. */
        OUTRANKED
    }

    /** Stands for the digest where versions with different values tie. No real digest is even. */
    private static final long TIED = 0;

    /**
     * One version, without its values.
     *
     * @param rank its grade, and within a grade the minutes that it rests on
     * @param confirmedMs the latest issue time seen with these same values, whether that version was sent or not
     */
    private record Entry(int secondOfDay, int rank, long issuedMs, long confirmedMs, long digest) {
        int compareWith(int otherRank, long otherIssuedMs) {
            return rank != otherRank ? Integer.compare(rank, otherRank) : Long.compare(issuedMs, otherIssuedMs);
        }

        Entry with(long newConfirmedMs, long newDigest) {
            return new Entry(secondOfDay, rank, issuedMs, newConfirmedMs, newDigest);
        }
    }

    /** Entries share one key for each day, since twenty years of a network have millions. */
    private record Day(String station, String series, LocalDate date) {}

    private final Map<Day, List<Entry>> winners = new HashMap<>();

    /** Notes a contender that is in a topic. */
    void add(Observation contender) {
        add(entryOf(contender), winnersOnDayOf(contender));
    }

    /** Judges a contender. One that {@link Effect#CHANGES} something is added, and the caller must send it. */
    Effect offer(Observation contender) {
        Entry offered = entryOf(contender);
        List<Entry> day = winnersOnDayOf(contender);
        int index = indexOf(offered, day);
        if (index >= 0) {
            Entry winner = day.get(index);
            if (offered.digest == winner.digest) {
                day.set(index, winner.with(Math.max(winner.confirmedMs, offered.issuedMs), winner.digest));
                return Effect.UNCHANGED;
            }
            if (offered.compareWith(winner.rank, winner.confirmedMs) < 0) {
                return Effect.OUTRANKED;
            }
        }
        add(offered, day);
        return Effect.CHANGES;
    }

    /** Whether this very version, with its time of issue, is the winner. */
    boolean holds(Observation contender) {
        return compares(contender, (winner, own) -> own.digest == winner.digest && own.issuedMs == winner.issuedMs);
    }

    /** Whether a contender with other values than the winner's would lose. */
    boolean outranks(Observation contender) {
        return compares(
                contender,
                (winner, own) -> own.digest != winner.digest && own.compareWith(winner.rank, winner.issuedMs) < 0);
    }

    private boolean compares(Observation contender, BiPredicate<Entry, Entry> winnerAndOwn) {
        List<Entry> day = winners.get(dayOf(contender));
        if (day == null) {
            return false;
        }
        Entry own = entryOf(contender);
        int index = indexOf(own, day);
        return index >= 0 && winnerAndOwn.test(day.get(index), own);
    }

    private static void add(Entry entry, List<Entry> day) {
        int index = indexOf(entry, day);
        if (index < 0) {
            day.add(entry);
            return;
        }
        Entry winner = day.get(index);
        int order = entry.compareWith(winner.rank, winner.issuedMs);
        if (order > 0) {
            day.set(index, entry);
        } else if (order == 0 && entry.digest != winner.digest) {
            day.set(index, winner.with(winner.issuedMs, TIED));
        }
    }

    private static int indexOf(Entry entry, List<Entry> day) {
        return IntStream.range(0, day.size())
                .filter(index -> day.get(index).secondOfDay == entry.secondOfDay)
                .findFirst()
                .orElse(-1);
    }

    private List<Entry> winnersOnDayOf(Observation contender) {
        return winners.computeIfAbsent(dayOf(contender), day -> new ArrayList<>());
    }

    private static Entry entryOf(Observation contender) {
        int secondOfDay =
                contender.time().atOffset(ZoneOffset.UTC).toLocalTime().toSecondOfDay();
        int rank =
                contender.provenance().grade().compareTo(Grade.REALTIME) << Byte.SIZE | NaturalKey.minutesOf(contender);
        long issuedMs = contender.provenance().issued().toEpochMilli();
        byte[] sha256 = DigestUtils.sha256(StoredObservation.encode(withoutIssueTime(contender)));
        return new Entry(
                secondOfDay, rank, issuedMs, issuedMs, ByteBuffer.wrap(sha256).getLong() | 1);
    }

    private static Observation withoutIssueTime(Observation contender) {
        Provenance from = new Provenance(
                contender.provenance().source(), contender.provenance().grade(), Instant.EPOCH);
        return contender.with(from);
    }

    private static Day dayOf(Observation contender) {
        NaturalKey key = NaturalKey.of(contender);
        return new Day(key.station(), key.series(), Utc.dayOf(key.time()));
    }
}
