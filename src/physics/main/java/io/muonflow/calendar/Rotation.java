package io.muonflow.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** A Bartels rotation: 27 UTC days, counted from 8 February 1832. */
public record Rotation(int number) implements Comparable<Rotation> {
    public static final int DAYS = 27;

    private static final long EPOCH_DAY = LocalDate.of(1832, 2, 8).toEpochDay();

    public static Rotation of(LocalDate day) {
        return ofEpochDay(day.toEpochDay());
    }

    private static Rotation ofEpochDay(long day) {
        return new Rotation(Math.toIntExact(Math.floorDiv(day - EPOCH_DAY, DAYS) + 1));
    }

    public static Rotation of(Instant time) {
        return ofEpochDay(Utc.epochDayOf(time));
    }

    public LocalDate firstDay() {
        return LocalDate.ofEpochDay(EPOCH_DAY + (number - 1L) * DAYS);
    }

    public LocalDate lastDay() {
        return firstDay().plusDays(DAYS - 1);
    }

    public List<LocalDate> days() {
        return firstDay().datesUntil(next().firstDay()).toList();
    }

    public Span span() {
        return new Span(Utc.startOf(firstDay()), Utc.startOf(next().firstDay()));
    }

    public Rotation next() {
        return new Rotation(number + 1);
    }

    /** This rotation and those after it, up to and including {@code last}. */
    public List<Rotation> through(Rotation last) {
        return IntStream.rangeClosed(number, last.number)
                .mapToObj(Rotation::new)
                .toList();
    }

    public RotationYear year() {
        return new RotationYear(firstDay().getYear());
    }

    @Override
    public int compareTo(Rotation other) {
        return Integer.compare(number, other.number);
    }
}
