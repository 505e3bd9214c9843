package io.muonflow.simulation;

import io.muonflow.observation.Counts;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Spoils one station's counts with a scenario's faults. */
final class Faults {
    /** Stands in where the configuration gives a station no β. */
    private static final double USUAL_BETA_PCT_PER_HPA = -0.12;

    private final Station station;
    private final Weather weather;
    private final List<Fault> faults;

    Faults(Station station, Weather weather, List<Fault> all) {
        this.station = station;
        this.weather = weather;
        faults = all.stream()
                .filter(fault -> fault.station().equals(station.code()))
                .toList();
        for (Fault fault : faults) {
            if (fault.direction() != null && !station.directions().contains(fault.direction())) {
                throw new BadInputException(
                        "a fault names the channel " + fault.direction() + ", which " + station.code() + " lacks");
            }
        }
    }

    /**
     * What the station reports in place of a sound record; nothing, if it is silent.
     *
     * @param soundAt its sound record of any other hour
     */
    Optional<Counts> apply(Counts sound, Function<Instant, Counts> soundAt) {
        Counts counts = faults.stream().anyMatch(fault -> fault.kind().isOfBarometer()) ? withBarometer(sound) : sound;
        for (Fault fault : faults) {
            if (fault.span().contains(sound.time())) {
                if (fault.kind() == Fault.Kind.SILENT) {
                    return Optional.empty();
                }
                counts = spoilt(counts, fault, soundAt);
            }
        }
        return Optional.of(counts);
    }

    private static Counts spoilt(Counts counts, Fault fault, Function<Instant, Counts> soundAt) {
        PerDirection faulty = switch (fault.kind()) {
            case SPIKE, STEP -> scaled(counts, direction -> 1 + fault.size() / 100);
            case DRIFT -> {
                double days =
                        (Hours.centreOf(counts.time()) - Hours.of(fault.span().start())) / Hours.DAY;
                yield scaled(counts, direction -> 1 + Math.min(1, days) * fault.size() / 100);
            }
            case DEAD -> PerDirection.ABSENT;
            case STUCK -> soundAt.apply(fault.span().start()).perHour();
            case SILENT, BAROMETER_STUCK, BAROMETER_JUMP -> counts.perHour();
        };
        PerDirection perHour = PerDirection.of(
                direction -> (fault.direction() == null || fault.direction() == direction ? faulty : counts.perHour())
                        .get(direction));
        return with(counts, perHour, counts.pressureHpa());
    }

    /** Counts that come corrected for pressure were corrected with the faulty reading. */
    private Counts withBarometer(Counts sound) {
        double readingHpa = readingHpa(sound.time());
        double errorHpa = readingHpa - pressureHpa(sound.time());
        PerDirection beta = station.betaPctPerHpa();
        PerDirection perHour = sound.pressureCorrected()
                ? scaled(
                        sound,
                        direction -> StrictMath.exp(
                                -(beta.has(direction) ? beta.get(direction) : USUAL_BETA_PCT_PER_HPA) * errorHpa / 100))
                : sound.perHour();
        return with(sound, perHour, readingHpa);
    }

    private double readingHpa(Instant time) {
        Instant readAt = time;
        double offsetHpa = 0;
        for (Fault fault : faults) {
            if (fault.kind().isOfBarometer() && fault.span().contains(time)) {
                readAt = fault.kind() == Fault.Kind.BAROMETER_STUCK
                        ? fault.span().start()
                        : readAt;
                offsetHpa += fault.size();
            }
        }
        return Math.round(100 * (pressureHpa(readAt) + offsetHpa)) / 100.0;
    }

    private double pressureHpa(Instant time) {
        return weather.meanHpa() + weather.excessHpa(Hours.centreOf(time));
    }

    private static PerDirection scaled(Counts counts, ToDoubleFunction<Direction> factor) {
        return PerDirection.of(
                direction -> Math.rint(counts.perHour().get(direction) * factor.applyAsDouble(direction)));
    }

    private static Counts with(Counts counts, PerDirection perHour, @Nullable Double pressureHpa) {
        return new Counts(
                counts.station(), counts.time(), perHour, pressureHpa, counts.pressureCorrected(), counts.provenance());
    }
}
