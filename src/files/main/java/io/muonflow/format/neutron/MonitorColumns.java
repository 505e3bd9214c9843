package io.muonflow.format.neutron;

import static io.muonflow.format.reader.PressureHour.LEAST_HPA;
import static io.muonflow.format.reader.PressureHour.MOST_HPA;

import io.muonflow.calendar.Utc;
import io.muonflow.format.reader.CountRows;
import io.muonflow.format.reader.Fills;
import io.muonflow.format.reader.Limits;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.OddValues;
import io.muonflow.format.reader.RowInterval;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.SourceColumn;
import io.muonflow.format.text.TextTable;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;

/** Reads a table that has a column of count rates for each of some monitors. */
final class MonitorColumns {
    static final String NMDB = "nmdb";
    static final long SECOND = 1;
    static final long MINUTE = 60;
    static final long HOUR = 3_600;

    /** No monitor counts so much in a second, or so little in an hour. */
    private static final double UNIT_DIVIDE = 3_000;

    /** Far above the largest solar particle event. */
    private static final double MOST_PER_SECOND = 1e7;

    private static final int LEAST_ROWS_FOR_A_CADENCE = 6;
    private static final int HOURLY_BATCH = 500;
    private static final long LONGEST_OWN_STEP_SECONDS = 600;

    /**
     * What the table holds.
     *
     * @param columns each monitor's column
     * @param pressure the column of the pressure at the only monitor, or {@link Header#NONE}
     * @param perSeconds the time that the rates are per
     * @param statedStepSeconds the length of a row's interval, if the file says
     */
    record Layout(
            Map<String, Integer> columns,
            int pressure,
            boolean pressureCorrected,
            long perSeconds,
            OptionalLong statedStepSeconds,
            String source) {}

    private final Header header;
    private final Layout layout;
    private final ObservationIntake intake;
    private final Map<String, CountRows> rowsByMonitor = new TreeMap<>();
    private final LongStream.Builder stamps = LongStream.builder();
    private final OddValues odd;
    private final OddValues oddTimes;
    private long held;
    private long positive;
    private long negative;
    private long large;

    private MonitorColumns(Header header, Layout layout, ObservationIntake intake) {
        this.header = header;
        this.layout = layout;
        this.intake = intake;
        this.odd = new OddValues(intake, "values");
        this.oddTimes = new OddValues(intake, "times");
    }

    static void read(Header header, Layout layout, ObservationIntake intake) throws IOException {
        MonitorColumns table = new MonitorColumns(header, layout, intake);
        table.readRows();
        table.refuseOtherUnits();
        table.odd.report();
        table.deliver();
        table.oddTimes.report();
    }

    /** The rate, or NaN for a fill. */
    static double rate(TextTable row, int column, long perSeconds) {
        // Where a mark could be either, counts per second have decimals: 99.689 is not 99,689.
        double rate = Fills.toAbsent(
                row.number(column, perSeconds == SECOND ? 0 : Double.POSITIVE_INFINITY),
                UNIT_DIVIDE * (double) perSeconds);
        if (rate > MOST_PER_SECOND * (double) perSeconds) {
            throw row.refusal(column, "is more than any monitor counts");
        }
        return rate;
    }

    /** A gap gives no record, so it cannot withdraw what another file has for that hour. */
    private void readRows() throws IOException {
        TimeColumns times = new TimeColumns(header, intake.options());
        SourceColumn sources = new SourceColumn(header, intake.provenance(layout.source(), Grade.FINAL));
        try (TextTable row = times.open(intake::warn)) {
            long previous = 0;
            int hourlyRun = 0;
            for (int rows = 0; row.next(); rows++) {
                if (rows == Limits.RECORDS || held > Limits.MONITOR_VALUES) {
                    throw row.refusal("the file has " + Limits.passed(Limits.RECORDS, "rows, or ")
                            + Limits.passed(Limits.MONITOR_VALUES, "values; split it"));
                }
                long stamp = times.epochSecond(row);
                stamps.add(stamp);
                hourlyRun = Math.abs(stamp - previous) == HOUR ? hourlyRun + 1 : 0;
                previous = stamp;
                if (hourlyRun == HOURLY_BATCH) {
                    deliverHeldHours();
                    hourlyRun = 0;
                }
                double pressureHpa = layout.pressure() == Header.NONE ? Double.NaN : unlessOdd(() -> pressureHpa(row));
                Provenance from = sources.of(row);
                layout.columns().forEach((code, column) -> {
                    double rate = unlessOdd(() -> rate(row, column, layout.perSeconds()));
                    negative += rate < 0 ? 1 : 0;
                    if (rate > 0) {
                        positive++;
                        held++;
                        large += rate > UNIT_DIVIDE ? 1 : 0;
                        rowsOf(code).add(stamp, new double[] {rate}, pressureHpa, Double.NaN, from, row.line());
                    }
                });
            }
        }
    }

