package io.muonflow.format.wind;

import io.muonflow.format.reader.Fills;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TextTable;
import io.muonflow.format.text.Units;
import io.muonflow.format.text.Units.Unit;
import io.muonflow.format.wind.Components.Component;
import io.muonflow.observation.GeomagneticIndices;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Provenance;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of the field, and of the speed or else the velocity, each with its unit. */
final class WindColumns {
    private static final String SPEED_NAMES =
            "(?:1auip|sw|swh|solarwind)?(?:plasma|proton)?(?:flow|bulk)?(?:speed|velocity)(?:gse)?|vsw|vp|v1800";
    private static final Pattern SPEED =
            Pattern.compile("(?:" + SPEED_NAMES + ")" + Components.KM_PER_S.anySpelling() + "?|vkms");

    /** What archives write for an absent component of the velocity, which a real one comes close to. */
    private static final Set<Double> VELOCITY_FILLS = Set.of(999.0, 999.9, 999.99);

    private record Column(int index, Unit unit) {}

    private final List<Column> field;
    private final @Nullable FieldFrame frame;

    /** The speed, or the velocity's three components, or nothing. */
    private final List<Column> motion;

    private final IndexColumns indices;

    WindColumns(Header header, ObservationIntake intake) {
        Components components = Components.ofField(header);
        List<Component> inGse = components.whole("gse", "");
        List<Component> inGsm = components.whole("gsm");
        List<Component> chosen = inGse.isEmpty() ? inGsm : inGse;
        if (!areIn(header)) {
            throw header.refusal("the table has no Bx, By, Bz or speed" + header.unusedBesides(IntStream.empty()));
        }
        field = withUnits(header, chosen, Components.NANOTESLA);
        motion = motion(header);
        indices = new IndexColumns(header);
        String unused = header.unusedBesides(
                Stream.of(components.columns(), motion.stream().mapToInt(Column::index), indices.columns())
                        .flatMapToInt(used -> used));
        if (chosen.isEmpty() && !components.isEmpty()) {
            List<String> missing = components.missingAxes();
            throw header.refusal("the field needs Bx, By and Bz in one frame, GSE or GSM, but "
                    + (missing.isEmpty()
                            ? "By and Bz are in different frames"
                            : "it has no B" + String.join(" or B", missing))
                    + unused);
        }
        frame = chosen.isEmpty() ? null : new FieldFrame(header, chosen, !inGse.isEmpty() && !inGsm.isEmpty(), intake);
        if ((field.isEmpty() || motion.isEmpty()) && !unused.isEmpty()) {
            intake.warn("it has no "
                    + (field.isEmpty() ? "Bx, By and Bz in GSE or GSM" : "speed, nor all of Vx, Vy and Vz") + unused);
        }
    }

    /** Beside the field a bare V is the speed; elsewhere it is the vertical channel. */
    private static List<Column> motion(Header header) {
        Units units = Components.KM_PER_S;
        String names = units.column(header, SPEED_NAMES) != Header.NONE ? SPEED_NAMES : "v";
        int speed = units.column(header, names);
        if (speed == Header.NONE) {
            return withUnits(header, velocity(header), units);
        }
        String inName = header.keys().get(speed).replaceFirst("^(?:" + names + ")", "");
        return List.of(new Column(speed, units.of(header, speed, inName)));
    }

    /** Its length is the same in any frame. */
    private static List<Component> velocity(Header header) {
        Components components = Components.ofVelocity(header);
        List<Component> inGse = components.whole("gse", "");
        return inGse.isEmpty() ? components.whole("gsm") : inGse;
    }

    private static List<Column> withUnits(Header header, List<Component> components, Units units) {
        return components.stream()
                .map(it -> new Column(it.column(), units.of(header, it.column(), it.unit())))
                .toList();
    }

    /** Whether there is a component of the field, or a whole velocity, which no other kind of table has. */
    static boolean nameVector(Header header) {
        Components velocity = Components.ofVelocity(header);
        return !Components.ofField(header).isEmpty() || velocity.missingAxes().isEmpty();
    }

    static boolean areIn(Header header) {
        return nameVector(header) || header.has(SPEED);
    }

    /** Has the table refuse a remark among its rows that gives another frame. */
    void watch(TextTable table) {
        FieldFrame known = frame;
        if (known != null) {
            table.onRemark(remark -> known.check(remark, table));
        }
    }

    /** The row as a sample, in the frame of its columns. {@code fills} gives the fill value that the file declares for a column, or NaN. */
    WindSample of(TextTable row, long epochSecond, Provenance provenance, IntToDoubleFunction fills) {
        MagneticField measured = null;
        if (frame != null) {
            frame.check(row);
            measured = WindSample.field(
                    value(row, field.get(0), WindSample.MOST_NT, fills),
                    value(row, field.get(1), WindSample.MOST_NT, fills),
                    value(row, field.get(2), WindSample.MOST_NT, fills));
        }
        indices.note(row);
        return new WindSample(epochSecond, measured, speedKmS(row, fills), provenance, row.line());
    }

    private @Nullable Double speedKmS(TextTable row, IntToDoubleFunction fills) {
        if (motion.size() == 1) {
            return WindSample.speed(value(row, motion.get(0), WindSample.MOST_KM_S, fills));
        }
        double squares = 0;
        for (Column column : motion) {
            double size = Math.abs(value(row, column, WindSample.MOST_KM_S, fills));
            double real = VELOCITY_FILLS.contains(size) ? Double.NaN : Fills.toAbsent(size, WindSample.MOST_KM_S);
            squares += real * real;
        }
        return WindSample.speed(Math.sqrt(squares));
    }

    /** In nT or km/s. In another unit a fill must be told before it is scaled. */
    private static double value(TextTable row, Column column, double most, IntToDoubleFunction fills) {
        double scale = column.unit().scale();
        double value = row.number(column.index(), most / scale);
        if ((float) value == (float) fills.applyAsDouble(column.index())) {
            return Double.NaN;
        }
        return scale == 1 ? value : column.unit().convert(Fills.toAbsent(value, most));
    }

    /** A row's Kp and Dst, once all rows have been read. */
    @Nullable
    GeomagneticIndices indicesOf(WindSample sample) {
        return indices.onLine(sample.line());
    }

    boolean isGsm() {
        return frame != null && frame.isGsm();
    }
}
