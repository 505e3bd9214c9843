package io.muonflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.muonflow.calendar.Span;
import io.muonflow.config.Configuration;
import io.muonflow.config.Layer;
import io.muonflow.coupling.ChannelResponse;
import io.muonflow.coupling.CouplingTable;
import io.muonflow.format.CleanCsv;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Profile;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.Simulation;
import io.muonflow.station.Channel;
import io.muonflow.station.Direction;
import io.muonflow.station.Station;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.SharedData;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
    private static final String STATION = """
            [stations.NEW]
            name = 'A "new" one'
            credit = "A university"
            latitude_deg = 60.5
            longitude_deg = 340
            altitude_m = 100
            cells_east = 3
            cells_north = 3
            channels = ["V", "N", "S"]
            reference_temperature_k = 245
            """;

    @TempDir
    private Path folder;

    @Test
    void findsBothCoefficientsOfANewStationThatHasNoBeta() throws IOException {
        Path counts = writeRawFiles(200);
        Path config = Files.writeString(folder.resolve("new.toml"), STATION + "alpha_pct_per_k = -0.1\n");
        Path out = folder.resolve("out");

        Run run = Run.ok("calibrate", counts.getParent(), "--config", config, "--counts", "raw", "--out", out);

        assertThat(run.out())
                .isEqualTo(Files.readString(out.resolve("calibration.toml")))
                .contains("(simulated)");
        assertThat(run.err()).contains("no usable α for NEW-S");
        OwnOutput.assertRefusedByName(out, folder);
        assertThat(out.resolve("calibration-NEW.svg")).content().contains("Simulated data", "%/K", "%/hPa");
        Station fitted = Configuration.parse(run.out()).network().station("NEW");
        assertThat(fitted)
                .usingRecursiveComparison()
                .ignoringFields("alphaPctPerK", "betaPctPerHpa", "referencePressureHpa")
                .isEqualTo(Configuration.of(List.of(Layer.ofFile(config)))
                        .network()
                        .station("NEW"));
        assertThat(fitted.referencePressureHpa()).isCloseTo(990, within(3.0));
        assertThat(fitted.alphaPctPerK().get(Direction.S))
                .as("a dead channel keeps its α")
                .isEqualTo(-0.1);
        List<Rows.Row> rows = Rows.of(out.resolve("calibration.csv"));
        assertThat(fitted.alphaPctPerK().get(Direction.V))
                .isCloseTo(-0.2, within(3 * rows.get(0).number("alpha_error_pct_per_k")));
        assertThat(fitted.alphaPctPerK().get(Direction.N))
                .isCloseTo(-0.35, within(3 * rows.get(1).number("alpha_error_pct_per_k")));
        assertThat(fitted.betaPctPerHpa().get(Direction.N))
                .isCloseTo(-0.16, within(3 * rows.get(1).number("beta_error_pct_per_hpa")));
        Run.ok("convert", counts, "--counts", "raw", "--config", out.resolve("calibration.toml"));
    }

    @Test
    void refusesASpanTooShortToTellAndWritesNothing() {
        Run.ok(
                "simulate",
                "--from",
                "2003-01-06",
                "--to",
                "2003-02-05",
                "--stations",
                "HOB",
                "--out",
                folder.resolve("in"));
        Run run = Run.of("calibrate", folder.resolve("in"), "--out", folder.resolve("out"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("HOB is too short to tell", "there are 30");
        assertThat(run.out()).isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }

    /** Another program made these counts, with the default α and a real neutron monitor's density. */
    @Test
    void recoversTheAlphasOfTheReferenceYears() throws IOException {
        Run run = Run.ok("calibrate", SharedData.file("reference/simulated-2003-2004/input"), "--out", folder);
        assertThat(Rows.of(folder.resolve("calibration.csv"))).hasSize(30).allSatisfy(row -> {
            double error = row.number("alpha_error_pct_per_k");
            assertThat(error).isLessThan(0.015);
            assertThat(row.number("alpha_pct_per_k"))
                    .as(row.text("channel"))
                    .isCloseTo(row.text("channel").startsWith("NAG") ? -0.26 : -0.23, within(3 * error));
        });
        assertThat(Configuration.parse(run.out())
                        .network()
                        .station("NAG")
                        .betaPctPerHpa()
                        .isEmpty())
                .isTrue();
    }

    /** The station borrows Nagoya's couplings, but none for S, which therefore counts nothing. */
    private Path writeRawFiles(int days) throws IOException {
        Configuration truth = Configuration.parse(STATION + """
                alpha_pct_per_k = { default = -0.2, N = -0.35 }
                beta_pct_per_hpa = -0.16
                reference_pressure_hpa = 990
                """);
        CouplingTable builtIn = Analyses.of("").couplings();
        SortedMap<Channel, ChannelResponse> borrowed = new TreeMap<>();
        for (Direction direction : List.of(Direction.V, Direction.N)) {
            borrowed.put(new Channel("NEW", direction), builtIn.response(new Channel("NAG", direction)));
        }
        Instant start = Instant.parse("2010-01-01T00:00:00Z");
        List<Observation> all = new Simulation(
                        new Analysis(truth.method(), new CouplingTable(borrowed, new TreeSet<>())),
                        Scenario.of(3).withStations(List.of("NEW")).withRawCounts())
                .observations(new Span(start, start.plus(Duration.ofDays(days))))
                .toList();
        Path in = Files.createDirectory(folder.resolve("in"));
        try (Writer counts = Files.newBufferedWriter(in.resolve("NEW.counts.csv"));
                Writer profiles = Files.newBufferedWriter(in.resolve("NEW.profiles.csv"))) {
            counts.write("time,V,N,pressure_hpa,source\n");
            for (Observation any : all) {
                if (any instanceof Counts hour) {
                    counts.write("%s,%s,%s,%s,simulated\n"
                            .formatted(
                                    hour.time(),
                                    hour.perHour().get(Direction.V),
                                    hour.perHour().get(Direction.N),
                                    hour.pressureHpa()));
                }
            }
            CleanCsv.write(all.stream().filter(Profile.class::isInstance).toList(), profiles);
        }
        return in.resolve("NEW.counts.csv");
    }
}
