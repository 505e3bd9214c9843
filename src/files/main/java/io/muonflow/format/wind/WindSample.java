package io.muonflow.format.wind;

import io.muonflow.format.reader.Fills;
import io.muonflow.frame.Frames;
import io.muonflow.frame.Vector3;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Provenance;
import io.muonflow.observation.SolarWind;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One row of a solar wind file: an hour or a minute. */
record WindSample(
        long epochSecond,
        @Nullable MagneticField field,
        @Nullable Double speedKmS,
        Provenance provenance,
        long line) {
    /** Above these sizes a run of nines is a fill. */
    static final double MOST_NT = 900;

    static final double MOST_KM_S = 5_000;

    /** The field, or null unless all three components are there and none is a fill. */
    static @Nullable MagneticField field(double x, double y, double z) {
        boolean absent =
                Double.isNaN(Fills.toAbsent(x, MOST_NT) + Fills.toAbsent(y, MOST_NT) + Fills.toAbsent(z, MOST_NT));
        return absent ? null : new MagneticField(x, y, z);
    }

    /** The speed, or null for a fill. Instruments also write 0 when they have none. */
    static @Nullable Double speed(double value) {
        return value == 0 ? null : Fills.orNull(Fills.toAbsent(value, MOST_KM_S));
    }

    /** This sample with its field turned from GSM into GSE, as the frames stand {@code secondsOn} after its stamp. */
    WindSample fromGsm(long secondsOn) {
        if (field == null) {
            return this;
        }
        Vector3 gse = Frames.at(Instant.ofEpochSecond(epochSecond + secondsOn))
                .gsmToGse(new Vector3(field.bxNt(), field.byNt(), field.bzNt()));
        return new WindSample(epochSecond, new MagneticField(gse.x(), gse.y(), gse.z()), speedKmS, provenance, line);
    }

    WindSample with(@Nullable MagneticField otherField, @Nullable Double otherSpeedKmS) {
        return new WindSample(epochSecond, otherField, otherSpeedKmS, provenance, line);
    }

    WindSample later(long seconds) {
        return new WindSample(epochSecond + seconds, field, speedKmS, provenance, line);
    }

    boolean hasValue() {
        return field != null || speedKmS != null;
    }

    /** The start of the hour in which it lies, in seconds since 1970. */
    long hour() {
        return epochSecond - Math.floorMod(epochSecond, HourlyMeans.HOUR_SECONDS);
    }

    /** This row as the whole hour in which it lies. */
    SolarWind asHour() {
        return asHour(hour());
    }

    /** This row as the whole hour that starts at {@code startSecond}. */
    SolarWind asHour(long startSecond) {
        return new SolarWind(Instant.ofEpochSecond(startSecond), field, speedKmS, provenance);
    }
}
