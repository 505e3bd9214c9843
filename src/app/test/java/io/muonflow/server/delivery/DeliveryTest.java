package io.muonflow.server.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.avro.AlertTest;
import io.muonflow.calendar.Span;
import io.muonflow.cli.Run;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.observation.Observation;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.simulation.ForbushDecrease;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.Simulation;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.Served;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** From counts to a receiver, on a real broker. */
@Timeout(400)
class DeliveryTest {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.HOURS);

    @Test
    void alertsReachEachWebhookWhateverTheOthersDoAndAcrossJunkAndALongStop(@TempDir Path folder) throws Exception {
        try (Receiver pager = new Receiver();
                Receiver broken = new Receiver();
                Receiver everything = new Receiver()) {
            Path config = Files.writeString(
                    folder.resolve("hooks.toml"),
                    "[delivery]\nheartbeat_seconds = 2\n" + broken.toml("broken", "") + pager.toml("pager", "")
                            + everything.toml(
                                    "everything", "least_level = 'watch'\narchival = true\nheartbeats = true"));
            broken.answerWith(500);

            Cluster cluster;
            try (Served served = Served.start(folder.resolve("data"), "--config", config)) {

                sendJunk(served.cluster());
                served.send(withDecreaseAt(now.minus(Duration.ofDays(400))));
                served.send(withDecreaseAt(now.minus(Duration.ofHours(10))));

                await().atMost(Served.PATIENCE)
                        .until(() ->
                                !pager.taken().isEmpty() && broken.keysTried().size() > 1);
                await().atMost(Served.PATIENCE).untilAsserted(() -> {
                    assertThat(field(everything, "status")).contains("archival", "current");
                    assertThat(field(everything, "kind")).contains("heartbeat");
                });
                assertThat(field(pager, "status")).as("a backfill pages nobody").containsOnly("current");
                assertThat(field(pager, "highest_level")).doesNotContain("watch");
                assertThat(broken.keysTried()).containsOnly(pager.keysTried().get(0));
                assertShowsItsState(served);
                Run check = Run.of("status", "--check", "--server", served.url());
                assertThat(check.status()).isEqualTo(1);
                assertThat(check.err()).contains("webhook broken is failing");

                try (Sender sender = new Sender(served.cluster())) {
                    sender.send(Topics.ALERT_TESTS, "test-old", new AlertTest(Instant.now()));
                    sender.flush();
                }
                await().atMost(Served.PATIENCE).until(() -> pager.keysTried().contains("test-old/1"));
                cluster = served.cluster();
            }
            expireOffsets(cluster);

            broken.answerWith(204);

            try (Served served = Served.resume(cluster.prefix(), folder.resolve("data"), "--config", config)) {
                Run test = Run.ok("alerts", "--test", "--server", served.url());

                assertThat(test.err()).contains("webhook broken", "webhook pager", "webhook everything");
                assertThat(new LinkedHashSet<>(broken.taken()))
                        .containsExactlyElementsOf(new LinkedHashSet<>(pager.taken()));
                assertThat(field(pager, "status")).endsWith("test");
                assertThat(Run.ok("alerts", "--server", served.url()).out())
                        .contains("\"status\":\"archival\"")
                        .containsOnlyOnce("test-old")
                        .endsWith(test.out());
                assertThat(Run.ok("status", "--check", "--server", served.url()).out())
                        .isEmpty();
            }
        }
    }

    private static void sendJunk(Cluster cluster) {
        byte[] junk = "hello".getBytes(StandardCharsets.UTF_8);
        try (Sender sender = new Sender(cluster)) {
            for (Topic<?> topic : Topics.ALL) {
                sender.sendBytes(cluster.nameOf(topic), junk, junk, null);
                sender.sendBytes(cluster.nameOf(topic), junk, null, null);
            }
            sender.flush();
        }
    }

    /** As brokers do by default when serve has been stopped for a week. */
    private static void expireOffsets(Cluster cluster) {
        List<String> groups = Stream.of("", "-webhook-broken", "-webhook-pager", "-webhook-everything")
                .map(suffix -> cluster.prefix() + suffix)
                .toList();
        try (Admin admin = cluster.admin()) {
            for (String group : groups) {
                await().atMost(Served.PATIENCE)
                        .ignoreExceptions()
                        .untilAsserted(() ->
                                admin.deleteConsumerGroups(List.of(group)).all().get());
            }
        }
    }

    private static void assertShowsItsState(Served served) {
        await().atMost(Served.PATIENCE).untilAsserted(() -> {
            String status = Run.ok("status", "--server", served.url()).out();
            assertThat(status)
                    .containsPattern("station +NAG +ok")
                    .containsPattern("webhook +broken +failing .*status 500")
                    .contains("(alert)", "Unreadable records skipped on alerts: 2");

            HttpRequest request = HttpRequest.newBuilder(URI.create(served.url() + "/metrics"))
                    .build();
            String metrics = HttpClient.newHttpClient()
                    .send(request, HttpResponse.BodyHandlers.ofString())
                    .body();
            assertThat(metrics)
                    .contains(
                            "muonflow_state{kind=\"webhook\",name=\"broken\",state=\"failing\"} 1",
                            "muonflow_age_seconds{kind=\"channel\",name=\"HOB-V\"}",
                            "muonflow_skipped_records_total{topic=\""
                                    + served.cluster().nameOf(Topics.ALERTS),
                            "muonflow_forbush_level 3");
            assertThat(status + metrics + served.err()).doesNotContain("hidden-path", Receiver.SECRET);

            assertThat(TopicReader.snapshot(served.cluster(), Topics.STATUS))
                    .containsKeys("station/HOB", "input/solar-wind", "stream/heartbeat");
        });
    }

    private static List<String> field(Receiver receiver, String name) {
        return receiver.taken().stream()
                .map(message -> message.path(name).asText())
                .toList();
    }

    private static List<Observation> withDecreaseAt(Instant onset) {
        Scenario scenario = Scenario.of(7).withDecreasesPerYear(0).with(new ForbushDecrease(onset, 6));
        return new Simulation(Analyses.of(""), scenario)
                .observations(new Span(onset.minus(Duration.ofDays(10)), onset.plus(Duration.ofHours(11))))
                .toList();
    }
}
