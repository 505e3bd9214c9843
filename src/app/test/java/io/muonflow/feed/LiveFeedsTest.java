package io.muonflow.feed;

import static io.muonflow.feed.MockService.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.muonflow.avro.CorrectedCounts;
import io.muonflow.avro.CorrectedCountsHour;
import io.muonflow.avro.FeedStatus;
import io.muonflow.avro.SettledWindHour;
import io.muonflow.calendar.Utc;
import io.muonflow.cli.Run;
import io.muonflow.config.Configuration;
import io.muonflow.config.Feed;
import io.muonflow.config.Layer;
import io.muonflow.format.binary.arl.ArlFixture;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.Offsets;
import io.muonflow.kafka.client.Sender;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.testing.Served;
import io.muonflow.testing.TestCluster;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands themselves, on a real broker. */
class LiveFeedsTest {
    private static final double COUNT = 2_760_000;

    private final MockService service = new MockService();
    private final Instant hour =
            Utc.startOf(Utc.dayOf(Instant.now()).minusDays(10)).plusSeconds(4 * 3_600);
    private final LocalDate day = Utc.dayOf(hour);

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void anHourIsCorrectedFromRealTimeFeedsAndThenRevisedFromFinalOnes() throws Exception {
        Instant early = hour.plusSeconds(86_400);
        String omni = "/omni/omni2_" + day.getYear() + ".dat";
        service.serve("/gmdn/Nagoya/Nagoya" + day.getYear() + "_CP_v2.txt", MadeUpFiles.gmdn(hour, COUNT), early);
        service.serve("/swpc/rtsw_wind_1m.json", MadeUpFiles.swpcPlasma(hour.minusSeconds(3_000), 60), early);
        service.serve("/swpc/rtsw_mag_1m.json", MadeUpFiles.swpcField(hour.minusSeconds(3_000), 60, -2), early);
        service.serve(
                "/open-meteo",
                exchange -> reply(200, MadeUpFiles.openMeteo(List.of(hour, hour.plus(Utc.HOUR)), -30.15))
                        .handle(exchange));
        service.serve(omni, reply(200, "<html><body>We will be back soon</body></html>"));
        Cluster cluster;
        try (Served served = Served.start(
                folder.resolve("data"), "--live", "--config", config("gmdn", "omni", "swpc", "open-meteo", "gdas"))) {
            cluster = served.cluster();
            awaitStatus(
                    cluster,
                    "omni",
                    status -> String.valueOf(status.getReason()).contains("web page"));
            for (String feed : List.of("gmdn", "swpc", "open-meteo")) {
                awaitStatus(
                        cluster, feed, status -> status.getState().toString().equals("ok"));
            }
            Results first = served.settled(List.of(Topics.CORRECTED_COUNTS, Topics.SETTLED_WIND));
            assertThat(correctedHour(first).getTemperatureSource()).hasToString("open-meteo");
            // H is 243 K, which is 10 K below Nagoya's reference, and α is −0.26 %/K.
            assertThat(correctedHour(first).getCorrected().get(0)).isCloseTo(COUNT / 1.026, within(1e-3));
            assertThat(windHour(first).getFieldSource()).hasToString("swpc");
            assertThat(windHour(first).getByNt()).isEqualTo(-2);

            // These are issued before the real-time values, so only their grade and source can make them win.
            service.serve(omni, MadeUpFiles.omni(hour, -3.5), hour);
            String week = new FeedCatalogue(Configuration.parse(service.toml()), Instant.now())
                    .archive(Feed.GDAS, day, day)
                    .get(0)
                    .name();
            service.serve(
                    "/gdas/" + week, new ArlFixture().bytes(hour.minusSeconds(3_600), hour.plusSeconds(7_200)), hour);
            for (String feed : List.of("omni", "gdas")) {
                awaitStatus(
                        cluster, feed, status -> status.getState().toString().equals("ok"));
            }
            Results second = served.settled(List.of(Topics.CORRECTED_COUNTS, Topics.SETTLED_WIND));
            CorrectedCountsHour revised = correctedHour(second);
            assertThat(revised.getTemperatureSource()).hasToString("gdas");
            assertThat(revised.getTemperatureK()).isNotCloseTo(243, within(0.1));
            assertThat(revised.getCorrected().get(0))
                    .isCloseTo(COUNT / (1 - 0.0026 * (revised.getTemperatureK() - 253)), within(1e-3));
            assertThat(correctedDay(second).getRevision())
                    .isGreaterThan(correctedDay(first).getRevision());
            assertThat(windHour(second).getFieldSource()).hasToString("omni");
            assertThat(windHour(second).getByNt()).isEqualTo(-3.5);
            assertThat(served.err()).contains("Feed omni is stale: ", "Feed omni is ok.");
        }
        awaitStatus(cluster, "swpc", status -> status.getState().toString().equals("stopped"));
        // Counts; two forecasts and two analyses at five stations; SWPC's speed and field, and OMNI.
        assertThat(inputRecords(cluster)).isEqualTo(1 + 2 + 2 * 5 + 3);

        Instant restart = Instant.now();
        Configuration again =
                Configuration.of(List.of(Layer.ofFile(config("gmdn", "omni", "swpc", "open-meteo", "gdas"))));
        LiveFeeds withoutACache = LiveFeeds.start(again, cluster, folder.resolve("elsewhere"), note -> {});
        try (withoutACache) {
            for (Feed feed : again.feeds().live().keySet()) {
                awaitStatus(
                        cluster, feed.label(), status -> status.getLastSuccess().isAfter(restart));
            }
        }
        assertThat(inputRecords(cluster)).isEqualTo(16);
    }

