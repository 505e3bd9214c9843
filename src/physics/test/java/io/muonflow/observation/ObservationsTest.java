package io.muonflow.observation;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.calendar.Span;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ObservationsTest {
    private static final Provenance OMNI = new Provenance("omni", Grade.FINAL, Instant.EPOCH);
    private static final int HOURS = 20;

    /** Each draw adds a version of an hour, and some also ask or forget. */
    @Property(seed = "1", tries = 200)
    void theWinnersAreThoseOfASortedMapWheneverTheyAreAskedFor(
            @ForAll List<@IntRange(max = 100 * HOURS - 1) Integer> draws) {
        Observations observed = new Observations();
        NavigableMap<Instant, SolarWind> expected = new TreeMap<>();
        for (int draw : draws) {
            Instant time = hour(draw % HOURS);
            SolarWind version = new SolarWind(time, new MagneticField(draw, 0, 0), null, OMNI);
            observed.add(version);
            expected.merge(time, version, Precedence::winner);
            if (draw % 7 == 0) {
                assertThat(observed.fieldAt(time)).isEqualTo(expected.get(time).field());
                assertThat(observed.fields(new Span(hour(3), hour(9))))
                        .containsExactlyElementsOf(
                                expected.subMap(hour(3), hour(9)).values());
            } else if (draw % 23 == 0) {
                observed.forgetBefore(time);
                expected.headMap(time).clear();
            }
        }
        assertThat(observed.fields(new Span(hour(0), hour(HOURS)))).containsExactlyElementsOf(expected.values());
        assertThat(observed.fieldAt(hour(0).plusSeconds(1))).isNull();
    }

    private static Instant hour(int number) {
        return Instant.EPOCH.plus(Duration.ofHours(number));
    }
}
