package io.muonflow.format.counts;

import io.muonflow.config.LoggerSettings;
import io.muonflow.config.LoggerSettings.CountUnit;
import io.muonflow.format.reader.CountRows;
import io.muonflow.format.reader.CountsState;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.PressureHour;
import io.muonflow.format.reader.RowInterval;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.SourceColumn;
import io.muonflow.format.text.TextTable;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Direction;
import io.muonflow.station.Station;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of a logger's rows, and the hours that they make. */
final class LoggerValues {
    private static final Pattern LIVE_TIME = Pattern.compile("live(time)?(s|sec|seconds)?");
    private static final int HOUR_SECONDS = 3_600;
    /** A live time may pass its interval by this factor, since clocks differ. */
    private static final double MOST_LIVE = 1.05;
    /** The hours in which a file begins and ends are often short, and another file completes them. */
    private static final int EDGE_HOURS = 2;

    private final InputFile file;
    private final Station station;
    private final LoggerSettings logger;
    private final LoggerTimes times;
    private final ObservationIntake intake;
    private final @Nullable ChannelColumns counts;
    private final PressureColumn pressure;
    private final int liveColumn;
    private final SourceColumn sources;
    private final boolean corrected;

    /** A row as the file has it, but for its time and its pressure. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Row(long stampSecond, long line, double[] counts, double pressureHpa, double live, Provenance from) {}

    /** Makes hours of rows of one length. */
    interface Hours {
        void add(Row row);

        void deliver();
    }

    LoggerValues(InputFile file, LoggerFiles.Table table, LoggerTimes times, ObservationIntake intake) {
        Header header = table.header();
        this.file = file;
        this.times = times;
        this.intake = intake;
        station = table.station();
        logger = table.logger();
        counts = header.has(ChannelColumns.CHANNEL) ? new ChannelColumns(header) : null;
        pressure = new PressureColumn(header, logger.pressureUnit());
        liveColumn = header.column(LIVE_TIME);
        sources = new SourceColumn(header, intake.provenance(SourceColumn.UNNAMED, Grade.FINAL));
        Optional<CountsState> state = counts == null
                ? Optional.of(CountsState.CORRECTED)
                : PressureState.ofLogger(file, header, logger, intake).or(counts::state);
        corrected = state.orElse(CountsState.CORRECTED) == CountsState.CORRECTED;
        if (state.isEmpty()) {
            intake.held().assumeCorrected(station);
        }
        if (counts != null) {
            counts.checkUnits(logger.unit().isPresent());
            ChannelColumns.warnOfUnknown(
                    header, LIVE_TIME, intake, "; name them, or call them \"ignore\", in the logger's columns");
        }
    }

    boolean isBarometer() {
        return counts == null;
    }

    boolean lacksPressure() {
        return !pressure.isPresent();
    }

    Row read(TextTable row, long stampSecond) {
        return new Row(
                stampSecond,
                row.line(),
                counts == null ? new double[0] : counts.of(row),
                pressure.hpa(row, station),
                row.number(liveColumn),
                sources.of(row));
    }

    void checkPressure() {
        pressure.finish(file, intake, false);
        if (!corrected && pressure.isEmpty()) {
            intake.warn("no row has a pressure, so its raw counts cannot be corrected; has the barometer failed?");
        }
    }

    Hours hours(long intervalSeconds) {
        return counts == null ? new PressureHours(intervalSeconds) : new CountHours(counts.channels(), intervalSeconds);
    }

    /** Reads the rows of a file that has only one time. If no other file shows their length, their counts may. */
    void readLone(List<Row> rows, long shownSeconds) {
        if (rows.isEmpty()) {
            return;
        }
        if (shownSeconds == 0 && !countsAnHour(rows.get(0))) {
            throw file.refusal("one row does not show how long the logger's rows are; give more of its files with it,"
                    + " or set interval_minutes in " + LoggerFiles.table(station));
        }
        Hours hours = hours(shownSeconds == 0 ? HOUR_SECONDS : shownSeconds);
        rows.forEach(hours::add);
        hours.deliver();
    }

