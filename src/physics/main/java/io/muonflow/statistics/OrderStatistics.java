package io.muonflow.statistics;

import java.util.Arrays;

/** What several stations show, in order of size, so that a few faulty ones decide nothing. NaN is left out. */
public final class OrderStatistics {
    private final double[] ascending;
    private final int size;

    public OrderStatistics(double[] values) {
        ascending = Arrays.copyOf(values, values.length);
        Arrays.sort(ascending); // puts NaN last
        int count = ascending.length;
        while (count > 0 && Double.isNaN(ascending[count - 1])) {
            count--;
        }
        size = count;
    }

    public int size() {
        return size;
    }

    /** NaN if there are no values. */
    public double median() {
        return size == 0 ? Double.NaN : (ascending[(size - 1) / 2] + ascending[size / 2]) / 2;
    }

    /** The greatest value that more than this share of them reach, and at least two of them; NaN if there are not two. */
    public double reachedBy(double share) {
        int rank = Math.max(2, (int) (share * size) + 1);
        return rank > size ? Double.NaN : ascending[size - rank];
    }
}
