package io.muonflow.kafka.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.muonflow.avro.ActiveConfiguration;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.calendar.Rotation;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Offsets;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.state.Stage;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Provenance;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.Served;
import io.muonflow.testing.Sketch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ChangedConfigurationTest {
    private static final String CHANGED = Sketch.TOML + """
            [stations.NAG]
            alpha_pct_per_k = -0.28
            [stations.SMS]
            beta_pct_per_hpa = -0.13
            [stations.HOB]
            beta_pct_per_hpa = -0.11
            reference_pressure_hpa = 1000
            [years]
            last_rotation = 2326
            """;

    @Test
    void aRestartWithNewSettingsRecomputesHistory(@TempDir Path folder) throws Exception {
        Path before = Files.writeString(folder.resolve("before.toml"), Sketch.TOML);
        Path after = Files.writeString(folder.resolve("after.toml"), CHANGED);
        List<Observation> records = new ArrayList<>(Sketch.twoRotations(1, new Rotation(2326)));
        // Raw counts are refused until their station has a barometric coefficient.
        records.add(new Counts(
                "HOB",
                Instant.parse("2003-03-01T00:00:00Z"),
                PerDirection.of(Map.of(Direction.V, 1e6)),
                990.0,
                false,
                Sketch.later(0)));

        String prefix;
        YearSpectrum old;
        try (Served first = Served.start(folder.resolve("data"), "--config", before, "--partitions", 2)) {
            prefix = first.cluster().prefix();
            first.send(records);
            Results results = first.settled(List.of(Topics.SPECTRA, Topics.DEAD_LETTERS));
            assertThat(results.of(Topics.SPECTRA)).containsKeys("2003/paper", "2004/paper");
            assertThat(results.of(Topics.DEAD_LETTERS)).hasSize(1);
            old = results.of(Topics.SPECTRA).get("2003/paper");
        }

        try (Served second = Served.resume(prefix, folder.resolve("data"), "--config", after)) {
            Analysis changed = Analyses.of(CHANGED);
            Results results = second.settled(Analyses.RESULT_TOPICS);
            Analyses.assertSameResults(results, Analyses.batch(changed, records));
            YearSpectrum fresh = results.of(Topics.SPECTRA).get("2003/paper");
            assertThat(fresh.getRevision()).isGreaterThan(old.getRevision());
            assertThat(fresh.getFingerprint())
                    .hasToString(changed.fingerprint())
                    .isNotEqualTo(old.getFingerprint());
            assertThat(results.of(Topics.SPECTRA)).doesNotContainKey("2004/paper");
            assertThat(results.of(Topics.CORRECTED_COUNTS)).containsKey("HOB/2003-03-01");
            assertThat(second.err()).contains("The configuration has changed");
            assertThat(second.settled(List.of(Topics.DEAD_LETTERS)).of(Topics.DEAD_LETTERS))
                    .isEmpty();

            assertThatThrownBy(() -> Served.resume(prefix, folder.resolve("other"), "--config", before))
                    .hasMessageContaining("another runs with " + changed.fingerprint());
            assertThat(second.isRunning()).isTrue();

            // What an instance that started at the very same moment would have written.
            try (Sender sender = new Sender(second.cluster())) {
                sender.send(
                        Topics.CONFIGURATION, "active", new ActiveConfiguration("0123456789abcdef", Instant.now(), ""));
                sender.flush();
            }
            await().atMost(Served.PATIENCE).until(() -> !second.isRunning());
            assertThat(second.err()).contains("another runs with 0123456789abcdef");
        }
    }

    @Test
    void aNewCoefficientIsAppliedToTheStoredRecordsWithoutReadingTheInputAgain(@TempDir Path folder) throws Exception {
        String toml = Sketch.TOML + "[stations.NAG]\nalpha_pct_per_k = -0.28\n";
        Path before = Files.writeString(folder.resolve("before.toml"), Sketch.TOML);
        Path after = Files.writeString(folder.resolve("after.toml"), toml);
        List<Observation> records = Sketch.twoRotations(1, new Rotation(2326));
        String prefix;
        long routed;
        try (Served first = Served.start(folder.resolve("data"), "--config", before)) {
            prefix = first.cluster().prefix();
            first.send(records);
            first.settled(List.of(Topics.SPECTRA));
            routed = offsetsRouted(first.cluster());
        }

        try (Served second = Served.resume(prefix, folder.resolve("data"), "--config", after)) {
            Analyses.assertSameResults(
                    second.settled(Analyses.RESULT_TOPICS), Analyses.batch(Analyses.of(toml), records));
            assertThat(offsetsRouted(second.cluster())).isPositive().isEqualTo(routed);
        }
    }

    private static long offsetsRouted(Cluster cluster) throws InterruptedException {
        try (Admin admin = cluster.admin()) {
            return Offsets.ends(admin, List.of(Stage.CORRECT.inputTopic(cluster))).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }

    @Test
    void whatOnlyAnEarlierConfigurationAdmittedLeavesNoTrace(@TempDir Path folder) throws Exception {
        Path with = Files.writeString(folder.resolve("with.toml"), CHANGED);
        Path without = Files.writeString(folder.resolve("without.toml"), Sketch.TOML);
        List<Observation> corrected = Sketch.twoRotations(1, new Rotation(2320));
        // Some beat a corrected hour of their own source and grade, and some lie where nothing else does.
        List<Observation> raw = Stream.concat(
                        corrected.stream().limit(200),
                        Sketch.twoRotations(1, new Rotation(2290)).stream().limit(20))
                .filter(it -> it instanceof Counts counts && counts.station().equals("HOB"))
                .<Observation>map(it -> new Counts(
                        "HOB",
                        it.time(),
                        ((Counts) it).perHour(),
                        990.0,
                        false,
                        new Provenance(
                                it.provenance().source(),
                                Grade.FINAL,
                                Sketch.later(0).issued())))
                .toList();
        String prefix;
        try (Served first = Served.start(folder.resolve("data"), "--config", with)) {
            prefix = first.cluster().prefix();
            first.send(corrected);
            first.send(raw);
            assertThat(first.settled(List.of(Topics.YEARS)).of(Topics.YEARS)).containsKey("2001");
        }

        try (Served second = Served.resume(prefix, folder.resolve("data"), "--config", without)) {
            Analyses.assertSameResults(
                    second.settled(Analyses.RESULT_TOPICS), Analyses.batch(Sketch.ANALYSIS, corrected));
            assertThat(second.settled(List.of(Topics.DEAD_LETTERS)).of(Topics.DEAD_LETTERS))
                    .hasSameSizeAs(raw);
        }
    }
}
