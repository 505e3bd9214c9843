package io.muonflow.statistics;

import io.muonflow.station.PerDirection;

/** The mean of each of a station's channels over the values added so far. NaN is left out. */
public final class ChannelMeans {
    private final double[] sums = new double[PerDirection.SIZE];
    private final int[] sizes = new int[PerDirection.SIZE];

    public void add(PerDirection values) {
        for (int i = 0; i < values.extent(); i++) {
            add(i, values.at(i));
        }
    }

    /** Adds a value of the direction at this place in {@code Direction.ALL}. */
    public void add(int place, double value) {
        if (!Double.isNaN(value)) {
            sums[place] += value;
            sizes[place]++;
        }
    }

    public void addAll(ChannelMeans other) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += other.sums[i];
            sizes[i] += other.sizes[i];
        }
    }

    /** A channel with fewer values than this is absent. */
    public PerDirection means(int leastSize) {
        return PerDirection.of(direction -> {
            int size = sizes[direction.index()];
            return size >= leastSize ? sums[direction.index()] / size : Double.NaN;
        });
    }
}
