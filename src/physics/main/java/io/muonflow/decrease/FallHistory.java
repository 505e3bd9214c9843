package io.muonflow.decrease;

import static java.util.Objects.requireNonNull;

import io.muonflow.alert.Fall;
import io.muonflow.alert.LevelGrounds;
import io.muonflow.alert.Severity;
import io.muonflow.calendar.Utc;
import io.muonflow.method.Method;
import io.muonflow.survey.NetworkSurvey;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads a survey's falls around an event, for the hours in which its decreases began.
 *
 * @param earliest it looks no further back than this hour
 */
record FallHistory(NetworkSurvey survey, int earliest, Method method) {
    /** A fall has waned once it is this part of a watch under its peak. */
    private static final double WANED = 0.5;

    /** The noise of one hour's fall is about as large as the density's wander in this many hours. */
    private static final double NOISE_HOURS = 4;

    boolean isActive(int hour) {
        return survey.fall(hour)
                .filter(fall -> fall.severity().reaches(Severity.WATCH))
                .isPresent();
    }

    /**
     * The first hour of each decrease in an event, with the hour in which its fall began. A new decrease is a fall that
     * has waned, and then rises again by as much as makes a watch.
     */
    SortedMap<Integer, Integer> decreases(int onset, int lastActive) {
        SortedMap<Integer, Integer> starts = new TreeMap<>();
        starts.put(onset, startOfRise(Math.max(earliest, onset - Utc.HOURS_IN_DAY), onset));
        double peak = inWatches(onset);
        double trough = peak;
        int peakHour = onset;
        for (int hour = onset + 1; hour <= lastActive; hour++) {
            double fall = inWatches(hour);
            boolean waned = trough <= peak - WANED;
            boolean anew = waned && fall >= trough + 1 && isActive(hour);
            if (anew) {
                starts.put(hour, startOfRise(peakHour, hour));
            }
            if (anew || (!waned && fall > peak)) {
                peak = fall;
                peakHour = hour;
                trough = fall;
            }
            trough = fall < trough ? fall : trough;
        }
        return starts;
    }

    /** An hour's fall as a multiple of a watch's; NaN if it is blind. A network of monitors has the steadier one. */
    private double inWatches(int hour) {
        Fall fall = survey.fall(hour).orElse(null);
        if (fall == null) {
            return Double.NaN;
        }
        LevelGrounds grounds = requireNonNull(fall.grounds());
        Double monitorsPct = fall.monitorsPct();
        return monitorsPct != null && fall.stations().size() > 2 && survey.hasSeveralMonitors(hour)
                ? monitorsPct / method.neutron().levels().watchPct()
                : grounds.fallPct() / grounds.thresholds().watchPct();
    }

    /**
     * The first hour of the most significant rise that ends in an hour. The density wanders like a random walk, so a rise
     * is weighed against the root of its length. A sharp fall is thus told from a slow one that came before it.
     */
    private int startOfRise(int from, int through) {
        int start = through;
        double best = 0;
        for (int before = from; before < through; before++) {
            double significance = (inWatches(through) - inWatches(before)) / Math.sqrt(through - before + NOISE_HOURS);
            if (significance > best) {
                best = significance;
                start = before + 1;
            }
        }
        return start;
    }
}
