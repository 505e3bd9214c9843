package io.muonflow.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.config.Configuration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputFingerprintTest {
    private static final String PERIOD = "[[stations.SMS.periods]]\nthrough = 2005-12-31\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stations.NAG.alpha_pct_per_k = -0.28",
                "stations.SMS.beta_pct_per_hpa = -0.13",
                "temperature.enabled = false"
            })
    void aSettingThatOnlyTheComputationReadsLeavesItAlone(String toml) {
        assertThat(Configuration.parse(toml).method()).isNotEqualTo(Method.defaults());
        assertThat(of(toml)).isEqualTo(of(""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stations.HOB = { beta_pct_per_hpa = -0.11, reference_pressure_hpa = 1000 }",
                "stations.HOB.channels = ['V', 'N']",
                "temperature.widest_gap_hours = 24",
                "conditions.mean_days = 30",
                PERIOD + "channels = ['V']"
            })
    void aSettingThatAdmitsOrRoutesOtherRecordsChangesIt(String toml) {
        assertThat(of(toml)).isNotEqualTo(of(""));
    }

    private static String of(String toml) {
        return InputFingerprint.of(Configuration.parse(toml).method());
    }
}
