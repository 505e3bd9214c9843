package io.muonflow.kafka.input;

import io.muonflow.observation.Counts;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Profile;
import io.muonflow.observation.SolarWind;
import java.time.Instant;

/**
 * What the versions of one observation have in common. Of the {@link Precedence#contenders} with one key, one wins.
 *
 * @param station empty for the solar wind
 * @param series what is measured, in words; profiles keep their sources apart
 */
public record NaturalKey(String station, String series, Instant time) {
    public static NaturalKey of(Observation contender) {
        if (contender instanceof Counts counts) {
            return new NaturalKey(counts.station(), "counts", counts.time());
        }
        if (contender instanceof Profile profile) {
            return new NaturalKey(profile.station(), profile.provenance().source() + " profiles", profile.time());
        }
        return new NaturalKey("", windSeries((SolarWind) contender), contender.time());
    }

    /** The minutes that a contender rests on, which rank it within its key and grade. */
    public static int minutesOf(Observation contender) {
        if (contender instanceof Counts counts) {
            return counts.minutes();
        }
        return contender instanceof SolarWind wind ? wind.fieldMinutes() + wind.speedMinutes() : 0;
    }

    private static String windSeries(SolarWind part) {
        return switch (part.part()) {
            case FIELD -> "solar wind field";
            case SPEED -> "solar wind speed";
            case INDICES -> "geomagnetic indices";
        };
    }
}
