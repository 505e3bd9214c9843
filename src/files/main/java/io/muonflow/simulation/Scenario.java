package io.muonflow.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What to simulate. Start from {@link #of} and change what matters.
 *
 * @param beyondBins whether the first and last bins' anisotropy goes on below and above the bins; the analysis assumes
 *     that there is none
 * @param decreasesPerYear the mean number of random Forbush decreases; at most one starts on a day
 * @param raw whether the counts still need their correction for pressure
 */
public record Scenario(
        long seed,
        List<String> stations,
        InjectedSpectrum spectrum,
        boolean beyondBins,
        double decreasesPerYear,
        List<ForbushDecrease> addedDecreases,
        boolean raw,
        List<Fault> faults,
        Set<Feature> features,
        List<SolarParticleEvent> addedSolarParticles) {

    /** Monitors at both poles and around the globe, with cutoffs from 0 to 17 GV. */
    public static final List<String> USUAL_MONITORS =
            List.of("FSMT", "HRMS", "INVK", "KERG", "MCMU", "MXCO", "NEWK", "OULU", "PSNM", "ROME", "THUL", "YKTK");

    /** What is simulated only on request. */
    public enum Feature {
        /** Each random decrease has its own spectral index, and an anisotropy that makes it lopsided. */
        VARIED_DECREASES,
        /** About four random solar particle events a year. */
        SOLAR_PARTICLES,
        /** Counts carry their barometer's reading, although they are corrected for it. */
        PRESSURE
    }

    public Scenario {
        stations = stations.stream().distinct().sorted().toList();
        addedDecreases = List.copyOf(addedDecreases);
        faults = List.copyOf(faults);
        features = Set.copyOf(features);
        addedSolarParticles = List.copyOf(addedSolarParticles);
    }

    public Scenario(
            long seed,
            List<String> stations,
            InjectedSpectrum spectrum,
            boolean beyondBins,
            double decreasesPerYear,
            List<ForbushDecrease> addedDecreases,
            boolean raw,
            List<Fault> faults) {
        this(seed, stations, spectrum, beyondBins, decreasesPerYear, addedDecreases, raw, faults, Set.of(), List.of());
    }

    /** Nagoya and Hobart, a new spectrum each year, and about one Forbush decrease a month. */
    public static Scenario of(long seed) {
        return new Scenario(
                seed, List.of("NAG", "HOB"), InjectedSpectrum.drawn(seed), false, 12, List.of(), false, List.of());
    }

    public Scenario withStations(List<String> codes) {
        return changed(draft -> draft.stations = codes);
    }

    public Scenario withSpectrum(InjectedSpectrum injected) {
        return changed(draft -> draft.spectrum = injected);
    }

    public Scenario withAnisotropyBeyondBins() {
        return changed(draft -> draft.beyondBins = true);
    }

    public Scenario withDecreasesPerYear(double mean) {
        return changed(draft -> draft.decreasesPerYear = mean);
    }

    /** With one more Forbush decrease. Nothing before its onset changes. */
    public Scenario with(ForbushDecrease decrease) {
        return changed(draft -> draft.addedDecreases.add(decrease));
    }

    /** With one more fault. Nothing else changes. */
    public Scenario with(Fault fault) {
        return changed(draft -> draft.faults.add(fault));
    }

    public Scenario withRawCounts() {
        return changed(draft -> draft.raw = true);
    }

    /** With one more solar particle event. */
    public Scenario with(SolarParticleEvent event) {
        return changed(draft -> draft.addedSolarParticles.add(event));
    }

    public Scenario with(Feature feature) {
        return changed(draft -> draft.features.add(feature));
    }

    /** With these monitors beside the stations so far, and with what monitors see: varied decreases and solar particles. */
    public Scenario withMonitors(List<String> codes) {
        return withStations(Stream.concat(stations.stream(), codes.stream()).toList())
                .with(Feature.VARIED_DECREASES)
                .with(Feature.SOLAR_PARTICLES);
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    private Scenario changed(Consumer<Draft> change) {
        Draft draft = new Draft();
        change.accept(draft);
        return new Scenario(
                seed,
                draft.stations,
                draft.spectrum,
                draft.beyondBins,
                draft.decreasesPerYear,
                draft.addedDecreases,
                draft.raw,
                draft.faults,
                draft.features,
                draft.addedSolarParticles);
    }

    /** A copy of the components that can be changed. */
    private final class Draft {
        List<String> stations = stations();
        InjectedSpectrum spectrum = spectrum();
        boolean beyondBins = beyondBins();
        double decreasesPerYear = decreasesPerYear();
        boolean raw = raw();
        final List<ForbushDecrease> addedDecreases = new ArrayList<>(addedDecreases());
        final List<Fault> faults = new ArrayList<>(faults());
        final Set<Feature> features = new HashSet<>(features());
        final List<SolarParticleEvent> addedSolarParticles = new ArrayList<>(addedSolarParticles());
    }
}
