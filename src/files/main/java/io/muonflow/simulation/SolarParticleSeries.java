package io.muonflow.simulation;

import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A scenario's solar particles: those drawn at random, and those that it adds. */
record SolarParticleSeries(Noise noise, Scenario scenario) {
    /** Several times the real rate, so that a simulated year is likely to have some. */
    private static final double EVENTS_PER_YEAR = 4;

    /** Longer than any event lasts. */
    private static final Duration MEMORY = Duration.ofDays(13);

    /** Those that may still be seen at some time within a span, by onset. */
    List<SolarParticleEvent> reaching(Span span) {
        Span onsets = span.widened(MEMORY, Duration.ZERO);
        Stream<SolarParticleEvent> drawn = scenario.has(Scenario.Feature.SOLAR_PARTICLES)
                ? Hours.daysOf(onsets).flatMap(day -> draw(Utc.dayOf(day.start())).stream())
                : Stream.empty();
        return Stream.concat(scenario.addedSolarParticles().stream(), drawn)
                .filter(event -> onsets.contains(event.onset()))
                .sorted(Comparator.comparing(SolarParticleEvent::onset))
                .toList();
    }

    private Optional<SolarParticleEvent> draw(LocalDate day) {
        SplittableRandom random = noise.at(day.toEpochDay());
        if (random.nextDouble() >= EVENTS_PER_YEAR * Hours.DAY / Hours.YEAR) {
            return Optional.empty();
        }
        return Optional.of(new SolarParticleEvent(
                Utc.startOf(day).plus(Duration.ofHours(random.nextInt(Utc.HOURS_IN_DAY))),
                5 * StrictMath.pow(40, random.nextDouble()),
                random.nextDouble(1, 3)));
    }
}
