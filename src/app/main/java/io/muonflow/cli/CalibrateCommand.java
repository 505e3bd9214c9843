package io.muonflow.cli;

import io.muonflow.batch.BatchRun;
import io.muonflow.batch.Spool;
import io.muonflow.config.Configuration;
import io.muonflow.config.Layer;
import io.muonflow.coupling.CouplingTable;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.method.Analysis;
import io.muonflow.method.CorrectedRotation;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import io.muonflow.study.StudyOutput;
import io.muonflow.study.calibration.Calibration;
import io.muonflow.study.calibration.CalibrationStudy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description = "Fit each channel's temperature coefficient, and its barometric one if the counts are raw.",
        footer = {
            "",
            "Example:",
            "  muonflow calibrate NAG.counts.csv NAG.profiles.csv --out calibration",
            "  muonflow analyze data --config calibration/calibration.toml --out results"
        })
final class CalibrateCommand extends Subcommand {
    private static final int STAND_IN_PRESSURE_HPA = 1_000;

    @Mixin
    private FileOptions input;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results (default: calibration).")
    private Path folder = Path.of("calibration");

    @Mixin
    private ConfigOption config;

    @Override
    void run(Terminal terminal) throws IOException, InterruptedException {
        List<Layer> layers = new ArrayList<>(config.layers());
        Network network = Configuration.of(layers).network();
        layers.add(forReading(network));
        Configuration reading = Configuration.of(layers);

        Calibration calibration = new Calibration(reading.method());
        Set<String> simulated = new HashSet<>();
        try (Spool spool = new Spool()) {
            input.load(input.files(terminal), reading, ReadOptions::preferringRaw, spool, terminal);
            Analysis analysis = new Analysis(reading.method(), CouplingTable.EMPTY);
            new BatchRun(analysis, spool, terminal.progress()).forEachRotation(rotation -> {
                calibration.add(rotation);
                simulated.addAll(simulatedStations(rotation));
            });
        }
        StudyOutput study = CalibrationStudy.of(calibration.fits(), network, simulated, terminal::warn);
        study.write(folder);
        terminal.out().print(study.summary());
        terminal.note("The block, the table and the figures are in " + folder + ".");
    }

    /** The stations with any simulated count in a rotation. */
    static List<String> simulatedStations(CorrectedRotation rotation) {
        return rotation.hours().entrySet().stream()
                .filter(station -> station.getValue().stream()
                        .anyMatch(hour -> hour.reported().provenance().isSimulated()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Raw counts are refused without a β, so they get one that changes nothing. No channel is paired. */
    private static Layer forReading(Network network) {
        StringBuilder toml = new StringBuilder("temperature.enabled = true\npairing.fixed = []\nyears.stations = []\n");
        for (Station station : network.stations()) {
            toml.append("[stations.%s]\nbeta_pct_per_hpa = 0\nreference_pressure_hpa = %s\n"
                    .formatted(station.code(), STAND_IN_PRESSURE_HPA));
        }
        return Layer.ofText("calibrate", toml.toString());
    }
}
