package io.muonflow.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.kafka.client.Cluster;
import io.muonflow.results.Topics;
import io.muonflow.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a server and a followed folder take of a station's PC while nothing arrives. */
class IdleBenchmark {
    /** By then the compiler is nearly done, and the collector has given back what the first ingest took. */
    private static final Duration WARM_UP = Duration.ofMinutes(7);

    /** The period of the probes, and of the broker's checkpoints. */
    private static final Duration WATCHED = Duration.ofMinutes(10);

    private static final int FOLLOWED_FILES = 10_000;

    /** Two listings of so many files. */
    private static final Duration FOLLOWED = Duration.ofSeconds(200);

    @Test
    void aServerWithAYearOfTwoStations(@TempDir Path folder) throws Exception {
        Path input = folder.resolve("input");
        Measured.run(List.of("./muonflow", "simulate", "--from", "2003-01-06", "--to", "2004-01-18", "--out", input));
        try (Product product = new Product(folder.resolve("data"))) {
            product.run(Cluster.DEFAULT_PREFIX, "ingest", input);
            Thread.sleep(WARM_UP.toMillis());
            Footprint before = Footprint.of(product.pid());
            Thread.sleep(WATCHED.toMillis());
            Footprint after = Footprint.of(product.pid());

            product.run(Cluster.DEFAULT_PREFIX, "export", "--out", folder.resolve("results"));
            assertThat(folder.resolve("results/years.csv")).content().contains("\n2003,");
            Figures.report(
                    "an idle server: %.1f%% of a core, %.0f MB resident, %.1f MB written an hour",
                    after.percentOfACoreSince(before), after.residentMb(), after.writtenMbPerHourSince(before));
        }
    }

    @Test
    void aFollowedFolderWithAFileForEachHour(@TempDir Path folder) throws Exception {
        Path logger = Files.createDirectory(folder.resolve("logger"));
        for (int hour = 0; hour < FOLLOWED_FILES; hour++) {
            writeHour(logger, hour);
        }
        try (Product product = new Product(folder.resolve("data"));
                Child follower = Child.start(
                        "./muonflow", "ingest", "--follow", logger, "--station", "NAG", "--server", product.url())) {
            List<String> counts = List.of(product.cluster().nameOf(Topics.COUNTS));
            Callable<Long> sent = () -> product.recordsIn(counts);
            await().atMost(WARM_UP).until(sent, hours -> hours == FOLLOWED_FILES);
            Footprint before = Footprint.of(follower.pid());
            Thread.sleep(FOLLOWED.toMillis());
            Footprint after = Footprint.of(follower.pid());

            writeHour(logger, FOLLOWED_FILES);
            follower.until("the new hour is sent", () -> sent.call() == FOLLOWED_FILES + 1);
            Figures.report(
                    "ingest --follow, idle on %d files: %.2f%% of a core, %.0f MB resident",
                    FOLLOWED_FILES, after.percentOfACoreSince(before), after.residentMb());
        }
    }

    private static void writeHour(Path folder, int hour) throws IOException {
        Instant time = Instant.parse("2003-01-06T00:00:00Z").plus(Duration.ofHours(hour));
        Files.writeString(folder.resolve("hour-" + hour + ".csv"), "time,V\n" + time + ",3170000\n");
    }
}
