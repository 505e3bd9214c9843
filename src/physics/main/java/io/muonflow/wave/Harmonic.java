package io.muonflow.wave;

import io.muonflow.station.Channel;
import java.util.Collection;

/**
 * A channel's first harmonic in local time, y = a cos ωt + b sin ωt, averaged over some whole days.
 *
 * @param variancePct2 of a and of b, as far as the scatter from hour to hour shows it
 */
public record Harmonic(Channel channel, int days, double cosPct, double sinPct, double variancePct2) {

    static int mostDays(Collection<Harmonic> harmonics) {
        return harmonics.stream().mapToInt(Harmonic::days).max().orElse(0);
    }

    /** Over the days of both. */
    Harmonic plus(Harmonic other) {
        int both = days + other.days;
        double own = (double) days / both;
        double rest = 1 - own;
        return new Harmonic(
                channel,
                both,
                own * cosPct + rest * other.cosPct,
                own * sinPct + rest * other.sinPct,
                own * own * variancePct2 + rest * rest * other.variancePct2);
    }
}