    /** Hours need no rows beside them, so decades of them need not be held until the file ends. */
    private void deliverHeldHours() {
        if (rowsByMonitor.values().stream().allMatch(rows -> rows.stepSeconds().orElse(HOUR) >= HOUR)) {
            refuseOtherUnits();
            rowsByMonitor.values().forEach(rows -> deliver(rows, HOUR));
            rowsByMonitor.clear();
            held = 0;
        }
    }

    private double pressureHpa(TextTable row) {
        double pressureHpa = Fills.toAbsent(row.number(layout.pressure(), MOST_HPA), MOST_HPA);
        if (pressureHpa != 0 && (pressureHpa < LEAST_HPA || pressureHpa > MOST_HPA)) {
            throw row.refusal(layout.pressure(), "is no pressure in hPa");
        }
        return pressureHpa > 0 ? pressureHpa : Double.NaN;
    }

    /** A user can mend a file of their own, but in an archive's, one odd cell must not cost the rest. */
    private double unlessOdd(DoubleSupplier cell) {
        if (isUsersOwn()) {
            return cell.getAsDouble();
        }
        double[] value = {Double.NaN};
        odd.passes(() -> value[0] = cell.getAsDouble());
        return value[0];
    }

    private CountRows rowsOf(String code) {
        return rowsByMonitor.computeIfAbsent(
                code, unused -> new CountRows(intake, code, List.of(Direction.V), layout.pressureCorrected()));
    }

    private void refuseOtherUnits() {
        if (negative > 1 && 10 * negative > positive) {
            throw header.refusal(
                    "many values are negative, so they are deviations, not counts; in NEST, choose the scale of counts (yunits=0)");
        }
        if (layout.perSeconds() == HOUR && positive > 0 && large == 0) {
            throw header.refusal(
                    "the values are far too small for counts per hour; if they are per second, put the title '# counts in counts/s' above the header");
        }
        if (layout.perSeconds() == SECOND
                && positive > 0
                && large == positive
                && layout.columns().size() > 1) {
            throw header.refusal(
                    "the values are far too large for NEST's counts per second; if they are per hour, name the first column time");
        }
    }

    private void deliver() {
        long tableStep = layout.statedStepSeconds().orElseGet(this::shownStepSeconds);
        refuseUnlessHoursFit(header, tableStep);
        List<String> sparse = new ArrayList<>();
        rowsByMonitor.forEach((code, rows) -> {
            // In a table by the minute, a monitor that reports every five has gaps in between.
            long own = rows.stepSeconds().orElse(tableStep);
            long step = own > tableStep && own <= LONGEST_OWN_STEP_SECONDS ? own : tableStep;
            int shortHours = deliver(rows, step);
            // A file's first and last hour are often cut.
            if (shortHours > 2 || (shortHours > 0 && intake.isEmpty())) {
                sparse.add(shortHours + " of " + code);
            }
        });
        if (!sparse.isEmpty()) {
            intake.warn("hours with fewer than " + intake.options().settings().leastMinutes()
                    + " minutes (input.least_minutes) are passed over: " + String.join(", ", sparse));
        }
    }

    /** After an outage, an archive's hourly rows may go on from any minute. Each then lies in two hours, and fills neither. */
    private int deliver(CountRows rows, long stepSeconds) {
        return rows.deliver(RowInterval.ofRates(stepSeconds, layout.perSeconds()), (hour, line) -> {
            if (isUsersOwn() || Utc.isOnTheHour(hour.time())) {
                oddTimes.notePossible(1);
                intake.accept(hour, line);
            } else {
                oddTimes.passes(() -> intake.check(hour, line));
            }
        });
    }

    /** The clean form is by the hour, so a few rows that lie hours apart are only sparse. */
    private long shownStepSeconds() {
        long[] times = stamps.build().toArray();
        long shown = CountRows.stepSeconds(LongStream.of(times)).orElse(HOUR);
        return isUsersOwn() && times.length < LEAST_ROWS_FOR_A_CADENCE ? Math.min(shown, HOUR) : shown;
    }

    private boolean isUsersOwn() {
        return layout.source().equals(SourceColumn.UNNAMED);
    }

    private static void refuseUnlessHoursFit(Header header, long stepSeconds) {
        if (!RowInterval.ofCounts(stepSeconds).fitsHours()) {
            throw header.refusal(averagedOver(
                    stepSeconds % HOUR == 0 ? stepSeconds / HOUR + " hours" : stepSeconds / MINUTE + " minutes"));
        }
    }

    /** The cause to give for rows of which no hours can be made. */
    static String averagedOver(String length) {
        return "each row is averaged over " + length
                + ", but hours are needed; in NEST, choose a resolution of 1 hour and force it"
                + " (tresolution=60&force=1), or use 'muonflow fetch nmdb'";
    }
}