    @Test
    void followSendsEachLineOnceAcrossARestart() throws Exception {
        Cluster cluster = new Cluster(
                TestCluster.bootstrapServers(), TestCluster.registryUrl(), TestCluster.uniqueName(), Map.of());
        Path file = Files.writeString(
                folder.resolve("NAG.counts.csv"),
                "time,V\n" + FolderFollowerTest.row(0, 100) + FolderFollowerTest.row(1, 101));
        assertThat(follow(cluster)).isEqualTo(file + ": sent 2 records.");
        try (Sender sender = new Sender(cluster)) {
            sender.sendBytes(cluster.nameOf(Topics.COUNTS), null, new byte[] {1, 2, 3}, null);
            sender.flush();
        }
        Files.writeString(file, FolderFollowerTest.row(2, 102), StandardOpenOption.APPEND);
        assertThat(follow(cluster)).isEqualTo(file + ": sent 1 record.");
        assertThat(inputRecords(cluster)).isEqualTo(2 + 1 + 1);
    }

    @Test
    void liveNeedsAFeedAndIsNoPartOfADemo() throws IOException {
        Run none = Run.of("serve", "--live", "--config", config(), "--data", folder.resolve("data"));
        assertThat(none.status()).isEqualTo(2);
        assertThat(none.err()).contains("feeds.live");
        assertThat(Run.of("demo", "--live", "--exit", "--config", config("swpc"))
                        .err())
                .contains("simulated");
        assertThat(service.requests()).isEmpty();
    }

    /** Runs until it has sent something. */
    private String follow(Cluster cluster) throws InterruptedException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        List<Object> arguments = List.of(
                "ingest",
                "--follow",
                folder,
                "--bootstrap-servers",
                cluster.bootstrapServers(),
                "--schema-registry",
                cluster.registryUrl(),
                "--prefix",
                cluster.prefix());
        Thread thread = new Thread(() -> Run.into(out, err, arguments));
        thread.start();
        await().atMost(Served.PATIENCE).until(() -> out.toString().endsWith("\n") || !thread.isAlive());
        assertThat(thread.isAlive()).as(err.toString()).isTrue();
        thread.interrupt();
        thread.join();
        return out.toString().strip();
    }

    private Path config(String... live) throws IOException {
        List<String> lines = new ArrayList<>(List.of("feeds.stations = ['NAG']", "feeds.gmdn.look_back_days = 20"));
        lines.add(
                "feeds.live = " + Stream.of(live).map(feed -> "'" + feed + "'").toList());
        for (String feed : live) {
            lines.add("feeds." + feed + ".poll_seconds = 1");
            lines.add("feeds." + feed + ".stale_after_hours = 1000");
        }
        return Files.writeString(folder.resolve("mock.toml"), service.toml(lines.toArray(String[]::new)));
    }

    private static void awaitStatus(Cluster cluster, String feed, Predicate<FeedStatus> wanted) {
        await().atMost(Served.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .until(
                        () -> Optional.ofNullable(
                                TopicReader.snapshot(cluster, Topics.FEEDS).get(feed)),
                        status -> status.filter(wanted).isPresent());
    }

    private static long inputRecords(Cluster cluster) throws InterruptedException {
        try (Admin admin = cluster.admin()) {
            List<String> topics = Topics.withRole(Topic.Role.INPUT).stream()
                    .map(cluster::nameOf)
                    .toList();
            return Offsets.ends(admin, topics).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }

    private CorrectedCounts correctedDay(Results results) {
        return results.of(Topics.CORRECTED_COUNTS).get("NAG/" + day);
    }

    private CorrectedCountsHour correctedHour(Results results) {
        return correctedDay(results).getHours().get(0);
    }

    private SettledWindHour windHour(Results results) {
        return results.of(Topics.SETTLED_WIND).get(day.toString()).getHours().get(0);
    }
}
