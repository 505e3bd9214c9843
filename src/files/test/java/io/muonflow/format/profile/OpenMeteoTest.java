package io.muonflow.format.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.format.Reading;
import io.muonflow.format.Samples;
import io.muonflow.observation.Level;
import io.muonflow.observation.Profile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenMeteoTest {
    @Test
    void aLevelThatTheModelLacksCostsNoOther(@TempDir Path folder) {
        String reply = Samples.OPEN_METEO
                .replace("\"°C\"", "\"undefined\"")
                .replace("[-60.5, null, null, -60]", "[null, null, null, null]");
        assertThat(new Reading(folder).read("a.json", reply, Profile.class))
                .hasSize(2)
                .allMatch(profile -> profile.levels().size() == 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            °F   | ft
            Â°F  | FT
            ºF   | feet
            В°F  | ft
            ℉    | ' ft.'
            degF | ｆｔ
            """)
    void unitsMayBeSpelledInAnyWay(String degrees, String length, @TempDir Path folder) {
        for (String sample : List.of(Samples.OPEN_METEO, Samples.OPEN_METEO_CSV)) {
            String text = sample.replace("°F", degrees).replace("ft", length);
            assertThat(new Reading(folder)
                            .read("forecast", text, Profile.class)
                            .get(0)
                            .levels())
                    .contains(new Level(500, 6096, 263.15));
        }
    }

    @Test
    void aUnitThatIsNotKnownIsRefused(@TempDir Path folder) {
        for (String sample : List.of(Samples.OPEN_METEO, Samples.OPEN_METEO_CSV)) {
            assertThat(new Reading(folder).refusal("forecast", sample.replace("ft", "yd")))
                    .contains("geopotential_height_500hPa", "is in 'yd', which is no unit");
            assertThat(new Reading(folder).refusal("forecast", sample.replace("°F", "°Ra")))
                    .contains("temperature_500hPa", "is in '°Ra', which is no unit");
        }
    }

    @Test
    void anEmptyRowAmongThePlacesOrAWordAfterAUnitChangesNothing(@TempDir Path folder) {
        Reading reading = new Reading(folder);
        String edited = Samples.OPEN_METEO_CSV.replace("JST\n", "JST\n\n").replace("(°F)", "(°F) checked");

        assertThat(reading.read("edited.csv", edited, Profile.class))
                .isEqualTo(reading.read("plain.csv", Samples.OPEN_METEO_CSV, Profile.class));
    }
}
