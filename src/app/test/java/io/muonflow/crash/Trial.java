package io.muonflow.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Offsets;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.runtime.SettledResults;
import io.muonflow.progress.Progress;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.testing.Child;
import io.muonflow.testing.Server;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/** A backfill, sent slice by slice in a seeded order, with something going wrong in the middle of each slice. */
final class Trial {
    /** Where a slice's data has just begun to arrive when the blow falls; its transaction is then still open. */
    enum Moment {
        SENDING(".counts"),
        REFUSING(".dead-letters"),
        ROUTING("-by-year-repartition"),
        STORING("-observations-changelog"),
        CORRECTING(".corrected-counts"),
        UNFOLDING(".years");

        private final String topicSuffix;

        Moment(String topicSuffix) {
            this.topicSuffix = topicSuffix;
        }

        String topicIn(Cluster cluster) {
            return cluster.prefix() + topicSuffix;
        }
    }

    interface Blow {
        void strike() throws Exception;
    }

    private static final int BAD_RECORDS_PER_SLICE = 20;
    private static final int LONGEST_DELAY_MS = 20;

    private final Cluster cluster;
    private final Slices slices;
    private final Random random;
    private final Deque<Path> unsent;
    private final Mistakes mistakes;
    private long badRecords;

    /** The deployment must be ready. */
    Trial(Cluster cluster, Slices slices, long seed) throws Exception {
        this.cluster = cluster;
        this.slices = slices;
        this.random = new Random(seed);
        List<Path> order = new ArrayList<>(slices.folders());
        Collections.shuffle(order, random);
        this.unsent = new ArrayDeque<>(order);
        this.mistakes = new Mistakes(slices.first(), new Random(seed));
        holdOffCompaction();
    }

    /** Options for {@code serve} that shorten the wait for a killed instance. They change no guarantee. */
    static List<Object> impatient(Path folder, String... moreSettings) throws IOException {
        Path file = Files.writeString(
                Files.createTempFile(folder, "impatient", ".properties"), """
                session.timeout.ms=3000
                heartbeat.interval.ms=300
                transaction.timeout.ms=10000
                """ + String.join("\n", moreSettings));
        return List.of("--kafka-settings", file);
    }

    boolean hasUnsent() {
        return !unsent.isEmpty();
    }

    Moment anyMoment() {
        return Moment.values()[random.nextInt(Moment.values().length)];
    }

    /** Sends the next slice, and strikes at that moment of it. The slice is sent again only if ingest reports a failure. */
    void sendAndStrike(Moment moment, Blow blow) throws Exception {
        Path slice = unsent.remove();
        try (Child ingest = sendUntil(slice, moment)) {
            blow.strike();
            if (ingest.exitStatus() != 0) {
                assertThat(ingest.exitStatus()).as(ingest::toString).isEqualTo(1);
                ingest(slice).succeeds();
            }
        }
    }

    /** Waits until what has been sent has its results, so that the next slice revises some. */
    void settle() throws InterruptedException {
        SettledResults.read(cluster, new Results(List.of(Topics.YEARS)), Progress.SILENT);
    }

    /** Kills {@code ingest} once it has begun to send the next slice, and runs it again. */
    void sendKillAndResend() throws Exception {
        Path slice = unsent.remove();
        try (Admin admin = cluster.admin()) {
            long before = written(admin, Moment.SENDING);
            try (Child ingest = ingest(slice)) {
                awaitMore(admin, Moment.SENDING, before, ingest);
            }
        }
        ingest(slice).succeeds();
    }

    /** Asserts that each server exports what {@code analyze} wrote, and that nothing came twice; returns how many results came. */
    long verify(Server... servers) throws Exception {
        assertThat(unsent).isEmpty();
        try (Sender sender = new Sender(cluster)) {
            mistakes.sendTheRest(sender);
        }
        Map<Path, Child> exports = new LinkedHashMap<>();
        for (Server server : servers) {
            Path tables = Path.of(server.data() + "-exported");
            exports.put(tables, server.run("export", "--out", tables));
        }
        List<String> names = namesIn(slices.expectedTables());
        for (Map.Entry<Path, Child> export : exports.entrySet()) {
            export.getValue().succeeds();
            assertThat(namesIn(export.getKey())).isEqualTo(names);
            for (String name : names) {
                assertThat(Files.mismatch(
                                export.getKey().resolve(name),
                                slices.expectedTables().resolve(name)))
                        .as("the first byte at which %s differs from that of analyze", name)
                        .isEqualTo(-1);
            }
        }
        return Audit.eachCameOnce(cluster, badRecords);
    }

    /** Dead letters have no ledger to hide a repeat behind, so every slice comes with some bad records. */
    private Child sendUntil(Path slice, Moment moment) throws Exception {
        try (Admin admin = cluster.admin();
                Sender sender = new Sender(cluster)) {
            long sentBefore = written(admin, Moment.SENDING);
            long before = written(admin, moment);
            Child ingest = ingest(slice);
            awaitMore(admin, Moment.SENDING, sentBefore, ingest);
            for (int i = 0; i < BAD_RECORDS_PER_SLICE; i++, badRecords++) {
                sender.sendBytes(
                        cluster.nameOf(Topics.COUNTS), null, "not Avro".getBytes(StandardCharsets.UTF_8), null);
            }
            mistakes.sendSome(sender);
            awaitMore(admin, moment, before, ingest);
            Thread.sleep(random.nextInt(LONGEST_DELAY_MS));
            return ingest;
        }
    }

    private Child ingest(Path slice) {
        return Child.muonflow(
                "ingest",
                slice,
                "--bootstrap-servers",
                cluster.bootstrapServers(),
                "--schema-registry",
                cluster.registryUrl(),
                "--prefix",
                cluster.prefix());
    }

    private void awaitMore(Admin admin, Moment moment, long before, Child ingest) {
        await(moment.name())
                .atMost(Child.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .pollInSameThread()
                .until(() -> {
                    if (!ingest.isAlive()) {
                        ingest.succeeds();
                    }
                    return written(admin, moment) > before;
                });
    }

    /** Committed or not. */
    private long written(Admin admin, Moment moment) throws InterruptedException {
        return Offsets.ends(admin, List.of(moment.topicIn(cluster))).values().stream()
                .mapToLong(end -> end)
                .sum();
    }

    /** The audit needs every revision, and compaction would remove the old ones. */
    private void holdOffCompaction() throws Exception {
        ConfigEntry lag = new ConfigEntry(
                "min.compaction.lag.ms", String.valueOf(Duration.ofDays(7).toMillis()));
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        for (Topic<?> topic : Audit.outputs()) {
            changes.put(
                    new ConfigResource(ConfigResource.Type.TOPIC, cluster.nameOf(topic)),
                    List.of(new AlterConfigOp(lag, AlterConfigOp.OpType.SET)));
        }
        try (Admin admin = cluster.admin()) {
            admin.incrementalAlterConfigs(changes).all().get();
        }
    }

    private static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.equals("manifest.json"))
                    .sorted()
                    .toList();
        }
    }
}
