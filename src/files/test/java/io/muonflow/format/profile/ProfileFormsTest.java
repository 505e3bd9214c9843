package io.muonflow.format.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.format.Reading;
import io.muonflow.format.Samples;
import io.muonflow.observation.Admission;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Level;
import io.muonflow.observation.Profile;
import io.muonflow.observation.Provenance;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileFormsTest {
    private Reading reading;

    @BeforeEach
    void open(@TempDir Path folder) {
        reading = new Reading(folder);
    }

    @Test
    void theRowsOfAProfileNeedNotBeTogether() {
        List<String> lines = Samples.PROFILES.lines().toList();
        String byLevel = IntStream.of(0, 2, 4, 3, 1).mapToObj(lines::get).collect(Collectors.joining("\n"));

        assertThat(reading.read("NAG.csv", byLevel, Profile.class))
                .hasSize(2)
                .isEqualTo(reading.read("NAG.csv", Samples.PROFILES, Profile.class));
    }

    @Test
    void twoSourcesAtOneTimeAreTwoProfiles() {
        String rows =
                "time,pressure_pa,height_m,temperature_c,source\n2003-01-13,50000,9999,-20,gdas\n2003-01-13,50000,9999,-20,era5\n";

        assertThat(reading.read("NAG.csv", rows, Profile.class))
                .allMatch(profile -> profile.levels().equals(List.of(new Level(500, 9_999, 253.15))))
                .extracting(profile -> profile.provenance().source())
                .containsExactly("gdas", "era5");
    }

    @Test
    void openMeteoIsAForecastInItsOwnZoneAndUnitsAndEndsADayAhead() {
        Provenance from = new Provenance("open-meteo", Grade.REALTIME, Reading.NOW);

        assertThat(reading.read("forecast.json", Samples.OPEN_METEO, Profile.class))
                .containsExactly(
                        new Profile(
                                "NAG",
                                Reading.NOW,
                                List.of(new Level(500, 6_096, 263.15), new Level(50, Double.NaN, 212.65)),
                                true,
                                from),
                        new Profile(
                                "NAG",
                                Reading.NOW.plusSeconds(3_600),
                                List.of(new Level(500, Double.NaN, 264.15)),
                                true,
                                from));
    }

    @Test
    void eachStationTakesTheNearestOfSeveralPoints() {
        String hobart = Samples.OPEN_METEO.replace("35.2", "-43").replace("137.0", "147.3");
        String farther = Samples.OPEN_METEO.replace("35.2", "36").replace("-60.5", "-50");

        assertThat(reading.read(
                        "forecast.json", "[" + farther + "," + hobart + "," + Samples.OPEN_METEO + "]", Profile.class))
                .filteredOn(profile -> profile.time().equals(Reading.NOW))
                .allMatch(profile -> profile.levels().get(1).temperatureK() == 212.65)
                .extracting(Profile::station)
                .containsExactly("HOB", "NAG");
    }

    @Test
    void openMeteosFaultsAreNamed() {
        assertThat(reading.refusal("f.json", Samples.OPEN_METEO.replace("35.2", "10")))
                .contains("km from NAG", "--at");
        assertThat(reading.refusal(
                        "f.json", Samples.OPEN_METEO.replace("_500hPa", "_2m").replace("_50hPa", "_80m")))
                .contains("no pressure levels");
        assertThat(reading.refusal("f.json", Samples.OPEN_METEO.replace("-60.5, ", "")))
                .contains("at 50 hPa are not one for each");
        assertThat(reading.refusal("f.json", "{\"error\": true, \"reason\": \"Too many requests\"}"))
                .contains("Too many requests");
    }

    @Test
    void aSoundingsBlankCellsKeepTheirColumns() {
        assertThat(reading.read("page.html", Samples.SOUNDING, Profile.class))
                .isEqualTo(reading.read("copied.html", Samples.SOUNDING.replace(' ', '\u00A0'), Profile.class))
                .containsExactly(new Profile(
                        "NAG",
                        Instant.parse("2003-01-13T12:00:00Z"),
                        List.of(
                                new Level(925, 720, 281.65),
                                new Level(500, Double.NaN, 250.65),
                                new Level(50, 20_500, 212.15)),
                        false,
                        new Provenance("sounding", Grade.FINAL, Reading.NOW)));
    }

    @Test
    void aPageMayHoldManySoundingsButNoneCutShort() {
        assertThat(reading.read(
                        "page.html", Samples.SOUNDING + Samples.SOUNDING.replace("13 Jan", "14 Jan"), Profile.class))
                .hasSize(2);
        assertThat(reading.refusal(
                        "NAG.txt", Samples.SOUNDING.substring(0, Samples.SOUNDING.indexOf("1.0           290"))))
                .startsWith("NAG.txt:11: '-6' stands under no column");
    }

    @Test
    void aSoundingBySecondsIsOneProfileWithNoMoreLevelsThanAreAdmitted() {
        String rows = IntStream.range(0, 4_000)
                .mapToObj(i -> Instant.parse("2003-01-13T11:02:03Z").plusSeconds(i) + ",147.5,-42.8,"
                        + (1_010 - i / 4.0) + "," + 7 * i + ",-20,-30\n")
                .collect(Collectors.joining(
                        "",
                        "time,longitude,latitude,pressure_hPa,geopotential height_m,temperature_C,dew point temperature_C\n",
                        ""));

        assertThat(reading.read("ascent.csv", rows, Profile.class))
                .singleElement()
                .satisfies(profile -> {
                    assertThat(profile.station()).isEqualTo("HOB");
                    assertThat(profile.time()).isEqualTo("2003-01-13T11:02:00Z");
                    assertThat(profile.levels())
                            .hasSize(Admission.MOST_LEVELS)
                            .extracting(Level::pressureHpa)
                            .startsWith(1_010.0)
                            .endsWith(10.25);
                });
    }
}
