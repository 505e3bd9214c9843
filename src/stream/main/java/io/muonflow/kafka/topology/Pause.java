package io.muonflow.kafka.topology;

import java.time.Duration;

/** How long a dirty key waits for more of its records: each one adds {@code perRecord}, up to {@code longest}. */
record Pause(Duration perRecord, Duration longest) {
    static final Duration LONGEST = Duration.ofSeconds(4);

    /** For what an alert waits on, and for work that no record has caused. */
    static final Pause NONE = new Pause(Duration.ZERO, Duration.ZERO);

    /** An hour of every station is computed at once, while a month of them is waited for. */
    static final Pause LIVE_OBSERVATION = new Pause(Duration.ofNanos(150_000), LONGEST);

    /** A few days of a backfill make a pause that outlasts the gaps between its commits. */
    static final Pause OLD_OBSERVATION = new Pause(Duration.ofMillis(2), Duration.ofSeconds(2));

    private static final int ROTATIONS_IN_YEAR = 14;

    Pause {
        longest = shorter(longest, LONGEST);
    }

    /**
     * A year of fifty stations takes a second or two, which a backfill should not spend again on every rotation. A year of
     * summaries makes the pause long enough, since the end of a backfill waits through it.
     */
    static Pause afterSummaryOf(int stations) {
        Duration perSummary = Duration.ofMillis(50).multipliedBy(stations);
        return new Pause(perSummary, perSummary.multipliedBy(ROTATIONS_IN_YEAR));
    }

    /** The pause after one more record. It is never shorter than it was. */
    Duration addedTo(Duration soFar) {
        return soFar.compareTo(longest) < 0 ? shorter(soFar.plus(perRecord), longest) : soFar;
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
