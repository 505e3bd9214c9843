package io.muonflow.kafka.runtime;

import io.muonflow.avro.ActiveConfiguration;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Offsets;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.input.InputDecoder;
import io.muonflow.method.Analysis;
import io.muonflow.method.InputFingerprint;
import io.muonflow.problem.FailureException;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Keeps all instances of a deployment on one configuration, through a topic that holds the one in force. */
public final class ConfigurationGuard {
    private static final String KEY = "active";

    /** Longer than the session of a killed instance lasts. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    private ConfigurationGuard() {}

    /** The configuration in force; empty if no instance has ever started. */
    public static Optional<ActiveConfiguration> active(Cluster cluster) throws InterruptedException {
        try (Admin admin = cluster.admin()) {
            if (!Offsets.answer(admin.listTopics().names()).contains(cluster.nameOf(Topics.CONFIGURATION))) {
                return Optional.empty();
            }
        }
        return Optional.ofNullable(
                TopicReader.snapshot(cluster, Topics.CONFIGURATION).get(KEY));
    }

    /** The configuration in force, or a {@link FailureException} if no instance has ever started. */
    public static ActiveConfiguration required(Cluster cluster) throws InterruptedException {
        return active(cluster)
                .orElseThrow(() -> new FailureException("no 'muonflow serve' has ever run for " + cluster));
    }

    /**
     * Puts a configuration in force. To replace another, it needs every other instance stopped. The input topics will then
     * be read again from their start, if any record has been refused or may now be judged otherwise.
     */
    static void establish(Cluster cluster, Analysis analysis, MuonStream.Setup setup) throws InterruptedException {
        String fingerprint = analysis.fingerprint();
        String inputFingerprint = InputFingerprint.of(analysis.method());
        ActiveConfiguration before = active(cluster).orElse(null);
        boolean same = before != null && fingerprint.contentEquals(before.getFingerprint());
        if (before != null && !same) {
            try (Admin admin = cluster.admin()) {
                awaitAlone(admin, cluster, disagreement(fingerprint, before));
                Set<String> letters =
                        TopicReader.snapshot(cluster, Topics.DEAD_LETTERS).keySet();
                if (!letters.isEmpty() || !inputFingerprint.equals(String.valueOf(before.getInputFingerprint()))) {
                    rewindInputs(admin, cluster);
                    withdraw(letters, cluster);
                }
            }
            setup.notes()
                    .accept("The configuration has changed from " + before.getFingerprint() + " to " + fingerprint
                            + "; all results are being computed again.");
        }
        if (before == null
                || !same
                || !setup.inputSettings().contentEquals(before.getInputSettings())
                || before.getInputFingerprint() == null) {
            try (Sender sender = new Sender(cluster)) {
                sender.send(
                        Topics.CONFIGURATION,
                        KEY,
                        new ActiveConfiguration(
                                fingerprint, Instant.now(), setup.inputSettings(), setup.settings(), inputFingerprint));
                sender.flush();
            }
        }
    }

    /** Returns only if another configuration is put in force, which two instances that start together can do. */
    static FailureException awaitDisagreement(Cluster cluster, String fingerprint) throws InterruptedException {
        Results seen = new Results(List.of(Topics.CONFIGURATION));
        try (TopicReader reader = new TopicReader(cluster, seen)) {
            reader.catchUp();
            while (true) {
                ActiveConfiguration active = seen.of(Topics.CONFIGURATION).get(KEY);
                if (active != null && !fingerprint.contentEquals(active.getFingerprint())) {
                    return disagreement(fingerprint, active);
                }
                reader.poll(Duration.ofSeconds(10));
            }
        }
    }

    private static FailureException disagreement(String fingerprint, ActiveConfiguration active) {
        return new FailureException("this instance has configuration " + fingerprint + ", but another runs with "
                + active.getFingerprint() + "; give both the same, or stop every instance before you change it");
    }

    private static void awaitAlone(Admin admin, Cluster cluster, FailureException otherwise)
            throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (GroupMembers.running(admin, cluster) > 0) {
            if (System.nanoTime() - deadline > 0) {
                throw otherwise;
            }
            Thread.sleep(200);
        }
    }

    /** Those records are about to be read again, and the ones that are still bad come back. */
    private static void withdraw(Set<String> letters, Cluster cluster) {
        try (Sender sender = new Sender(cluster)) {
            letters.forEach(id -> sender.send(Topics.DEAD_LETTERS, id, null));
            sender.flush();
        }
    }

    private static void rewindInputs(Admin admin, Cluster cluster) throws InterruptedException {
        List<String> inputs = cluster.namesOf(InputDecoder.TOPICS);
        Map<TopicPartition, OffsetAndMetadata> starts = new HashMap<>();
        Offsets.partitions(admin, inputs).forEach(partition -> starts.put(partition, new OffsetAndMetadata(0)));
        Offsets.answer(admin.alterConsumerGroupOffsets(cluster.prefix(), starts).all());
    }
}