    private boolean countsAnHour(Row row) {
        return counts != null
                && unit() == CountUnit.PER_INTERVAL
                && CountScale.fitsAnHour(
                        station, Instant.ofEpochSecond(row.stampSecond()), counts.channels(), row.counts());
    }

    private CountUnit unit() {
        return logger.unit().orElse(CountUnit.PER_INTERVAL);
    }

    private final class CountHours implements Hours {
        private final List<Direction> channels;
        private final long intervalSeconds;
        private final CountRows rows;
        private final CountScale scale;
        private double longestLiveSeconds = Double.NaN;

        CountHours(List<Direction> channels, long intervalSeconds) {
            this.channels = channels;
            this.intervalSeconds = intervalSeconds;
            rows = new CountRows(intake, station.code(), channels, corrected);
            scale = new CountScale(unit(), intervalSeconds);
        }

        @Override
        public void add(Row row) {
            long start = times.startSecond(row.stampSecond(), intervalSeconds, row.line());
            rows.add(start, row.counts(), row.pressureHpa(), liveSeconds(row), row.from(), row.line());
            scale.add(station, Instant.ofEpochSecond(start), channels, row.counts(), row.line());
        }

        /** A row whose live time is absent cannot be scaled, so it counts for nothing. */
        private double liveSeconds(Row row) {
            if (liveColumn == Header.NONE) {
                return Double.NaN;
            }
            double seconds = row.live() > 0 ? logger.liveTimeUnit().toSeconds(row.live(), intervalSeconds) : 0;
            if (seconds > MOST_LIVE * (double) intervalSeconds) {
                throw file.refusal(
                        row.line(),
                        "a live time of " + seconds + " s does not fit a row of " + intervalSeconds + " s"
                                + liveTimeAdvice());
            }
            longestLiveSeconds = seconds > 0 && !(seconds < longestLiveSeconds) ? seconds : longestLiveSeconds;
            return seconds;
        }

        private String liveTimeAdvice() {
            return "; set live_time_unit in " + LoggerFiles.table(station);
        }

        @Override
        public void deliver() {
            if (longestLiveSeconds < (double) intervalSeconds / 4) {
                throw file.refusal("no row of " + intervalSeconds + " s has a live time above " + longestLiveSeconds
                        + " s" + liveTimeAdvice());
            }
            scale.misfit().ifPresent(this::report);
            int shortHours = rows.deliver(
                    unit() == CountUnit.PER_INTERVAL
                            ? RowInterval.ofCounts(intervalSeconds)
                            : RowInterval.ofRates(intervalSeconds, unit().seconds(intervalSeconds)));
            if (shortHours > (intake.isEmpty() ? 0 : EDGE_HOURS)) {
                intake.warn("hours with counts for fewer than the "
                        + intake.options().settings().leastMinutes() + " minutes of input.least_minutes are left out: "
                        + shortHours);
            }
            PressureState.refuseSignsOfRaw(file, station, intake);
        }

        /** The user who has named the unit may have a detector with smaller cells. */
        private void report(CountScale.Misfit misfit) {
            if (logger.unit().isEmpty() || !misfit.tooFew()) {
                throw file.refusal(misfit.line(), misfit.cause());
            }
            intake.warn("line " + misfit.line() + ": " + misfit.cause());
        }
    }

    private final class PressureHours implements Hours {
        private final long intervalSeconds;
        private final Map<Long, PressureHour> hours = new TreeMap<>();

        PressureHours(long intervalSeconds) {
            this.intervalSeconds = intervalSeconds;
        }

        @Override
        public void add(Row row) {
            long start = times.startSecond(row.stampSecond(), intervalSeconds, row.line());
            long hour = start - Math.floorMod(start, HOUR_SECONDS);
            if (!Double.isNaN(row.pressureHpa())) {
                hours.merge(
                        hour,
                        new PressureHour(
                                Instant.ofEpochSecond(hour),
                                start,
                                start,
                                1,
                                row.pressureHpa(),
                                row.from().issued()),
                        PressureHour::plus);
            }
        }

        @Override
        public void deliver() {
            hours.values().forEach(intake.held()::addPressure);
        }
    }
}
