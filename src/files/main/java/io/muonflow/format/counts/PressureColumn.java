package io.muonflow.format.counts;

import static io.muonflow.format.reader.PressureHour.LEAST_HPA;
import static io.muonflow.format.reader.PressureHour.MOST_HPA;

import io.muonflow.config.PressureUnit;
import io.muonflow.format.reader.Fills;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TextTable;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Station;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's air pressure in hPa, without the values that are impossible at the station's altitude. */
final class PressureColumn {
    static final Pattern KEY = Pattern.compile("(pressure|press?|p)(hpa|mb|mbar|mmhg|torr|inhg|kpa|pa)?");

    // The lowest and highest pressures ever measured at sea level, as shares of the standard one, with a margin.
    private static final double LEAST_SHARE = 0.85;
    private static final double GREATEST_SHARE = 1.08;

    private final int column;
    private final PressureUnit unit;
    private long rows;
    private long possible;
    private long impossible;
    private @Nullable Impossible first;

    private record Impossible(long line, double value, Station station) {}

    /** A unit in the column's name or under it or both, other than hPa, overrides the usual one. */
    PressureColumn(Header header, PressureUnit usual) {
        column = header.column(KEY);
        String key = column == Header.NONE ? "" : header.keys().get(column) + Header.keyOf(header.unit(column));
        unit = Stream.of(PressureUnit.values())
                .filter(named ->
                        named != PressureUnit.HPA && key.matches("(?i)(pressure|press?|p)(" + named.label() + "){1,2}"))
                .findFirst()
                .orElse(usual);
    }

    boolean isPresent() {
        return column != Header.NONE;
    }

    /** Whether there is a column, and rows, but no pressure in any. */
    boolean isEmpty() {
        return isPresent() && rows > 0 && possible == 0;
    }

    /** The row's pressure, or NaN. */
    double hpa(TextTable row, Station station) {
        rows++;
        double most = MOST_HPA / unit.toHpa(1);
        double value = Fills.toAbsent(row.number(column, most), most);
        if (Double.isNaN(value) || value == 0) {
            return Double.NaN;
        }
        if (isPossible(unit.toHpa(value), station)) {
            possible++;
            return unit.toHpa(value);
        }
        if (impossible++ == 0) {
            first = new Impossible(row.line(), value, station);
        }
        return Double.NaN;
    }

    /**
     * Warns of a few impossible values. Refuses a column that has no more possible ones, since its unit is then wrong.
     *
     * @param dispensable whether the counts are worth having without any pressure
     */
    void finish(InputFile file, ObservationIntake intake, boolean dispensable) {
        if (first == null) {
            return;
        }
        if (impossible > possible && !dispensable) {
            throw refusal(file, first);
        }
        intake.warn("line " + first.line() + ": " + cause(first) + ", so it is taken as absent"
                + (impossible > 1 ? ", as are " + (impossible - 1) + " more" : ""));
    }

    private BadInputException refusal(InputFile file, Impossible row) {
        String setting = Stream.of(PressureUnit.values())
                .filter(other -> isPossible(other.toHpa(row.value()), row.station()))
                .findFirst()
                .map(other -> "if it is in " + other.label() + ", set pressure_unit = \"" + other.label() + '"')
                .orElse("check the station, and pressure_unit");
        return file.refusal(row.line(), cause(row) + "; " + setting + " in " + LoggerFiles.table(row.station()));
    }

    private String cause(Impossible row) {
        return String.format(
                Locale.ROOT,
                "a pressure of %s %s is impossible at %s, which at %.0f m has about %.0f hPa",
                row.value(),
                unit.label(),
                row.station().code(),
                row.station().site().altitudeM(),
                standardHpa(row.station()));
    }

    private static boolean isPossible(double hpa, Station station) {
        double share = hpa / standardHpa(station);
        return share >= LEAST_SHARE && share <= GREATEST_SHARE && hpa >= LEAST_HPA;
    }

    /** In the International Standard Atmosphere. */
    private static double standardHpa(Station station) {
        return 1013.25 * Math.pow(1 - 2.25577e-5 * station.site().altitudeM(), 5.25588);
    }
}
