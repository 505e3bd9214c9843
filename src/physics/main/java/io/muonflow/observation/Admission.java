package io.muonflow.observation;

import io.muonflow.calendar.Utc;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Channel;
import io.muonflow.station.Direction;
import io.muonflow.station.Network;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What an observation must satisfy to be used. Files and topics are held to the same rules. A setting that they depend on
 * belongs in {@code InputFingerprint} too.
 */
public final class Admission {
    /** How far ahead of the clock an observation may be dated, or issued. */
    public static final Duration MOST_AHEAD = Duration.ofHours(24);

    /** A clock by which nothing is dated or issued too late. */
    public static final Instant ANY_TIME = Instant.MAX.minus(MOST_AHEAD);

    public static final int MOST_LEVELS = 2_000;

    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final int LONGEST_SOURCE = 64;

    private final Network network;

    /** By code, since the network searches its lists: a record must not cost more for each station that is added. */
    private final Map<String, Station> stations;

    public Admission(Network network) {
        this.network = network;
        stations = network.all().stream()
                .collect(Collectors.toMap(Station::code, station -> station, (first, second) -> first));
    }

    /** Throws a {@link BadInputException} that gives the cause, unless the observation can be used at {@code now}. */
    public void check(Observation observation, Instant now) {
        checkTime(observation, now);
        checkSource(observation.provenance().source());
        if (observation instanceof Counts counts) {
            checkCounts(counts);
        } else if (observation instanceof Profile profile) {
            checkProfile(profile);
        } else {
            checkWind((SolarWind) observation);
        }
    }

    /** Whether an observation would pass {@link #check}. */
    public boolean admits(Observation observation, Instant now) {
        try {
            check(observation, now);
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    private static void checkTime(Observation observation, Instant now) {
        Instant time = observation.time();
        if (time.isBefore(EARLIEST)) {
            throw new BadInputException("the time " + time + " is before 1900");
        }
        if (isTooFarAhead(time, now)) {
            throw new BadInputException("the time " + time + " is more than 24 hours ahead of the clock");
        }
        Instant issued = observation.provenance().issued();
        if (isTooFarAhead(issued, now)) {
            throw new BadInputException("it is issued at " + issued
                    + ", more than 24 hours ahead of the clock, so no correction could replace it");
        }
        if (observation instanceof Profile) {
            if (time.getNano() != 0 || time.getEpochSecond() % 60 != 0) {
                throw new BadInputException("the time " + time + " is not on a whole minute");
            }
        } else if (!Utc.isOnTheHour(time)) {
            throw new BadInputException("the time " + time + " is not the start of an hour");
        }
    }

    private static boolean isTooFarAhead(Instant time, Instant now) {
        return time.isAfter(now) && time.isAfter(now.plus(MOST_AHEAD));
    }

    private static void checkSource(String source) {
        boolean plain = !source.isEmpty() && source.length() <= LONGEST_SOURCE;
        for (int i = 0; plain && i < source.length(); i++) {
            char c = source.charAt(i);
            plain = Character.isLetterOrDigit(c) || (i > 0 && "-_. ".indexOf(c) >= 0);
        }
        if (!plain) {
            throw new BadInputException("a source is named by 1 to " + LONGEST_SOURCE
                    + " letters, digits, spaces, '-', '_' or '.', starting with a letter or digit");
        }
    }

    private Station station(String code) {
        Station station = stations.get(code);
        return station != null ? station : network.station(code);
    }

    private void checkCounts(Counts counts) {
        Station station = station(counts.station()).at(counts.time());
        PerDirection perHour = counts.perHour();
        for (int place = 0; place < perHour.extent(); place++) {
            if (!Double.isNaN(perHour.at(place))) {
                checkChannel(counts, station, Direction.ALL.get(place));
            }
        }
        checkRange("the counts' coverage", counts.minutes(), 1, Counts.WHOLE_HOUR_MINUTES, "minutes");
        if (counts.pressureHpa() != null) {
            checkRange("the pressure", counts.pressureHpa(), 300, 1_200, "hPa");
        }
    }

    private void checkChannel(Counts counts, Station station, Direction direction) {
        if (!station.has(direction)) {
            boolean dated = station(counts.station()).has(direction);
            throw new BadInputException("station " + counts.station() + " has no channel " + direction
                    + (dated ? " on " + Utc.dayOf(counts.time()) + ", by its periods" : ""));
        }
        checkRange("a count", counts.perHour().get(direction), 0, 1e12, "an hour");
        if (!counts.pressureCorrected()
                && (!station.betaPctPerHpa().has(direction) || station.referencePressureHpa() == null)) {
            throw new BadInputException("raw counts of " + new Channel(counts.station(), direction)
                    + " need beta_pct_per_hpa and reference_pressure_hpa in the configuration");
        }
    }

    private void checkProfile(Profile profile) {
        station(profile.station()); // refuses an unknown code
        Levels levels = profile.levels();
        int count = levels.size();
        if (count > MOST_LEVELS) {
            throw new BadInputException("a profile may have at most " + MOST_LEVELS + " levels");
        }
        for (int i = 0; i < count; i++) {
            checkLevel(levels.pressureHpa(i), levels.heightM(i), levels.temperatureK(i));
            if (i > 0 && levels.pressureHpa(i) == levels.pressureHpa(i - 1)) {
                throw new BadInputException("the profile has two levels at " + levels.pressureHpa(i) + " hPa");
            }
        }
    }

    /** The part of {@link #check} that concerns one level of a profile, for a reader that can name its line. */
    public static void checkLevel(double pressureHpa, double heightM, double temperatureK) {
        checkRange("a level's pressure", pressureHpa, 0, 1_200, "hPa");
        checkRange("a level's temperature", temperatureK, 100, 400, "K");
        if (!Double.isNaN(heightM)) {
            checkRange("a level's height", heightM, -2_000, 150_000, "m");
        }
    }

    private static void checkWind(SolarWind wind) {
        MagneticField field = wind.field();
        if (field != null) {
            checkRange("Bx", field.bxNt(), -900, 900, "nT");
            checkRange("By", field.byNt(), -900, 900, "nT");
            checkRange("Bz", field.bzNt(), -900, 900, "nT");
            checkRange("the field's coverage", wind.fieldMinutes(), 1, SolarWind.WHOLE_HOUR_MINUTES, "minutes");
        }
        if (wind.speedKmS() != null) {
            checkRange("the speed", wind.speedKmS(), 1, 5_000, "km/s");
            checkRange("the speed's coverage", wind.speedMinutes(), 1, SolarWind.WHOLE_HOUR_MINUTES, "minutes");
        }
        GeomagneticIndices indices = wind.indices();
        if (indices != null && indices.kp() != null) {
            checkRange("Kp", indices.kp(), 0, 9, "on its scale");
        }
        if (indices != null && indices.dstNt() != null) {
            checkRange("Dst", indices.dstNt(), -3_000, 900, "nT");
        }
    }

    private static void checkRange(String what, double value, double least, double most, String unit) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "%s is %s, but must lie between %.0f and %.0f %s", what, value, least, most, unit));
        }
    }
}
