package io.muonflow.station;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable number for each of a station's channels. NaN stands for an absent one. */
public final class PerDirection implements Comparable<PerDirection> {
    /** The number of directions. */
    public static final int SIZE = Direction.ALL.size();

    public static final PerDirection ABSENT = of(direction -> Double.NaN);

    /** It ends with the last value that is present, so a monitor's hour holds one number. */
    private final double[] values;

    /** Takes the array over. */
    private PerDirection(double[] values) {
        int extent = extentOf(values);
        this.values = extent == values.length ? values : Arrays.copyOf(values, extent);
    }

    private static int extentOf(double[] values) {
        int extent = values.length;
        while (extent > 0 && Double.isNaN(values[extent - 1])) {
            extent--;
        }
        return extent;
    }

    public static PerDirection of(ToDoubleFunction<Direction> value) {
        double[] values = new double[SIZE];
        for (int i = 0; i < values.length; i++) {
            values[i] = value.applyAsDouble(Direction.ALL.get(i));
        }
        return new PerDirection(values);
    }

    public static PerDirection of(Map<Direction, Double> values) {
        return of(direction -> values.getOrDefault(direction, Double.NaN));
    }

    /** From a value for each of {@link Direction#ALL}, in that order. */
    public static PerDirection ofArray(double[] values) {
        if (values.length != SIZE) {
            throw new IllegalArgumentException("one value for each direction is needed, not " + values.length);
        }
        return new PerDirection(Arrays.copyOf(values, extentOf(values)));
    }

    /** Takes the next values of a buffer for the first directions. The others are absent. */
    public static PerDirection readFrom(DoubleBuffer buffer, int count) {
        double[] values = new double[count];
        buffer.get(values);
        return new PerDirection(values);
    }

    /** Puts a value for each of {@link Direction#ALL}. */
    public void writeTo(DoubleBuffer buffer) {
        buffer.put(toArray());
    }

    /** A copy of the values, in the order of {@link Direction#ALL}. */
    public double[] toArray() {
        double[] all = Arrays.copyOf(values, SIZE);
        Arrays.fill(all, values.length, SIZE, Double.NaN);
        return all;
    }

    /** The directions from this place in {@link Direction#ALL} on are all absent. */
    public int extent() {
        return values.length;
    }

    /** Without the values that are not above 0. */
    public PerDirection positive() {
        for (double value : values) {
            if (value <= 0) {
                return of(direction -> get(direction) > 0 ? get(direction) : Double.NaN);
            }
        }
        return this;
    }

    /** The value, or NaN if it is absent. */
    public double get(Direction direction) {
        return at(direction.index());
    }

    /** The value of the direction at this place in {@link Direction#ALL}, or NaN. */
    public double at(int index) {
        return index < values.length ? values[index] : Double.NaN;
    }

    public boolean has(Direction direction) {
        return !Double.isNaN(get(direction));
    }

    public boolean isEmpty() {
        return values.length == 0;
    }

    /** The values that are present, in the order of {@link Direction}. */
    public Map<Direction, Double> asMap() {
        Map<Direction, Double> present = new EnumMap<>(Direction.class);
        for (Direction direction : Direction.ALL) {
            if (has(direction)) {
                present.put(direction, get(direction));
            }
        }
        return present;
    }

    @Override
    public int compareTo(PerDirection other) {
        return Arrays.compare(toArray(), other.toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PerDirection that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return asMap().toString();
    }
}
