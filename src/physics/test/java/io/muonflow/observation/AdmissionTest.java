package io.muonflow.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.method.Method;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
    private static final Instant NOW = Instant.parse("2003-01-13T00:00:00Z");

    private final Admission admission = new Admission(Method.defaults().network());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N3 | 1e13 | station HOB has no channel N3
            V  | 1e13 | a count is 1.0E13, but must lie between
            V  | 1e6  | need beta_pct_per_hpa
            """)
    void rawCountsAreRefusedForTheirOwnFaultBeforeTheConfigurations(Direction direction, double count, String cause) {
        Counts raw = hobart(direction, count, false);

        assertThatThrownBy(() -> admission.check(raw, NOW)).hasMessageContaining(cause);
        assertThat(admission.admits(raw, NOW)).isFalse();
    }

    @Test
    void anHourIsAdmittedFromADayBeforeItStarts() {
        Counts hour = hobart(Direction.V, 1e6, true);
        Instant dayBefore = NOW.minus(Admission.MOST_AHEAD);

        assertThat(admission.admits(hour, dayBefore)).isTrue();
        assertThat(admission.admits(hour, dayBefore.minusSeconds(1))).isFalse();
    }

    private static Counts hobart(Direction direction, double count, boolean pressureCorrected) {
        Provenance from = new Provenance("file", Grade.FINAL, Instant.EPOCH);
        return new Counts("HOB", NOW, PerDirection.of(Map.of(direction, count)), 1_000.0, pressureCorrected, from);
    }
}
