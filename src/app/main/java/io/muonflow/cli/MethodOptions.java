package io.muonflow.cli;

import io.muonflow.config.Configuration;
import io.muonflow.config.Layer;
import io.muonflow.format.PairsFile;
import io.muonflow.format.coupling.Couplings;
import io.muonflow.method.Analysis;
import io.muonflow.pairing.ChannelPair;
import io.muonflow.station.StationLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that computes results. Flags override the preset, which overrides the file. */
final class MethodOptions {
    /** Named as users type them. */
    enum Switch {
        on,
        off
    }

    /** Named as users type them. */
    enum Preset {
        paper
    }

    @Mixin
    private ConfigOption config;

    @Option(
            names = "--couplings",
            paramLabel = "FILE",
            description = "A coupling table that replaces the computed one for the stations that it names.")
    private @Nullable Path couplings;

    @Option(
            names = "--temperature",
            paramLabel = "on|off",
            description = "Correct the counts for temperature (default: on). Off pairs only channels of one station.")
    private @Nullable Switch temperature;

    @Option(
            names = "--pair-stations",
            paramLabel = "CODE",
            split = ",",
            description = "The stations of the yearly analysis (default: all muon stations that are not nominal).")
    private @Nullable List<String> pairStations;

    @Option(
            names = "--pairs",
            paramLabel = "FILE",
            description = "Pairs to use in place of the matching, one a line: NAG-N2,HOB-E2.")
    private @Nullable Path pairs;

    @Option(names = "--preset", paramLabel = "paper", description = "The stations, pairs and rotations of Kozai et al.")
    private @Nullable Preset preset;

    Configuration configuration() {
        return configuration(List.of());
    }

    /** The same with what a command's own flags set. */
    Configuration configuration(List<Layer> ownFlags) {
        List<Layer> layers = new ArrayList<>(config.layers());
        layers.addAll(ownFlags);
        if (preset != null) {
            layers.add(Layer.paperPreset());
        }
        if (temperature != null) {
            layers.add(Layer.ofFlag("--temperature", "temperature.enabled", temperature == Switch.on));
        }
        if (pairStations != null) {
            layers.add(Layer.ofFlag("--pair-stations", "years.stations", StationCodes.of(pairStations)));
        }
        if (pairs != null) {
            List<ChannelPair> fixed =
                    PairsFile.read(pairs, Configuration.of(layers).network());
            layers.add(Layer.ofFlag(
                    "--pairs",
                    "pairing.fixed",
                    fixed.stream().map(ChannelPair::toString).toList()));
        }
        return Configuration.of(layers);
    }

    /** What {@code ingest} and {@code status} must know of the user's configuration, as TOML. It holds no secret. */
    String inputSettings() {
        return config.layers().stream()
                .map(layer -> layer.excerpt(List.of("stations.", "input.", "delivery.late_")))
                .collect(Collectors.joining());
    }

    Analysis analysis(Terminal terminal) {
        return analysis(configuration(), terminal);
    }

    /** The configuration's method with its couplings, which may have to be traced first. */
    Analysis analysis(Configuration configuration, Terminal terminal) {
        return new Analysis(
                configuration.method(),
                Couplings.resolve(configuration, couplings, terminal::warn, terminal.progress()));
    }

    /** The exclusions and gains of a file, for the stations of the configuration. */
    StationLog logIn(Path file) {
        Layer stations = Layer.ofText("the configuration", inputSettings());
        return Configuration.of(List.of(stations, Layer.ofFile(file))).method().log();
    }
}
