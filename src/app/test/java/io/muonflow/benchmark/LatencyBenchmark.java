package io.muonflow.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.benchmark.LiveHours.Latencies;
import io.muonflow.kafka.client.Cluster;
import io.muonflow.kafka.client.TopicReader;
import io.muonflow.kafka.runtime.ConfigurationGuard;
import io.muonflow.kafka.runtime.SettledResults;
import io.muonflow.progress.Progress;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import io.muonflow.simulation.Scenario;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import io.muonflow.testing.Analyses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Live hours: during a backfill, on top of it against the pass-through, during a recomputation, and by the network's size. */
class LatencyBenchmark {
    /** Three phases of so many hours end before the present, and are all recent enough for the live lane. */
    private static final int MOST_HOURS = Math.min(200, 10 * Archive.YEARS);

    private static final int WARM_UP_HOURS = MOST_HOURS / 10;
    private static final Instant FIRST =
            Instant.now().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(3 * MOST_HOURS + WARM_UP_HOURS));
    private static final int HISTORY_DAYS = 40;
    private static final Scenario TWO_STATIONS = Scenario.of(1).withDecreasesPerYear(0);

    @Test
    void onABusyServerAndAnIdleOne(@TempDir Path folder) throws Exception {
        Path input = folder.resolve("input");
        Archive.simulated(input);
        Path config = Files.writeString(folder.resolve("muonflow.toml"), "");
        try (Product product = new Product(folder.resolve("data"), "--config", config);
                LiveHours live = LiveHours.throughProduct(product.cluster(), TWO_STATIONS, FIRST)) {
            warmUp(live, product);
            Latencies backfill = during(
                    live,
                    () -> {
                        product.run(Cluster.DEFAULT_PREFIX, "ingest", input);
                        return settle(product);
                    },
                    () -> true);
            Latencies idle = live.send(MOST_HOURS, () -> true);
            assertThat(idle.alerts()).as("hours that caused an alert message").isPositive();
            report("during a backfill", backfill, idle);
            againstThePassThrough(idle, product, folder.resolve("plain"));

            String before = ConfigurationGuard.required(product.cluster())
                    .getFingerprint()
                    .toString();
            product.close();
            Files.writeString(config, "stations.NAG.alpha_pct_per_k = -0.28");
            report(
                    "during a recomputation",
                    during(
                            live,
                            () -> {
                                product.start();
                                return true;
                            },
                            () -> beatsUnderAnother(before, product)),
                    idle);
        }
    }

    @Test
    void byTheNumberOfStations(@TempDir Path folder) throws Exception {
        Network network = Analyses.of("").method().network();
        List<String> muons = List.of("HOB", "KUW", "NAG", "SMS", "SYO");
        List<String> monitors = network.monitors().stream().map(Station::code).toList();
        Latencies two = onANewServer(TWO_STATIONS, folder.resolve("2"));
        for (int stations : List.of(10, 20, 40)) {
            Scenario scenario =
                    TWO_STATIONS.withStations(muons).withMonitors(monitors.subList(0, stations - muons.size()));
            Latencies many = onANewServer(scenario, folder.resolve(Integer.toString(stations)));
            Figures.report(
                    "a live hour of %d stations, median and percentile 99: %.0f and %.0f ms; of 2 stations %.0f and %.0f ms; %.1f and %.1f times",
                    stations,
                    many.percentile(50),
                    many.percentile(99),
                    two.percentile(50),
                    two.percentile(99),
                    many.percentile(50) / two.percentile(50),
                    many.percentile(99) / two.percentile(99));
        }
    }

    private static Latencies onANewServer(Scenario scenario, Path data) throws InterruptedException {
        try (Product product = new Product(data);
                LiveHours live = LiveHours.throughProduct(product.cluster(), scenario, FIRST)) {
            warmUp(live, product);
            return live.send(MOST_HOURS / 2, () -> true);
        }
    }

    private static void warmUp(LiveHours live, Product product) throws InterruptedException {
        live.sendHistory(HISTORY_DAYS);
        settle(product);
        live.catchUp();
        live.send(WARM_UP_HOURS, () -> true);
    }

    /** Sends hours from when some work is under way until it is done. */
    private static Latencies during(LiveHours live, Callable<Boolean> work, Callable<Boolean> underWay)
            throws Exception {
        FutureTask<Boolean> running = new FutureTask<>(work);
        new Thread(running).start();
        await().atMost(Duration.ofMinutes(10)).ignoreExceptions().until(underWay);
        Latencies latencies = live.send(MOST_HOURS, () -> !running.isDone());
        running.get();
        return latencies;
    }

    private static void againstThePassThrough(Latencies ours, Product host, Path state) throws Exception {
        try (Baseline baseline = new Baseline(host, state);
                LiveHours live = LiveHours.throughPassThrough(baseline.cluster(), TWO_STATIONS, FIRST)) {
            live.sendHistory(10 * HISTORY_DAYS);
            baseline.awaitCopied();
            live.catchUp();
            Latencies theirs = live.send(MOST_HOURS, () -> true);
            for (int percent : List.of(50, 99)) {
                Figures.report(
                        "a live hour, percentile %d: %.0f ms; pass-through %.0f ms; %.2f times its latency",
                        percent,
                        ours.percentile(percent),
                        theirs.percentile(percent),
                        ours.percentile(percent) / theirs.percentile(percent));
            }
        }
    }

    private static void report(String when, Latencies busy, Latencies idle) throws IOException {
        Figures.report(
                "a live hour %s, percentile 99 of %d hours with %d alerts: %.0f ms; idle %.0f ms; %.1f times (medians %.0f and %.0f ms)",
                when,
                busy.milliseconds().size(),
                busy.alerts(),
                busy.percentile(99),
                idle.percentile(99),
                busy.percentile(99) / idle.percentile(99),
                busy.percentile(50),
                idle.percentile(50));
    }

    private static boolean beatsUnderAnother(String fingerprint, Product product) throws InterruptedException {
        return TopicReader.snapshot(product.cluster(), Topics.HEARTBEAT).values().stream()
                .anyMatch(beat -> !fingerprint.contentEquals(beat.getFingerprint()));
    }

    private static boolean settle(Product product) throws InterruptedException {
        SettledResults.read(product.cluster(), new Results(List.of(Topics.YEARS)), Progress.SILENT);
        return true;
    }
}
