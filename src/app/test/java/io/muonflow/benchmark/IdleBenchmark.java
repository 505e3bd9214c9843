package io.muonflow.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.kafka.client.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a server takes of a station's PC while nothing arrives. */
class IdleBenchmark {
    /** By then the compiler is nearly done, and the collector has given back what the first ingest took. */
    private static final Duration WARM_UP = Duration.ofMinutes(7);

    /** The period of the probes, and of the broker's checkpoints. */
    private static final Duration WATCHED = Duration.ofMinutes(10);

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
}
