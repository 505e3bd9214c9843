package io.muonflow.format.neutron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.muonflow.format.CleanCsv;
import io.muonflow.format.Reading;
import io.muonflow.format.Samples;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.station.Direction;
import io.muonflow.testing.SharedData;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorFormsTest {
    private static final String ONE_STATION = """
            #___ QUERY RESULTS SUMMARY ___
            #        STATION: OULU
            #      DATA TYPE: corr_for_efficiency(RCORR_E)
            #      AVERAGING: Yes / 1 hour
              start_date_time   RCORR_E
            2003-01-13 00:00:00; 99.125
            2003-01-13 03:00:00;100.000
            """;

    private Reading reading;

    @BeforeEach
    void makeReading(@TempDir Path folder) {
        reading = new Reading(folder);
    }

    @Test
    void theCleanFormHasAColumnForEachMonitorAndAGapGivesNoRecord() {
        assertThat(hours(Samples.MONITORS))
                .containsExactly("OULU 00 360000.0 60", "THUL 00 432060.0 60", "THUL 01 431940.0 60");
        assertThat(reading.warnings).isEmpty();
    }

    @Test
    void whatIsWrittenForMonitorsReadsBack() throws IOException {
        StringWriter out = new StringWriter();
        CleanCsv.writeMonitors(reading.read("a.csv", Samples.MONITORS, Counts.class), out);
        assertThat(out.toString()).isEqualTo(Samples.MONITORS);
    }

    @Test
    void anExportReadsTheSameWithoutItsCommentsInsideItsPageAndJoinedToItself() {
        for (String text : List.of(
                Samples.NEST,
                Samples.NEST.replaceAll("#.*\n", "").strip(),
                Samples.NEST_PAGE,
                Samples.NEST + Samples.NEST,
                Samples.NEST_PAGE + Samples.NEST_PAGE)) {
            assertThat(hours(text)).containsExactly("OULU 00 365400.0 40", "THUL 00 441000.0 60");
        }
        assertThat(reading.warnings).hasSize(5).allMatch(warning -> warning.endsWith("response differs: SOPB"));
    }

    @Test
    void aSpreadsheetsDecimalCommasReadLikePoints() {
        assertThat(hours(Samples.NEST.replace(".", ","))).isEqualTo(hours(Samples.NEST));
    }

    @Test
    void oneOddCellOfAnArchiveCostsOnlyItself() {
        assertThat(hours(Samples.NEST.replace("125.000", "*******"))).contains("THUL 00 439200.0 50");
        assertThat(reading.read("a", Samples.OULU.replace("990.00", "99.0"), Counts.class))
                .extracting(Counts::pressureHpa)
                .containsExactly(null, 991.0);
        assertThat(reading.warnings)
                .filteredOn(warning -> warning.contains("left out"))
                .hasSize(2);
    }

    @Test
    void aCleanTablesUnitIsUsedAndAFewSparseRowsAreStillHours() {
        String rows = "2003-01-13T00:00Z,100.5\n2003-01-13T05:00Z,101.5\n";
        assertThat(hours("# counts in counts/s\ntime,OULU\n" + rows))
                .containsExactly("OULU 00 361800.0 60", "OULU 05 365400.0 60");
        assertThat(hours("time,OULU\nUTC,cts/min\n" + rows)).containsExactly("OULU 00 6030.0 60", "OULU 05 6090.0 60");
        assertThat(reading.refusal("a", "time,OULU\nUTC,%\n" + rows)).contains("'%'");
        assertThat(reading.refusal(
                        "a",
                        "time,OULU\n"
                                + IntStream.range(10, 20)
                                        .mapToObj(day -> "2003-01-" + day + ",360000\n")
                                        .collect(Collectors.joining())))
                .contains("24 hours");
    }

    @Test
    void aLongTableOfHoursGivesEachOnceAndStillRefusesOneThatComesAgain() {
        String text = "time,OULU\n"
                + IntStream.range(0, 1_200)
                        .mapToObj(hour -> Instant.EPOCH.plusSeconds(3_600L * hour) + ",360000\n")
                        .collect(Collectors.joining());
        assertThat(hours(text)).hasSize(1_200);
        assertThat(reading.refusal("a", text + Instant.EPOCH + ",360001\n"))
                .startsWith("a:1202")
                .contains("line 2");
    }

    @Test
    void anUnknownCodeIsPassedOverAndStationPicksOne() {
        assertThat(hours(Samples.NEST.replace("SOPB", "XYZW"))).hasSize(2);
        assertThat(reading.warnings).singleElement().asString().contains("no known monitor", "'XYZW'");
        reading.with(options -> options.withStation("thul"));
        assertThat(hours(Samples.NEST)).containsExactly("THUL 00 441000.0 60");
    }

    @Test
    void oneStationsExportIsNamedByItsCommentOrItsFile() {
        List<String> expected = List.of("OULU 00 356850.0 60", "OULU 03 360000.0 60");
        assertThat(hours(ONE_STATION)).isEqualTo(expected);
        assertThat(hours(ONE_STATION.replace("1 hour", "5 min\n# ORIGINAL RES: 60 min")))
                .isEqualTo(expected);
        assertThat(hours(ONE_STATION.replace("start_date_time   RCORR_E", "# Datetime, Counts/s")))
                .isEqualTo(expected);
        assertThat(reading.read(
                        "OULU.txt", "start_date_time RUNCORR RPRESS\n2003-01-13 00:00:00;100.0;990.5\n", Counts.class))
                .extracting(Counts::station, Counts::pressureCorrected, Counts::pressureHpa)
                .containsExactly(tuple("OULU", false, 990.5));
    }

    @Test
    void aMonitorWithLongerRowsThanItsTableStillHasWholeHours() {
        StringBuilder text = new StringBuilder("OULU THUL\n");
        for (int minute = 0; minute < 60; minute++) {
            text.append("2003-01-13 00:%02d:00;%s;%s\n"
                    .formatted(minute, minute < 29 ? "100.5" : "null", minute % 5 == 0 ? "120.0" : "null"));
        }
        assertThat(hours(text.toString())).containsExactly("THUL 00 432000.0 60");
    }

    @Test
    void whatIsNoHourlyCountIsRefusedWithTheWayToAskForIt() {
        assertThat(reading.refusal("a", ONE_STATION.replace("1 hour", "3 hours")))
                .contains("3 hours", "tresolution=60&force=1");
        assertThat(reading.refusal("a", ONE_STATION.replace("1 hour", "1 month")))
                .contains("1 month", "tresolution=60");
        assertThat(reading.refusal("OULU.txt", ONE_STATION.replaceAll("#.*\n", "")))
                .contains("3 hours");
        assertThat(reading.refusal("a", Samples.NEST.replace("corr_for_efficiency", "uncorrected")))
                .contains("'uncorrected'", "dtype=");
        assertThat(reading.refusal("a", Samples.NEST.replace(";12", ";-"))).contains("deviations", "yunits=0");
        assertThat(reading.refusal("a", "time,OULU\n2003-01-13T00:00Z,99.5\n"))
                .contains("too small for counts per hour");
        assertThat(reading.refusal("a", Samples.NEST_PAGE.substring(0, Samples.NEST_PAGE.indexOf("</code>"))))
                .contains("cut short");
        assertThat(reading.refusal("a", ONE_STATION + ONE_STATION.replace("OULU", "THUL")))
                .startsWith("a:9")
                .contains("another STATION");
    }

    @Test
    void theRealTimeFileGivesTheHoursThatHaveEnoughMinutes() {
        String text = Samples.nmdbRealTime("2003-01-13T00:15:00Z", 110);
        assertThat(hours(text))
                .containsExactly(
                        "OULU 00 360000.0 45", "THUL 00 432000.0 45", "OULU 01 360000.0 60", "THUL 01 432000.0 60");
        assertThat(reading.read("a", text, Counts.class))
                .allMatch(hour -> hour.provenance().grade() == Grade.REALTIME);
        assertThat(hours(Samples.nmdbRealTime("2003-01-13T00:00:00Z", 1))).isEmpty();
    }

    @Test
    void oneStationsFaultInTheRealTimeFileCostsNoOther() {
        String text = Samples.nmdbRealTime("2003-01-13T00:00:00Z", 60)
                + "2003-01-13 00:05:00;OULU;7.5\n2003-01-13 01:00:00;THUL;***\n";
        assertThat(hours(text)).containsExactly("THUL 00 432000.0 60");
        assertThat(reading.warnings).hasSize(2);
    }

    @Test
    void oulusFilesGiveTheirCorrectedCountsUnlessTheRawAreWanted() {
        assertThat(hours(Samples.OULU)).containsExactly("OULU 00 360000.0 60", "OULU 01 360600.0 60");
        reading.with(ReadOptions::preferringRaw);
        assertThat(reading.read("a", Samples.OULU, Counts.class).get(0))
                .extracting(hour -> hour.perHour().get(Direction.V), Counts::pressureHpa, Counts::pressureCorrected)
                .containsExactly(387_600.0, 990.0, false);
    }

    @Test
    void aFewRowsPastTheHourCostAnArchivesFileOnlyThemselves() {
        String header = Samples.OULU.lines().findFirst().orElseThrow() + "\n";
        String cells = ",13.0,6460,6000,990.00\n";

        assertThat(hours(header + day(cells, 22))).hasSize(22).last().isEqualTo("OULU 21 360000.0 60");
        assertThat(reading.warnings)
                .singleElement()
                .asString()
                .contains("a.txt:24: the time 2003-01-13T22:21:00Z is not the start of an hour", "2 in all");
        assertThat(reading.refusal("a.txt", header + day(cells, 20))).contains(":22:", "not the start of an hour");
        assertThat(reading.refusal("own.csv", "time,OULU\n" + day(",360000\n", 22)))
                .contains(":24:", "not the start of an hour");
    }

    /** Hourly rows, which start 21 minutes late from one hour on. */
    private static String day(String cells, int firstLateHour) {
        return IntStream.range(0, 24)
                .mapToObj(hour -> "2003-01-13T%02d:%02d:00Z%s".formatted(hour, hour < firstLateHour ? 0 : 21, cells))
                .collect(Collectors.joining());
    }

    @Test
    void theRealFilesGiveTheirCheckValues() {
        reading.with(options -> options.withStation("OULU"));
        assertThat(real("hourly-2009-2013.csv.gz", "2012-03-08T12:00:00Z")).isEqualTo(352_620);
        assertThat(real("oulu/NeutronData2023.csv.gz", "2023-01-01T00:00:00Z")).isEqualTo(6_238 * 60);
        assertThat(real("oulu/NeutronData2025.csv.gz", "2025-02-26T00:00:00Z")).isEqualTo(5_753 * 60);
        assertThat(real("events/2024-05-10.txt.gz", "2024-05-10T00:00:00Z")).isCloseTo(352948.56, within(0.01));
        assertThat(real("solar-particles-2006-12-13.csv", "2006-12-13T03:00:00Z")
                        / real("solar-particles-2006-12-13.csv", "2006-12-13T01:00:00Z"))
                .isCloseTo(1.48, within(0.02));
        assertThat(reading.refusal(SharedData.file("data/nmdb/OULU.txt.gz"))).contains("3 hours", "tresolution=60");
        reading.with(options -> options.withStation("ATHN"));
        assertThat(real("nest/2013-01-01.txt", "2013-01-01T00:00:00Z")).isCloseTo(202041.00, within(0.01));
    }

    @Test
    void everyRealDecreaseReads() throws IOException {
        try (Stream<Path> files = Files.list(SharedData.file("data/monitors/events"))) {
            assertThat(files)
                    .isNotEmpty()
                    .allSatisfy(
                            file -> assertThat(reading.read(file, Counts.class)).hasSizeGreaterThan(500));
        }
    }

    private double real(String name, String time) {
        return Reading.at(time, reading.read(SharedData.file("data/monitors/" + name), Counts.class))
                .perHour()
                .get(Direction.V);
    }

    /** Each as its station, its hour of the day, its count and its minutes. */
    private List<String> hours(String text) {
        return reading.read("a.txt", text, Counts.class).stream()
                .map(hour -> hour.station() + " " + hour.time().toString().substring(11, 13) + " "
                        + hour.perHour().get(Direction.V) + " " + hour.minutes())
                .toList();
    }
}
