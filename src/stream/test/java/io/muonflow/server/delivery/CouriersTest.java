package io.muonflow.server.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.Heartbeat;
import io.muonflow.avro.WebhookStatus;
import io.muonflow.config.Configuration;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.client.TopicSetup;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.results.message.Announcer;
import io.muonflow.server.status.StatusBoard;
import io.muonflow.server.view.ResultView;
import io.muonflow.server.view.TopicFollower;
import io.muonflow.testing.TestCluster;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** From the topics of messages to the recipients, on a real broker. Each case has recipients of its own. */
@Timeout(200)
class CouriersTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final AtomicInteger IDS = new AtomicInteger();
    private static Cluster cluster;
    private static Sender sender;

    @BeforeAll
    static void prepare() throws InterruptedException {
        cluster = new Cluster(
                TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        TopicSetup.prepare(cluster, 1);
        sender = new Sender(cluster);
    }

    @AfterAll
    static void close() {
        sender.close();
    }

    @Test
    void faultsGoOnlyToThoseWhoAskAndEachInItsOwnForm() throws Exception {
        try (Receiver old = new Receiver();
                Receiver asking = new Receiver();
                Receiver chat = new Receiver();
                Mailbox mailbox = new Mailbox();
                Couriers couriers = start(old.toml("old", "")
                        + asking.toml("asking", "faults = true")
                        + chat.toml("chat", "faults = true\nformat = 'slack'")
                        + mailbox.toml("duty", ""))) {
            sender.send(
                    Topics.FAULTS,
                    "fault",
                    AlertMessage.newBuilder(test())
                            .setKind("fault")
                            .setStatus("current")
                            .setHeadline("Fault at NAG-E")
                            .setSummary("Logged: <!channel> @all")
                            .build());
            sender.flush();
            await().atMost(PATIENCE)
                    .until(() -> asking.taken().size()
                                    + chat.taken().size()
                                    + mailbox.subjects().size()
                            == 3);
            String test = send(test());
            await().atMost(PATIENCE).until(() -> old.keysTried().contains(test));

            assertThat(old.keysTried()).containsExactly(test);
            assertThat(asking.taken().get(0).path("kind").asText()).isEqualTo("fault");
            assertThat(chat.taken().get(0)).hasToString("{\"text\":\"Logged: &lt;!channel&gt; @\u200Ball\"}");
            assertThat(mailbox.subjects()).startsWith("[muonflow] Fault at NAG-E");
        }
    }

    @Test
    void junkOnAnyTopicIsSkippedAndCountedByEveryReader(@TempDir Path directory) throws Exception {
        SimpleMeterRegistry metrics = new SimpleMeterRegistry();
        Metrics.addRegistry(metrics);
        List<Topic<?>> topics = Topics.ALL;
        try (Receiver pager = new Receiver();
                Couriers couriers = start(pager.toml("pager", "heartbeats = true"))) {
            byte[] key = "junk".getBytes(StandardCharsets.UTF_8);
            for (Topic<?> topic : topics) {
                sender.sendBytes(cluster.nameOf(topic), key, "hello".getBytes(StandardCharsets.UTF_8), null);
                sender.sendBytes(cluster.nameOf(topic), key, new byte[] {0, 0, 1, 0, 0, 7}, null);
                sender.sendBytes(cluster.nameOf(topic), key, null, null);
            }
            sender.sendBytes(cluster.nameOf(Topics.ALERTS), null, key, null);
            String test = send(test());

            await().atMost(PATIENCE).until(() -> pager.keysTried().contains(test));
            assertThat(metrics.counter("muonflow.skipped.records", "topic", cluster.nameOf(Topics.ALERTS))
                            .count())
                    .isEqualTo(4);
            assertThat(board().skippedRecords())
                    .containsEntry("alerts", 4)
                    .containsEntry("heartbeat", 3)
                    .containsEntry("health", 2);
            Results everything = new Results(topics);
            try (TopicReader reader = new TopicReader(cluster, everything)) {
                reader.catchUp();
            }
            topics.forEach(topic -> assertThat(everything.of(topic)).doesNotContainKey("junk"));
            try (ResultView view = new ResultView(directory.resolve("view"), "any");
                    TopicFollower follower = TopicFollower.start(cluster, view)) {
                assertThat(follower.caughtUp()).succeedsWithin(PATIENCE);
            }
        } finally {
            Metrics.removeRegistry(metrics);
        }
    }

    @Test
    void aReceiverIsLeftAloneForAsLongAsItAsksAndForGoodOnceItIsGone() throws Exception {
        try (Receiver busy = new Receiver();
                Receiver gone = new Receiver();
                Couriers couriers = start(busy.toml("busy", "") + gone.toml("gone", ""))) {
            busy.askForPause(3);
            gone.answerWith(410);
            send(test());
            await().atMost(PATIENCE)
                    .until(() -> !busy.times().isEmpty() && !gone.times().isEmpty());
            busy.answerWith(204);
            await().atMost(PATIENCE).until(() -> !busy.taken().isEmpty());

            assertThat(busy.times().get(1)).isAfterOrEqualTo(busy.times().get(0).plusSeconds(3));
            assertThat(gone.keysTried()).hasSize(1);
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(status("gone", Instant.now()))
                            .startsWith("failing")
                            .contains("410"));
        }
    }

    @Test
    void aReceiverThatTakesHeartbeatsAgainAfterARestartIsWell() throws Exception {
        try (Receiver watchdog = new Receiver()) {
            String toml = watchdog.toml("watchdog", "heartbeats = true");
            for (Map.Entry<Integer, String> run : List.of(Map.entry(410, "failing"), Map.entry(204, "ok"))) {
                watchdog.answerWith(run.getKey());
                try (Couriers couriers = start(toml)) {
                    sender.send(Topics.HEARTBEAT, "stream", new Heartbeat(Instant.now(), 60, "any"));
                    sender.flush();
                    await().atMost(PATIENCE)
                            .ignoreExceptions()
                            .untilAsserted(() ->
                                    assertThat(published("watchdog").getState()).hasToString(run.getValue()));
                }
            }
        }
    }

    @Test
    void aCourierThatStopsReportingIsFailingAndMissesNothingWhenItsOffsetsHaveExpired() throws Exception {
        try (Receiver pager = new Receiver()) {
            String toml = "[delivery]\nheartbeat_seconds = 1\n" + pager.toml("away", "");
            String before;
            try (Couriers couriers = start(toml)) {
                before = send(test());
                await().atMost(PATIENCE)
                        .until(() ->
                                before.equals(String.valueOf(published("away").getMessage())));
                Instant delivered = published("away").getTime();
                await("a report while idle")
                        .atMost(PATIENCE)
                        .until(() -> published("away").getTime().isAfter(delivered));
                assertThat(status("away", Instant.now())).startsWith("ok");
            }
            assertThat(status("away", Instant.now().plusSeconds(40)))
                    .startsWith("failing")
                    .contains("stuck or dead");

            String meanwhile = send(test());
            try (Admin admin = cluster.admin()) {
                await().atMost(PATIENCE)
                        .ignoreExceptions()
                        .untilAsserted(() -> admin.deleteConsumerGroups(List.of(cluster.prefix() + "-webhook-away"))
                                .all()
                                .get());
            }
            try (Couriers couriers = start(toml)) {
                await().atMost(PATIENCE).until(() -> pager.keysTried().contains(meanwhile));
            }
            assertThat(pager.keysTried()).containsExactly(before, meanwhile);
        }
    }

    private static Couriers start(String toml) throws InterruptedException {
        return Couriers.start(cluster, Configuration.parse(toml).delivery());
    }

    private static AlertMessage test() {
        return Announcer.testMessage("test-" + IDS.incrementAndGet(), "", Instant.now());
    }

    /** Returns its idempotency key. */
    private static String send(AlertMessage message) {
        sender.send(Topics.ALERTS, message.getId().toString(), message);
        sender.flush();
        return message.getId() + "/1";
    }

    private static WebhookStatus published(String name) throws InterruptedException {
        return TopicReader.snapshot(cluster, Topics.WEBHOOKS).get(name);
    }

    private static String status(String name, Instant now) throws InterruptedException {
        return board().statuses(now).stream()
                .filter(status -> name.contentEquals(status.getName()))
                .map(status -> status.getState() + " " + status.getDetail())
                .findFirst()
                .orElseThrow();
    }

    private static StatusBoard board() throws InterruptedException {
        StatusBoard board = new StatusBoard(Configuration.defaults().delivery());
        try (TopicReader reader = new TopicReader(cluster, board)) {
            reader.catchUp();
        }
        return board;
    }
}
