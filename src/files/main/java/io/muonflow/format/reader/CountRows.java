package io.muonflow.format.reader;

import io.muonflow.observation.Counts;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One station's rows in one file, in any order, which become hours. Hourly rows stay as they are. Shorter ones are
 * averaged, so that a missing row lowers no count.
 */
public final class CountRows {
    // A row's numbers lie end to end, since a file may have millions of rows. Its channels follow these.
    private static final int STAMP = 0;
    private static final int LINE = 1;
    private static final int PRESSURE = 2;
    private static final int LIVE = 3;
    private static final int FIRST_CHANNEL = 4;

    /** Gaps make the longer steps, and a clock's jitter the very shortest. */
    private static final double STEP_QUANTILE = 0.1;

    private final ObservationIntake intake;
    private final String station;
    private final List<Direction> channels;
    private final boolean pressureCorrected;
    private final int width;
    private final List<Provenance> provenances = new ArrayList<>();
    private double[] numbers = {};

    public CountRows(ObservationIntake intake, String station, List<Direction> channels, boolean pressureCorrected) {
        this.intake = intake;
        this.station = station;
        this.channels = List.copyOf(channels);
        this.pressureCorrected = pressureCorrected;
        this.width = FIRST_CHANNEL + channels.size();
    }

    /**
     * Adds a row. NaN stands for what it lacks; without a live time, the detector counted all through the interval.
     *
     * @param values one for each channel, as the file has them
     */
    public void add(
            long stampSecond, double[] values, double pressureHpa, double liveSeconds, Provenance from, long line) {
        if (provenances.size() == Limits.RECORDS) {
            throw intake.refusal(line, "the file has " + Limits.passed(Limits.RECORDS, "rows; split it"));
        }
        int at = provenances.size() * width;
        numbers = at < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * at + width);
        numbers[at + STAMP] = (double) stampSecond;
        numbers[at + LINE] = (double) line;
        numbers[at + PRESSURE] = pressureHpa;
        numbers[at + LIVE] = liveSeconds;
        System.arraycopy(values, 0, numbers, at + FIRST_CHANNEL, channels.size());
        provenances.add(from);
    }

    /** The length of a row's interval, as the times show it. One row shows none. */
    public OptionalLong stepSeconds() {
        return stepSeconds(IntStream.range(0, provenances.size()).mapToLong(this::stamp));
    }

    /** The same for any times, in seconds. */
    public static OptionalLong stepSeconds(LongStream stamps) {
        long[] times = stamps.sorted().toArray();
        long[] steps = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0
                ? OptionalLong.empty()
                : OptionalLong.of(steps[(int) (STEP_QUANTILE * (steps.length - 1))]);
    }

    /**
     * Hands the hours to the intake, and returns how many were left out for having fewer than {@code input.least_minutes}.
     *
     * @param interval one that {@link RowInterval#fitsHours}
     */
    public int deliver(RowInterval interval) {
        return deliver(interval, intake::accept);
    }

    /** The same to a sink of the caller's, which is given each hour with its first line. */
    public int deliver(RowInterval interval, ObjLongConsumer<Counts> sink) {
        if (interval.seconds() == RowInterval.HOUR_SECONDS) {
            IntStream.range(0, provenances.size()).forEach(row -> sink.accept(asHour(read(row, interval)), line(row)));
            return 0;
        }
        int[] rows = IntStream.range(0, provenances.size())
                .boxed()
                .sorted(Comparator.comparingLong(this::stamp))
                .mapToInt(Integer::intValue)
                .toArray();
        int shortHours = 0;
        int end = 0;
        while (end < rows.length) {
            int first = end;
            long hour = hourOf(rows[first]);
            while (end < rows.length && hourOf(rows[end]) == hour) {
                end++;
            }
            List<CountInterval> within = distinct(Arrays.copyOfRange(rows, first, end), interval);
            HourOfRows made = new HourOfRows(station, hour, interval.seconds(), pressureCorrected);
            if ((first == 0 || end == rows.length) && !made.isFilledBy(within)) {
                within = intake.cutHours().join(made, within);
            }
            Optional<Counts> mean =
                    made.mean(within, intake.options().settings().leastMinutes());
            if (mean.isPresent()) {
                sink.accept(mean.get(), line(rows[first]));
            } else {
                shortHours++;
            }
        }
        return shortHours;
    }

    /** Refuses two rows of one time that differ. */
    private List<CountInterval> distinct(int[] rows, RowInterval interval) {
        List<CountInterval> distinct = new ArrayList<>();
        for (int i = 0; i < rows.length; i++) {
            CountInterval row = read(rows[i], interval);
            if (i == 0 || stamp(rows[i]) != stamp(rows[i - 1])) {
                distinct.add(row);
            } else if (!row.agreesWith(distinct.get(distinct.size() - 1))) {
                throw intake.conflict(Instant.ofEpochSecond(stamp(rows[i])), line(rows[i]), line(rows[i - 1]));
            }
        }
        return distinct;
    }

    private CountInterval read(int row, RowInterval interval) {
        int at = row * width;
        double liveSeconds = Double.isNaN(numbers[at + LIVE]) ? (double) interval.seconds() : numbers[at + LIVE];
        double[] perHour = PerDirection.ABSENT.toArray();
        for (int i = 0; i < channels.size() && liveSeconds > 0; i++) {
            double value = numbers[at + FIRST_CHANNEL + i];
            double factor = interval.toPerHour(liveSeconds);
            perHour[channels.get(i).index()] = factor == 1 ? value : HourOfRows.rounded(value * factor);
        }
        return new CountInterval(
                stamp(row),
                liveSeconds,
                PerDirection.ofArray(perHour).positive(),
                numbers[at + PRESSURE],
                provenances.get(row));
    }

    private Counts asHour(CountInterval row) {
        return new Counts(
                station,
                Instant.ofEpochSecond(row.startSecond()),
                row.perHour(),
                Fills.orNull(row.pressureHpa()),
                pressureCorrected,
                row.provenance());
    }

    private long hourOf(int row) {
        return stamp(row) - Math.floorMod(stamp(row), RowInterval.HOUR_SECONDS);
    }

    private long stamp(int row) {
        return (long) numbers[row * width + STAMP];
    }

    private long line(int row) {
        return (long) numbers[row * width + LINE];
    }
}
