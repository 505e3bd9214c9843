package io.muonflow.format.binary.cdf;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.format.Reading;
import io.muonflow.format.binary.Damage;
import io.muonflow.format.binary.Fixtures;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmdnCdfTest {
    private static final String NAME = "gmdn_1h_pcorr_nag_2016_v01.cdf";

    private Reading reading;

    @BeforeEach
    void start(@TempDir Path folder) {
        reading = new Reading(folder);
    }

    private List<Counts> read(String name, byte[] bytes) {
        return reading.read(reading.write(name, bytes), Counts.class);
    }

    private String refusal(String name, byte[] bytes) {
        return reading.refusal(reading.write(name, bytes));
    }

    /** The three differ in their compression too, and the second is stamped at half past. */
    @ParameterizedTest
    @ValueSource(strings = {"epoch.cdf", "epoch16.cdf", "tt2000.cdf"})
    void readsTheHoursAroundALeapSecond(String fixture) {
        assertThat(read(NAME, Fixtures.bytes(fixture)))
                .containsExactly(
                        hour(
                                "2016-12-31T22:00:00Z",
                                Map.of(Direction.N2, 1001.0, Direction.V, 2001.0, Direction.SW, 3001.0),
                                1000.5),
                        hour("2016-12-31T23:00:00Z", Map.of(Direction.N2, 1002.0, Direction.SW, 3002.0), null),
                        hour("2017-01-01T00:00:00Z", Map.of(Direction.N2, 1003.0, Direction.V, 2003.0), 1001.5),
                        hour("2017-01-01T01:00:00Z", Map.of(Direction.N2, 1004.0, Direction.SW, 3004.0), 1002.0));
        assertThat(reading.warnings).isEmpty();
    }

    private static Counts hour(String time, Map<Direction, Double> counts, Double hpa) {
        return new Counts(
                "NAG",
                Instant.parse(time),
                PerDirection.of(counts),
                hpa,
                true,
                new Provenance("gmdn", Grade.FINAL, Reading.NOW));
    }

    /** The nanoseconds are cdflib's. */
    @ParameterizedTest
    @CsvSource({
        "-915191958868542000, 1971-01-01T00:00:00Z",
        "-205243139816000000, 1993-07-01T00:00:00Z",
        "189345663184000000, 2005-12-31T23:59:59Z",
        "189345665184000000, 2006-01-01T00:00:00Z",
        "768632469184000000, 2024-05-10T17:00:00Z"
    })
    void validatesTt2000AgainstCdflib(long nanoseconds, Instant time) {
        assertThat(Epochs.ofTt2000(nanoseconds)).contains(time);
    }

    @Test
    void refusesAnEnormousUnpackedSize() {
        byte[] bytes = Fixtures.bytes("epoch16.cdf");
        ByteBuffer.wrap(bytes).putLong(28, 2_000_000_000);
        assertThat(refusal(NAME, bytes)).contains("more than the limit of 256,000,000 bytes");
    }

    @Test
    void aChannelThatTheStationLacksIsPassedOver() {
        reading.configured("stations.NAG.channels = ['V', 'SW']");

        assertThat(read(NAME, Fixtures.bytes("tt2000.cdf")))
                .hasSize(4)
                .noneMatch(counts -> counts.perHour().has(Direction.N2));
        assertThat(reading.warnings).singleElement().asString().endsWith("passed over: [N2]");
    }

    @Test
    void anImpossiblePressureIsAbsent() {
        List<Counts> hours = read(NAME, Fixtures.with("tt2000.cdf", asStored(1000.5f), asStored(5)));

        assertThat(hours).map(Counts::pressureHpa).containsExactly(null, null, 1001.5, 1002.0);
        assertThat(reading.warnings).singleElement().asString().contains("impossible pressures");
    }

    private static String asStored(float value) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        return new String(bytes.putFloat(value).array(), StandardCharsets.ISO_8859_1);
    }

    @Test
    void aFillIsNoTime() {
        assertThat(Epochs.ofTt2000(Long.MIN_VALUE)).isEmpty();
        assertThat(Epochs.ofSecondsSinceYear0(-1e31)).isEmpty();
        assertThat(Epochs.ofSecondsSinceYear0(0)).isEmpty();
    }

    @Test
    void aRenamedFileStillKnowsItsStationAndThatItIsCorrected() {
        assertThat(read("download", Fixtures.bytes("tt2000.cdf")))
                .hasSize(4)
                .allMatch(counts -> counts.station().equals("HOB") && counts.pressureCorrected());
    }

    @Test
    void theArchivesOwnAttributesTellBothToo() {
        byte[] bytes = Fixtures.bytes("attributes.cdf");
        assertThat(read("download", bytes))
                .hasSize(4)
                .allMatch(counts -> counts.station().equals("NAG") && counts.pressureCorrected());
    }

    @Test
    void asksWhereNothingTellsOfThePressureCorrection() {
        assertThat(refusal("download", Fixtures.with("tt2000.cdf", "pcorr", "other")))
                .contains("--counts raw");
    }

    @Test
    void refusesOtherContentsByName() {
        assertThat(refusal(NAME, Fixtures.with("tt2000.cdf", "count_1hour", "count_10min")))
                .contains("without the GMDN archive's count_1hour", "pressure_1hour");
        assertThat(refusal(NAME, Fixtures.with("tt2000.cdf", "counts/hour", "counts/sec ")))
                .contains("'counts/sec'");
        assertThat(refusal(NAME, Fixtures.with("tt2000.cdf", "N2V SW", "SWV SW")))
                .contains("two of its labels");
    }

    @ParameterizedTest
    @ValueSource(strings = {"epoch16.cdf", "tt2000.cdf"})
    void saysWhereAFileIsCutShort(String fixture) {
        assertThat(refusal(NAME, Arrays.copyOf(Fixtures.bytes(fixture), 700)))
                .contains("cut short: it ends at byte 700");
    }

    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void refusesAnIndexThatLeadsInACircle() {
        ByteBuffer bytes = ByteBuffer.wrap(Fixtures.bytes("tt2000.cdf"));
        for (int record = 8; record < bytes.limit(); record += (int) bytes.getLong(record)) {
            if (bytes.getInt(record + 8) == 6) {
                bytes.putLong(record + 12, record);
            }
        }
        assertThat(refusal(NAME, bytes.array())).contains("is damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"epoch.cdf", "epoch16.cdf", "tt2000.cdf"})
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void damageGivesOnlyRefusals(String fixture) {
        Damage.assertOnlyRefusals(reading, NAME, Fixtures.bytes(fixture), 4_000, 100);
    }
}
