package io.muonflow.sector;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.observation.MagneticField;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectorTest {
    @ParameterizedTest
    @CsvSource({
        "1e-9, -0.3, 0.30000000000000004, TOWARD",
        "1e-9, -0.3, 0.300000001,",
        "0.7, -0.4, 0, TOWARD",
        "0.7, -0.3, 0, AWAY",
        "0.7, 1.0, 1.1,"
    })
    void theFieldIsRoundedToItsResolutionFirst(double resolutionNt, double byNt, double bzNt, Sector expected) {
        DayRules rules = new DayRules(2, 20, 20, resolutionNt, 0.5, 0.5, 1, 1);

        assertThat(Sector.of(new MagneticField(0, byNt, bzNt), rules).orElse(null))
                .isEqualTo(expected);
    }
}
