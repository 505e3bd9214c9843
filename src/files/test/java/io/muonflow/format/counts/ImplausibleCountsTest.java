package io.muonflow.format.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.format.Reading;
import io.muonflow.format.Samples;
import io.muonflow.format.reader.CountsState;
import io.muonflow.observation.Counts;
import io.muonflow.station.Direction;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that have the shape of hourly counts and are something else. */
class ImplausibleCountsTest {
    private Reading reading;

    @BeforeEach
    void open(@TempDir Path folder) {
        reading = new Reading(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    V,N | 0.4,-0.2     | -0.3,0.1     | these are not counts
                    V,N | 100.4,99.8   | 99.7,100.1   | these are not counts
                    V,N | 701.2,250.3  | 702.9,251.1  | set unit = "per-second" in [stations.SMS.logger]
                    V,N | 701,250      | 703,251      | set unit = "per-second"
                    N,S | 15001,15100  | 15020,15090  | set unit = "per-minute"
                    V,p | 2500000,715  | 2500000,716  | set pressure_unit = "mmHg" in [stations.SMS.logger]
                    V,p | 2500000,95.2 | 2500000,95.3 | set pressure_unit = "kPa"
                    V,p | 2500000,95200| 2500000,95300| set pressure_unit = "Pa"
                    V_corrected | 2500000 | 2500000   | for temperature too
                    V_uncorrected | 2500000 | 2500000 | --counts raw or --counts corrected
                    """)
    void theRefusalNamesTheSetting(String columns, String first, String second, String cause) {
        assertThat(reading.refusal("SMS.csv", table(columns, first, second))).contains(cause);
    }

    @Test
    void minutesAndLocalTimesNeedADescription() {
        assertThat(reading.refusal("SMS.csv", "time,V\n2019-05-01 00:00,42000\n2019-05-01 00:01,42000\n"))
                .contains("SMS.csv:3:", "stamp", "[stations.SMS.logger]");
        assertThat(reading.refusal("SMS.csv", "time,V\nLT,cts\n2019-05-01 00:00,2500000\n"))
                .contains("local", "time_zone");
    }

    @Test
    void aRowOfUnitsIsBelieved() {
        String row = "\n2019-05-01 00:00,2500000,714\n";

        assertThat(reading.refusal("SMS.csv", "time,V,p\nUT,cts/min,hPa" + row)).contains("rates", "set unit");
        for (String name : List.of("p", "pressure_mmhg")) {
            assertThat(reading.read("SMS.csv", "time,V," + name + "\nUT,cts,mmHg" + row, Counts.class)
                            .get(0)
                            .pressureHpa())
                    .isBetween(951.9, 952.0);
        }
    }

    @Test
    void aFailingDetectorIsNotTakenForAnotherUnit() {
        assertThat(reading.read("SMS.csv", table("V,N", "1,1", "1,1"), Counts.class))
                .hasSize(2);
        assertThat(reading.read("SMS.csv", table("V", "2500000", "700"), Counts.class))
                .hasSize(2);
    }

    @Test
    void aColumnThatNamesItsUnitOfPressureIsConverted() {
        assertThat(reading.read("SMS.csv", table("V,Pressure (kPa)", "2500000,95.25", "2500000,"), Counts.class))
                .extracting(Counts::pressureHpa)
                .containsExactly(952.5, null);
    }

    @Test
    void oneOddCellOrChannelDoesNotCostAnArchivesYear() {
        String text = Samples.GMDN_TEXT.replace("960.000", "5.000").replace("  N  Nerr", "N3 N3err");

        Counts hour = reading.read("Hobart2018_CP_v1.txt", text, Counts.class).get(0);

        assertThat(hour.perHour().asMap()).containsOnlyKeys(Direction.V);
        assertThat(hour.pressureHpa()).isNull();
        assertThat(reading.warnings)
                .hasSize(2)
                .anyMatch(it -> it.contains("impossible at HOB"))
                .anyMatch(it -> it.contains("[N3]"));
    }

    @Test
    void theApisCountsAreReadBeforeTheirTemperatureCorrection() {
        String text = table(
                "pressure_hpa,temperature_k,V_uncorrected,V_corrected",
                "951,250,2500000,2468000",
                "952,251,2500100,2475000");

        assertThat(reading.read("SMS-hourly.csv", text, Counts.class))
                .allMatch(Counts::pressureCorrected)
                .extracting(hour -> hour.perHour().get(Direction.V))
                .containsExactly(2_500_000.0, 2_500_100.0);
        assertThat(reading.warnings).isEmpty();
    }

    @Test
    void dailyFilesAreJudgedTogether() {
        assertThat(reading.together("SMS", days(0))).hasSize(30 * 24);

        List<Path> raw = days(-0.12);
        assertThatThrownBy(() -> reading.together("SMS", raw))
                .hasMessageContainingAll("and 29 more files of SMS", "follow the pressure", "counts = \"raw\"");

        reading.with(options -> options.withCountsState(CountsState.RAW));
        assertThat(reading.together("SMS", raw)).hasSize(30 * 24).noneMatch(Counts::pressureCorrected);
    }

    private List<Path> days(double betaPctPerHpa) {
        Random random = new Random(1);
        List<Path> files = new ArrayList<>();
        for (int day = 0; day < 30; day++) {
            StringBuilder text = new StringBuilder("time,V,pressure\n");
            for (int hour = 24 * day; hour < 24 * day + 24; hour++) {
                double excessHpa = 4 * Math.sin(hour / 7.0);
                long count =
                        Math.round(2.5e6 * Math.exp(betaPctPerHpa * excessHpa / 100) + 1_600 * random.nextGaussian());
                text.append(Instant.EPOCH.plusSeconds(3_600L * hour) + "," + count + "," + (950 + excessHpa) + "\n");
            }
            files.add(reading.write("SMS-" + day + ".csv", text.toString()));
        }
        return files;
    }

    private static String table(String columns, String first, String second) {
        return "time," + columns + "\n2019-05-01T00:00:00Z," + first + "\n2019-05-01T01:00:00Z," + second + "\n";
    }
}
