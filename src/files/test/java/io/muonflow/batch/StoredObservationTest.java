package io.muonflow.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.calendar.Rotation;
import io.muonflow.observation.Counts;
import io.muonflow.observation.GeomagneticIndices;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Level;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Precedence;
import io.muonflow.observation.Profile;
import io.muonflow.observation.Provenance;
import io.muonflow.observation.SolarWind;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.testing.Sketch;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredObservationTest {
    private static final Instant HOUR = Instant.ofEpochSecond(-3_600);
    private static final Provenance FROM = new Provenance("a", Grade.FINAL, Instant.ofEpochMilli(5));
    private static final String TIME = "fffffffffffff1f0";
    private static final String PROVENANCE = "0161" + "02" + "0000000000000005";
    private static final String ONE = "3ff0000000000000";
    private static final String TWO = "4000000000000000";
    private static final String ABSENT = "7ff8000000000000";

    /** Regression: users' stores hold these bytes. */
    @Test
    void eachKindKeepsItsLayout() {
        assertLayout(
                new Counts("NAG", HOUR, PerDirection.of(Map.of(Direction.N, 1.0, Direction.W3, 2.0)), null, true, FROM),
                "000000af0d63" + TIME + "034e4147" + PROVENANCE + "01" + ABSENT + "11" + ABSENT + ONE
                        + ABSENT.repeat(14) + TWO);
        assertLayout(
                new Profile("NAG", HOUR, List.of(new Level(1, Double.NaN, 2)), false, FROM),
                "0000003c0f70" + TIME + "034e4147" + "0161" + PROVENANCE + "00" + "00000001" + ONE + ABSENT + TWO);
        assertLayout(
                new SolarWind(HOUR, new MagneticField(1, 2, 1), null, FROM),
                "000000320962" + TIME + PROVENANCE + ONE + TWO + ONE + "3c");
        assertLayout(new SolarWind(HOUR, null, 2.0, FROM), "000000220976" + TIME + PROVENANCE + TWO + "3c");
        assertLayout(
                new SolarWind(HOUR, null, null, FROM).withIndices(new GeomagneticIndices(2.0, null)),
                "000000290967" + TIME + PROVENANCE + TWO + ABSENT);
        assertLayout(
                new Counts("NAG", HOUR, PerDirection.of(Map.of(Direction.V, 1.0)), null, true, FROM, 45),
                "000000b00d6d" + TIME + "034e4147" + PROVENANCE + "2d" + "01" + ABSENT + "11" + ONE
                        + ABSENT.repeat(16));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20_000, 100_000_000})
    void aSpoolGivesBackWhatItKeptAndWhatItHadToWriteToDisk(int budgetBytes) throws IOException {
        List<Observation> sent = new ArrayList<>(Sketch.twoRotations(1, new Rotation(2400)));
        Collections.shuffle(sent, new Random(1));
        List<Observation> read = new ArrayList<>();

        try (Spool spool = new Spool(budgetBytes)) {
            sent.parallelStream().forEach(spool::add);
            assertThat(spool.rotations()).containsExactly(new Rotation(2400), new Rotation(2401));
            spool.rotations().forEach(rotation -> spool.read(rotation, read::add));
        }

        assertThat(read)
                .containsExactlyInAnyOrderElementsOf(sent.stream()
                        .<Observation>flatMap(it -> Precedence.contenders(it).stream())
                        .toList());
    }

    private static void assertLayout(Observation observation, String hex) {
        assertThat(HexFormat.of().formatHex(StoredObservation.encode(observation)))
                .isEqualTo(hex);
        List<Observation> decoded = new ArrayList<>();
        StoredObservation.decodeAll(HexFormat.of().parseHex(hex), decoded::add);
        assertThat(decoded).containsExactly(observation);
    }
}
