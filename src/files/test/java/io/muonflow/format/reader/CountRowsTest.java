package io.muonflow.format.reader;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.calendar.Span;
import io.muonflow.config.Configuration;
import io.muonflow.format.Reading;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observations;
import io.muonflow.observation.Precedence;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CountRowsTest {
    private static final long HOUR = Instant.parse("2003-01-13T00:00:00Z").getEpochSecond();
    private static final Provenance FROM = new Provenance("file", Grade.FINAL, Instant.EPOCH);
    private static final Configuration DEFAULTS = Configuration.defaults();
    private static final ReadOptions OPTIONS =
            new ReadOptions(DEFAULTS.network(), DEFAULTS.input(), Clock.systemUTC(), warning -> {});

    @Test
    void rowsAreWeightedByLiveTimeAndEachChannelNeedsItsMinutes() throws IOException {
        Observations made = new Observations();
        read(new CutHours(), made, RowInterval.ofCounts(600), rows -> {
            rows.add(HOUR, new double[] {6_000, 50}, 1000, 600, FROM, 1);
            rows.add(HOUR + 600, new double[] {6_000, 50}, 1003, 300, FROM, 2);
            rows.add(HOUR + 1_200, new double[] {0, 0}, 900, 0, FROM, 3);
            rows.add(HOUR + 3_000, new double[] {6_000, Double.NaN}, Double.NaN, Double.NaN, FROM, 4);
        });
        assertThat(hours(made))
                .containsExactly(new Counts(
                        "NAG",
                        Instant.ofEpochSecond(HOUR),
                        PerDirection.of(Map.of(Direction.V, 18_000 / 1_500.0 * 3_600)),
                        1001.0,
                        true,
                        FROM,
                        30));
    }

    /** A file that grows is the case of parts that overlap. */
    @Property(tries = 50, seed = "1")
    void hoursAreTheSameHoweverTheRowsAreSplitIntoFilesAndInWhateverOrder(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int[] cuts = IntStream.concat(IntStream.of(0, 180), random.ints(4, 1, 180))
                .distinct()
                .sorted()
                .toArray();
        List<Consumer<CountRows>> files = new ArrayList<>();
        for (int i = 1; i < cuts.length; i++) {
            files.add(minutes(cuts[i - 1], cuts[i]));
            files.add(minutes(cuts[i - 1], cuts[i - 1] + 1 + random.nextInt(cuts[i] - cuts[i - 1])));
        }
        Collections.shuffle(files, random);
        Observations whole = new Observations();
        Observations split = new Observations();
        CutHours cutHours = new CutHours();

        read(new CutHours(), whole, RowInterval.ofRates(60, 1), minutes(0, 180));
        for (Consumer<CountRows> file : files) {
            read(cutHours, split, RowInterval.ofRates(60, 1), file);
        }

        assertThat(hours(split)).hasSize(3).isEqualTo(hours(whole));
    }

    @Test
    void aLaterPartOfAnHourDoesNotReplaceTheWhole() {
        Counts whole = new Counts("NAG", Instant.EPOCH, PerDirection.of(Map.of(Direction.V, 1.0)), null, true, FROM);
        Counts part = new Counts(
                "NAG",
                Instant.EPOCH,
                PerDirection.of(Map.of(Direction.V, 2.0)),
                null,
                true,
                new Provenance("file", Grade.FINAL, Reading.NOW),
                59);
        assertThat(Precedence.winner(whole, part)).isEqualTo(whole);
    }

    private static Consumer<CountRows> minutes(int from, int to) {
        return rows -> IntStream.range(from, to)
                .forEach(minute -> rows.add(
                        HOUR + 60L * minute,
                        new double[] {700.0 + minute, 300.0 + minute % 7},
                        1000,
                        Double.NaN,
                        FROM,
                        minute));
    }

    private static void read(CutHours cutHours, Observations into, RowInterval interval, Consumer<CountRows> content)
            throws IOException {
        Path path = Files.createTempFile("rows", ".txt");
        try (InputFile file = InputFile.open(path)) {
            CountRows rows = new CountRows(
                    new ObservationIntake(file, OPTIONS, cutHours, into::add),
                    "NAG",
                    List.of(Direction.V, Direction.N),
                    true);
            content.accept(rows);
            rows.deliver(interval);
        } finally {
            Files.delete(path);
        }
    }

    private static List<Counts> hours(Observations observations) {
        return observations.counts("NAG", new Span(Instant.EPOCH, Reading.NOW));
    }
}
