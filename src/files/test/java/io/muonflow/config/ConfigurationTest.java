package io.muonflow.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.problem.BadInputException;
import io.muonflow.station.Direction;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
    @Test
    void defaultsHaveTheFiveStations() {
        Network network = Configuration.defaults().network();

        assertThat(network.codes()).containsExactly("HOB", "KUW", "NAG", "SMS", "SYO");
        assertThat(network.stations())
                .map(station -> station.directions().size())
                .containsExactly(13, 13, 17, 17, 9);
    }

    @Test
    void theDefaultFileGivenBackChangesNothing() {
        assertThat(Configuration.parse(Configuration.defaultText())).isEqualTo(Configuration.defaults());
    }

    @Test
    void alphaCanBeSetPerChannel() {
        Station nagoya = Configuration.parse("stations.NAG.alpha_pct_per_k = { default = -0.25, N2 = -0.28 }")
                .network()
                .station("NAG");

        assertThat(nagoya.alphaPctPerK().get(Direction.N2)).isEqualTo(-0.28);
        assertThat(nagoya.alphaPctPerK().get(Direction.V)).isEqualTo(-0.25);
        assertThat(nagoya.referenceTemperatureK()).isEqualTo(253);
    }

    @Test
    void aGivenGeometryIsNoLongerNominal() {
        Network network = Configuration.parse("stations.KUW.cells_east = 5").network();

        assertThat(network.station("KUW").detector().nominal()).isFalse();
        assertThat(network.station("SYO").detector().nominal()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            days.least_count_hour = 20 | days.least_count_hour is not a setting
            colour = 1 | colour is not a setting
            days.least_count_hours = 25 | days.least_count_hours must be a whole number from 1 to 24, not 25
            spectrum.prior_sigma_pct = nan | spectrum.prior_sigma_pct must be a number
            temperature.enabled = "no" | temperature.enabled must be true or false, not "no"
            temperature.sources = [{ name = "a", form = 2001-01-01 }] | temperature.sources[1].form is not a setting
            stations.NAG.latitude_deg = 135 | stations.NAG.latitude_deg must be a number from -90 to 90
            stations.NAG.alpha_pct_per_k = { N2 = -0.2 } | stations.NAG.alpha_pct_per_k gives neither V nor a default
            stations.NAG.beta_pct_per_hpa = 0.12 | stations.NAG.beta_pct_per_hpa must be a number from -2 to 0
            stations.NEW.latitude_deg = 1 | stations.NEW.cells_east is missing
            years.stations = ["XYZ"] | years.stations has 'XYZ', which is none of
            pairing.fixed = ["NAG-N/HOB-S", "NAG-N/HOB-E"] | pairing.fixed has NAG-N twice
            delivery.webhooks = [{ name = "a", url = "http://127.0.0.1:99999/" }] | delivery.webhooks[1].url must be an http
            delivery.mail = [{ name = "a", to = "a@b", from = "a@b", host = "b", ca_file = "\\u0000" }] | delivery.mail[1].ca_file is not a path
            days = 3 | days must be a table
            days.least_count_hours = | not valid TOML
            """)
    void aMistakeIsNamedWithItsLine(String line, String cause) {
        assertThatThrownBy(() -> Configuration.parse("# mine\n" + line + "\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("configuration:2: " + cause);
    }

    @Test
    void aMissingKeyIsBlamedOnItsOwnEntry() {
        String entry = "[[exclusions]]\nstation = 'NAG'\nfrom = 2003-01-01\n";

        assertThatThrownBy(() -> Configuration.parse(entry + "reason = 'r'\n" + entry))
                .hasMessageStartingWith("configuration:5: exclusions[2].reason is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileFromAWindowsEditorReadsLikeAClean(String charset, @TempDir Path folder) throws IOException {
        Path file =
                Files.write(folder.resolve("a.toml"), "\uFEFF[days]\r\nleast_count_hours = 18\r\n".getBytes(charset));

        assertThat(Configuration.of(List.of(Layer.ofFile(file))).method().days().leastCountHours())
                .isEqualTo(18);
    }
}
