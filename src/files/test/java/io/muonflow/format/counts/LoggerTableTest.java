package io.muonflow.format.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.muonflow.format.Reading;
import io.muonflow.format.Samples;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Profile;
import io.muonflow.station.Direction;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggerTableTest {
    private Reading reading;

    @BeforeEach
    void open(@TempDir Path folder) {
        reading = new Reading(folder);
    }

    @Test
    void theLoggersOwnNamesUnitsAndClockGiveAnHourInUtc() {
        logger("""
                time_zone = "-03:00"
                stamp = "end"
                counts = "raw"
                unit = "per-second"
                pressure_unit = "mmHg"
                columns = { Hora = "time", Vert = "V", Pressao = "pressure", HV = "ignore" }
                """);
        String text = "Hora;Vert;Pressão;HV\nLT;Hz;mmHg;V\n"
                + rows(1, 6, i -> clock(10 * i) + ";" + (699 + i) + ",5;714,0;1200");

        // The logger's column names tell the station, which the file's name does not.
        Counts hour = reading.read("20180201.txt", text, Counts.class).get(0);

        assertThat(hour.station()).isEqualTo("SMS");
        assertThat(hour.time()).isEqualTo("2018-02-01T03:00:00Z");
        assertThat(hour.perHour().get(Direction.V)).isEqualTo(703 * 3_600);
        assertThat(hour.pressureHpa()).isCloseTo(951.922, within(1e-3));
        assertThat(hour.pressureCorrected()).isFalse();
        assertThat(reading.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "seconds, 540, 300",
        "percent, 90, 50",
        "fraction, 0.9, 0.5",
        "milliseconds, 540000, 300000",
        "minutes, 9, 5"
    })
    void countsAreDividedByTheirLiveTime(String unit, String longer, String shorter) {
        logger("live_time_unit = '" + unit + "'");
        String text = "time,V,live time\n"
                + rows(0, 5, i -> clock(10 * i) + (i < 3 ? ",378000," + longer : ",213000," + shorter));

        assertThat(vertical(reading.read("SMS.csv", text, Counts.class)).get(0))
                .isCloseTo(3_600.0 * (378_000 + 213_000) / (540 + 300), within(1e-3));
    }

    @Test
    void aLiveTimeInAnotherUnitIsRefused() {
        logger("stamp = 'start'");

        assertThat(reading.refusal("SMS.csv", "time,V,live\n" + rows(0, 59, i -> clock(i) + ",42000,0.98")))
                .contains("live_time_unit");
        assertThat(reading.refusal("SMS.csv", "time,V,live\n" + rows(0, 59, i -> clock(i) + ",42000,98")))
                .contains("SMS.csv:2:", "live_time_unit");
    }

    @Test
    void missingRowsLowerNoCountAndTooFewMakeNoHour() {
        logger("stamp = 'start'");
        String text = "time,V\n" + rows(0, 44, i -> clock(i) + ",42000") + rows(60, 79, i -> clock(i) + ",42000");

        assertThat(reading.read("SMS.csv", text, Counts.class)).singleElement().satisfies(hour -> {
            assertThat(hour.perHour().get(Direction.V)).isEqualTo(60 * 42_000);
            assertThat(hour.minutes()).isEqualTo(45);
        });
    }

    @Test
    void stampsThatJitterStayInTheirHour() {
        logger("stamp = 'end'");
        Instant first = Instant.parse("2018-02-01T00:00:00Z");
        String text =
                "time,V\n" + rows(1, 120, i -> first.plusSeconds(60 * i + i % 3 - 1) + (i > 60 ? ",43000" : ",42000"));

        assertThat(vertical(reading.read("SMS.csv", text, Counts.class))).containsExactly(2_520_000.0, 2_580_000.0);
    }

    @Test
    void aLoggerMayWriteNoHeaderAndCountHoursTo24() {
        logger("stamp = 'end'\ncolumns = ['year', 'doy', 'hour', 'ignore', 'V']");

        assertThat(reading.read("SMS.dat", "2018 32 23 7 2500000\n2018 32 24 7 2500100\n", Counts.class))
                .extracting(hour -> hour.time().toString())
                .containsExactly("2018-02-01T22:00:00Z", "2018-02-01T23:00:00Z");
    }

    @Test
    void aRestartedLoggerMayRepeatItsHeaderAndItsDatesHaveOneOrder() {
        logger("date_order = 'dmy'\ncolumns = { Data = 'date', Hora = 'time', Vert = 'V' }");
        String text = "Data,Hora,Vert\n01/02/2018,00:00,2500000\nData,Hora,Vert\n01/02/2018,01:00,2500100\n";

        assertThat(reading.read("SMS.csv", text, Counts.class).get(1).time()).isEqualTo("2018-02-01T01:00:00Z");
    }

    @Test
    void aTimeThatNamesItsZoneKeepsIt() {
        logger("time_zone = '-03:00'");
        String text =
                "time,V\n2018-02-01T00:00:00Z,2500000\n2018-02-01 10:00+09:00,2500100\n2018-01-31 23:00,2500200\n";

        assertThat(reading.read("SMS.csv", text, Counts.class))
                .extracting(hour -> hour.time().toString())
                .containsExactly("2018-02-01T00:00:00Z", "2018-02-01T01:00:00Z", "2018-02-01T02:00:00Z");
    }

    @Test
    void theDescriptionLeavesOtherFilesOfTheStationAlone() {
        String clean = "time,V,source\n2018-02-01T00:00:00Z,2500000,file\n2018-02-01T01:00:00Z,2500000,file\n";
        List<Counts> archive = reading.read("Sao2018_CP_v2.txt", Samples.GMDN_TEXT, Counts.class);
        List<Counts> converted = reading.read("SMS.counts.csv", clean, Counts.class);
        String settings = "time_zone = '-03:00'\nstamp = 'end'\ncounts = 'raw'\nunit = 'per-second'\n";
        logger(settings);

        assertThat(reading.read("Sao2018_CP_v2.txt", Samples.GMDN_TEXT, Counts.class))
                .isEqualTo(archive);
        assertThat(reading.read("SMS.counts.csv", clean, Counts.class)).isEqualTo(converted);
        assertThat(reading.read("SMS.profiles.csv", Samples.PROFILES, Profile.class))
                .hasSize(2);

        logger(settings + "columns = { Vert = 'V' }");
        assertThat(reading.read("SMS.counts.csv", clean.replaceAll(",source|,file", ""), Counts.class))
                .isEqualTo(converted);
    }

    @Test
    void whatCannotBeMadeIntoHoursIsRefusedWithItsSetting() {
        logger("time_zone = '+05:30'");
        assertThat(reading.refusal("SMS.csv", "time,V\n" + rows(0, 2, i -> clock(60 * i) + ",2500000")))
                .contains("SMS.csv:2:", "two hours of UTC", "time_zone");
        assertThat(reading.refusal("SMS.csv", "time,V\n" + rows(0, 5, i -> clock(180 * i) + ",7500000")))
                .contains("10800 s apart");
        assertThat(reading.refusal("SMS.csv", "time,V\n" + rows(0, 59, i -> clock(i) + ",700")))
                .contains("far too few", "unit = \"per-second\"");

        logger("unit = 'per-second'");
        assertThat(reading.refusal("SMS.csv", "time,V\n" + rows(0, 59, i -> clock(i) + ",42000")))
                .contains("far too many", "unit = \"per-interval\"");
        assertThat(reading.refusal("SMS.csv", "time,V\nLT,Hz\n" + clock(0) + ",700\n"))
                .contains("time_zone");
    }

    @Test
    void rawCountsWaitForTheBarometer() {
        logger("counts = 'raw'");
        Path counts = reading.write("SMS-counts.csv", "time,V\n" + rows(0, 2, i -> clock(60 * i) + ",2500000"));
        Path barometer =
                reading.write("SMS-weather.csv", "time,pressure\n" + rows(0, 11, i -> clock(10 * i) + "," + (950 + i)));

        assertThat(reading.refusal(counts)).contains("raw counts need the pressure", "barometer");
        assertThat(reading.together("SMS", List.of(counts, barometer)))
                .extracting(Counts::pressureHpa)
                .containsExactly(952.5, 958.5);
        assertThat(reading.warnings).singleElement().asString().contains("1 hour, at 2018-02-01T02:00:00Z");
    }

    @Test
    void aLoneRowIsAsLongAsThoseOfTheFileBefore() {
        logger("stamp = 'end'\nunit = 'per-second'");
        Path yesterday = reading.write("SMS-1.csv", "time,V\n" + rows(1, 59, i -> clock(i) + ",700"));
        Path today = reading.write("SMS-2.csv", "time,V\n" + clock(60) + ",760\n");

        assertThat(vertical(reading.together("SMS", List.of(today, yesterday)))).containsExactly(701.0 * 3_600);
        assertThat(reading.refusal(today)).contains("interval_minutes");

        logger("stamp = 'end'\nunit = 'per-second'\ninterval_minutes = 60");
        assertThat(vertical(reading.read(today, Counts.class))).containsExactly(760.0 * 3_600);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    time_zone = 'Sao Paulo'     | time_zone must be an offset
                    stamp = 'centre'            | stamp must be one of start, middle, end
                    unit = 'Hz'                 | unit must be one of per-interval, per-second
                    columns = { Vert = 'V9' }   | columns.Vert has "V9", which is none of time
                    interval_minutes = 7        | interval_minutes must divide an hour
                    timezone = '-03:00'         | timezone is not a setting
                    """)
    void aMistakeInTheDescriptionIsNamed(String setting, String cause) {
        assertThatThrownBy(() -> logger(setting)).hasMessageContaining(":2: stations.SMS.logger." + cause);
    }

    @ParameterizedTest
    @CsvSource({"OULU, 360000", "CorrectedCountRate[cts/min], 6000"})
    void aMonitorsTableIsNotTheBarometers(String column, String value) {
        logger("stamp = 'start'");
        reading.with(options -> options.withStation("SMS"));
        String text = "time," + column + ",pressure_hpa\n" + rows(0, 2, i -> clock(60 * i) + "," + value + ",1005");

        assertThat(reading.read("download.csv", text, Counts.class))
                .hasSize(3)
                .allMatch(
                        hour -> hour.station().equals("OULU") && hour.perHour().get(Direction.V) == 360_000);
    }

    private void logger(String settings) {
        reading.configured("[stations.SMS.logger]\n" + settings);
    }

    private static String rows(int first, int last, IntFunction<String> row) {
        return IntStream.rangeClosed(first, last).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String clock(int minute) {
        return "2018-02-01 %02d:%02d".formatted(minute / 60, minute % 60);
    }

    private static List<Double> vertical(List<Counts> hours) {
        return hours.stream().map(hour -> hour.perHour().get(Direction.V)).toList();
    }
}
