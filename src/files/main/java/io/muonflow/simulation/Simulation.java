package io.muonflow.simulation;

import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Provenance;
import io.muonflow.problem.BadInputException;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated counts, profiles and solar wind, for any span of time.
 *
 * <p>Every record is a function of the scenario and its own time, so spans can be drawn in any order or in parallel,
 * and they join without a seam. A station's records do not depend on which other stations are simulated.
 */
public final class Simulation {
    /** The source that every simulated record names. */
    public static final String SOURCE = Provenance.SIMULATED;

    private final Scenario scenario;
    private final RigidityBins bins;
    private final Heliosphere heliosphere;
    private final ForbushSeries decreases;
    private final SolarParticleSeries solarParticles;
    private final List<SimulatedStation> stations;

    /** Throws a {@link BadInputException} if the scenario names a station that cannot be simulated. */
    public Simulation(Analysis analysis, Scenario scenario) {
        for (Fault fault : scenario.faults()) {
            if (!scenario.stations().contains(fault.station())) {
                throw new BadInputException(
                        "a fault names " + fault.station() + ", which is not among " + scenario.stations());
            }
        }
        Noise noise = new Noise(scenario.seed());
        this.scenario = scenario;
        bins = analysis.method().prior().bins();
        heliosphere = new Heliosphere(
                noise.named("heliosphere"), analysis.method().pairing().densityReferenceGv());
        solarParticles = new SolarParticleSeries(noise.named("solar particles"), scenario);
        decreases = new ForbushSeries(noise.named("Forbush decreases"), scenario);
        stations = scenario.stations().stream()
                .map(analysis.method().network()::station)
                .map(station -> new SimulatedStation(station, analysis, scenario, noise.named(station.code())))
                .toList();
    }

    /**
     * The records dated within a span, in time order, made as they are asked for: solar wind and counts each hour, and
     * profiles every six. To correct a span's last hours takes the profile at its end.
     */
    public Stream<Observation> observations(Span span) {
        return Hours.daysOf(span).flatMap(day -> observationsOfDay(day).stream());
    }

    /** What was injected in each hour of a span. */
    public Stream<Truth> truth(Span span) {
        return Hours.daysOf(span).flatMap(day -> truthOfDay(day, decreases.reaching(day)).stream());
    }

    /** The spectrum injected in a year, bin by bin. */
    public List<Double> thetaPct(RotationYear year) {
        return thetaPct(year, bins);
    }

    /** The same in other bins, such as the joint estimator's. Only monitors see those below the paper's. */
    public List<Double> thetaPct(RotationYear year, RigidityBins bins) {
        return IntStream.range(0, bins.count())
                .mapToObj(bin -> scenario.spectrum().thetaPct(year, bins.medianGv(bin)))
                .toList();
    }

    /** The Forbush decreases that begin within a span, in time order. */
    public List<ForbushDecrease> forbushDecreases(Span span) {
        return decreases.reaching(span).stream()
                .filter(decrease -> span.contains(decrease.onset()))
                .toList();
    }

    /** The solar particle events that begin within a span, in time order. */
    public List<SolarParticleEvent> solarParticles(Span span) {
        return solarParticles.reaching(span).stream()
                .filter(event -> span.contains(event.onset()))
                .toList();
    }

    /** The bins in which any of the stations sees a north-south anisotropy. */
    RigidityBins widestBins() {
        return stations.stream()
                .map(SimulatedStation::bins)
                .max(Comparator.comparingInt(RigidityBins::count))
                .orElse(bins);
    }

    List<Direction> channelsOf(String station) {
        return stations.get(scenario.stations().indexOf(station)).directions();
    }

    /** Final, and issued as soon as the record's hour is over. */
    static Provenance provenance(Instant time) {
        return new Provenance(SOURCE, Grade.FINAL, time.plus(Utc.HOUR));
    }

    private List<Truth> truthOfDay(Span day, List<ForbushDecrease> underWay) {
        boolean toward = heliosphere.isToward(Utc.dayOf(day.start()));
        List<SolarParticleEvent> particles = solarParticles.reaching(day);
        return Hours.in(day)
                .map(time -> heliosphere.truth(time, toward, underWay, particles))
                .toList();
    }

    private List<Observation> observationsOfDay(Span day) {
        List<ForbushDecrease> underWay = decreases.reaching(day);
        RotationYear year = Rotation.of(day.start()).year();
        List<PerDirection> northSouthPct = stations.stream()
                .map(station -> station.northSouthPct(thetaPct(year, station.bins())))
                .toList();
        List<Observation> observations = new ArrayList<>();
        for (Truth truth : truthOfDay(day, underWay)) {
            Provenance provenance = provenance(truth.time());
            observations.add(heliosphere.wind(truth, underWay, provenance));
            for (int i = 0; i < stations.size(); i++) {
                SimulatedStation station = stations.get(i);
                if (station.needsProfiles() && Utc.hourOfDay(truth.time()) % Weather.HOURS_BETWEEN_PROFILES == 0) {
                    observations.add(station.weather().profile(truth.time(), provenance));
                }
                station.faults()
                        .apply(
                                station.counts(truth, underWay, northSouthPct.get(i), provenance),
                                time -> soundCounts(station, time))
                        .ifPresent(observations::add);
            }
        }
        return observations;
    }

    private Counts soundCounts(SimulatedStation station, Instant time) {
        Span hour = new Span(time, time.plus(Utc.HOUR));
        Truth truth = truth(hour).findFirst().orElseThrow();
        return station.counts(
                truth,
                decreases.reaching(hour),
                station.northSouthPct(thetaPct(Rotation.of(time).year(), station.bins())),
                provenance(time));
    }
}
