package io.muonflow.format.reader;

import java.util.OptionalLong;

/**
 * What a row of counts stands for. Its time is the start of its interval.
 *
 * @param seconds the length of its interval
 * @param rateSeconds for a rate, the time that it is per; empty for what was counted in the interval
 */
public record RowInterval(long seconds, OptionalLong rateSeconds) {
    static final long HOUR_SECONDS = 3_600;
    private static final long LONGEST_UNEVEN_SECONDS = 600;

    /** Rows of counts per so many seconds. */
    public static RowInterval ofRates(long seconds, long perSeconds) {
        return new RowInterval(seconds, OptionalLong.of(perSeconds));
    }

    /** Rows of what was counted in each interval's live time. */
    public static RowInterval ofCounts(long seconds) {
        return new RowInterval(seconds, OptionalLong.empty());
    }

    /** Whether hours can be made of such rows. A short row that straddles two hours goes to the one it starts in. */
    public boolean fitsHours() {
        return seconds > 0 && (seconds <= LONGEST_UNEVEN_SECONDS || HOUR_SECONDS % seconds == 0);
    }

    /** What turns a row's value into counts per hour. */
    double toPerHour(double liveSeconds) {
        return HOUR_SECONDS / (rateSeconds.isPresent() ? rateSeconds.getAsLong() : liveSeconds);
    }
}
