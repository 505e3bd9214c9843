package io.muonflow.format.reader;

import io.muonflow.observation.Counts;
import io.muonflow.observation.Levels;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Profile;
import io.muonflow.observation.SolarWind;
import java.util.Objects;

/** A 64-bit hash of an observation's values, which tells a repeat from a conflict without keeping the first record. */
final class ValueDigest {
    private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

    private ValueDigest() {}

    static long of(Observation observation) {
        long digest = 0;
        if (observation instanceof Counts counts) {
            for (int i = 0; i < counts.perHour().extent(); i++) {
                digest = add(digest, counts.perHour().at(i));
            }
            return add(digest, Objects.requireNonNullElse(counts.pressureHpa(), Double.NaN));
        }
        if (observation instanceof Profile profile) {
            Levels levels = profile.levels();
            for (int i = levels.size() - 1; i >= 0; i--) {
                digest = add(add(add(digest, levels.pressureHpa(i)), levels.heightM(i)), levels.temperatureK(i));
            }
            return digest;
        }
        SolarWind wind = (SolarWind) observation;
        digest = Objects.hashCode(wind.indices());
        MagneticField field = wind.field();
        if (field != null) {
            digest = add(add(add(digest, field.bxNt()), field.byNt()), field.bzNt());
        }
        return add(digest, Objects.requireNonNullElse(wind.speedKmS(), Double.NaN));
    }

    /** One to one in each argument, so a single changed value always shows. */
    private static long add(long digest, double value) {
        return (digest ^ (digest >>> 32) ^ Double.doubleToRawLongBits(Double.isNaN(value) ? Double.NaN : value + 0.0))
                * ODD_MULTIPLIER; // −0 is 0
    }
}
