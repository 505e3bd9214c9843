package io.muonflow.format.reader;

import java.time.Instant;

/**
 * What one file of a barometer has for one hour.
 *
 * @param firstSecond the time of its first row, in seconds since 1970
 * @param lastSecond that of its last
 * @param issued when the file was modified
 */
public record PressureHour(Instant hour, long firstSecond, long lastSecond, int rows, double sumHpa, Instant issued) {
    /** The bounds of the air's pressure at any station. */
    public static final double LEAST_HPA = 300;

    public static final double MOST_HPA = 1_200;

    /** With another part of the same hour, which shares no row with this one. */
    public PressureHour plus(PressureHour other) {
        return new PressureHour(
                hour,
                Math.min(firstSecond, other.firstSecond),
                Math.max(lastSecond, other.lastSecond),
                rows + other.rows,
                sumHpa + other.sumHpa,
                issued.isAfter(other.issued) ? issued : other.issued);
    }

    public boolean overlaps(PressureHour other) {
        return firstSecond <= other.lastSecond && other.firstSecond <= lastSecond;
    }

    public double meanHpa() {
        return sumHpa / rows;
    }
}
