package io.muonflow.format.profile;

import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.LatLon;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.OddValues;
import io.muonflow.observation.Admission;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Level;
import io.muonflow.observation.Profile;
import io.muonflow.problem.BadInputException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ascents of one file: which stations each serves, and the levels that cannot be true. */
final class Soundings {
    private final InputFile file;
    private final ObservationIntake intake;
    private final OddValues oddLevels;
    private final Map<LatLon, Set<String>> stationsByLaunch = new HashMap<>();

    Soundings(InputFile file, ObservationIntake intake) {
        this.file = file;
        this.intake = intake;
        this.oddLevels = new OddValues(intake, "levels");
    }

    /** Adds the level on this line to its ascent, unless it is impossible. */
    void add(Level level, long line, Ascent ascent) {
        if (oddLevels.passes(() -> check(level, line))) {
            ascent.add(level);
        }
    }

    private void check(Level level, long line) {
        try {
            Admission.checkLevel(level.pressureHpa(), level.heightM(), level.temperatureK());
        } catch (BadInputException e) {
            throw file.refusal(line, String.valueOf(e.getMessage()));
        }
    }

    void deliver(Ascent ascent) {
        Instant time = ascent.time();
        List<Level> levels = ascent.levels();
        Set<String> stations = ascent.launch()
                .map(launch -> stationsByLaunch.computeIfAbsent(
                        launch, point -> intake.places().nearest(List.of(point)).keySet()))
                .orElseGet(() -> Set.of(intake.places().profileStation()));
        for (String station : stations) {
            intake.accept(
                    new Profile(station, time, levels, false, intake.provenance("sounding", Grade.FINAL)),
                    ascent.line());
        }
    }

    /** Call it at the end of the file. */
    void finish() {
        oddLevels.report();
    }
}
