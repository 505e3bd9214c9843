package io.muonflow.server.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.muonflow.avro.SettledWind;
import io.muonflow.avro.SettledWindHour;
import io.muonflow.avro.YearPairs;
import io.muonflow.calendar.Utc;
import io.muonflow.problem.FailureException;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultViewTest {
    private static final LocalDate DAY = LocalDate.of(2003, 1, 6);

    @TempDir
    Path directory;

    private ResultView view;

    @BeforeEach
    void open() {
        view = new ResultView(directory.resolve("view"), "ours");
    }

    @AfterEach
    void close() {
        view.close();
    }

    static SettledWind wind(LocalDate day, double speed, String fingerprint) {
        SettledWindHour hour = new SettledWindHour(Utc.startOf(day), null, null, null, speed, null, "omni");
        return new SettledWind(day, List.of(hour), 1L, fingerprint);
    }

    private void put(LocalDate day, String fingerprint) {
        view.accept(Topics.SETTLED_WIND, day.toString(), wind(day, 400 + Math.PI, fingerprint));
    }

    @Test
    void givesRecordsBackExactlyAndInKeyOrder() {
        List<LocalDate> days = DAY.datesUntil(DAY.plusDays(384)).toList();
        days.stream().sorted(Comparator.reverseOrder()).forEach(day -> put(day, "ours"));

        assertThat(view.all(Topics.SETTLED_WIND).map(SettledWind::getDate)).containsExactlyElementsOf(days);
        assertThat(view.get(Topics.SETTLED_WIND, "2003-01-06")).contains(wind(DAY, 400 + Math.PI, "ours"));
        assertThat(view.onDays(Topics.SETTLED_WIND, "", LocalDate.of(2003, 2, 1), LocalDate.of(2003, 2, 28)))
                .hasSize(28);
        assertThat(view.first(Topics.SETTLED_WIND).map(SettledWind::getDate)).contains(DAY);
        assertThat(view.last(Topics.SETTLED_WIND).map(SettledWind::getDate)).contains(DAY.plusDays(383));
        assertThat(view.last(Topics.SPECTRA)).isEmpty();
    }

    @Test
    void holdsBackAndCountsResultsOfAnotherConfiguration() {
        put(DAY, "ours");
        put(DAY, "theirs");
        put(DAY, "theirs");
        put(DAY.plusDays(1), "theirs");
        assertThat(view.all(Topics.SETTLED_WIND)).isEmpty();
        assertThat(view.outdated()).isEqualTo(2);

        put(DAY, "ours");
        view.accept(Topics.SETTLED_WIND, DAY.plusDays(1).toString(), null);
        assertThat(view.all(Topics.SETTLED_WIND)).hasSize(1);
        assertThat(view.outdated()).isZero();
    }

    @Test
    void tellsOfEachChange() {
        List<Topic<?>> told = new ArrayList<>();
        view.onChange(told::add);
        for (long revision : new long[] {1, 2, 3, 3}) {
            view.accept(Topics.PAIRS, "2003", new YearPairs(2003, List.of(), List.of(), revision, "ours"));
        }

        assertThat(told).containsOnly(Topics.PAIRS).hasSize(4);
    }

    @Test
    void refusesReadersOnceClosed() {
        put(DAY, "ours");
        view.close();
        assertThatThrownBy(() -> view.all(Topics.SETTLED_WIND)).isInstanceOf(FailureException.class);
    }

    @Test
    void outlastsARestartButNotAnotherConfigurationOrDamage() throws IOException {
        put(DAY, "ours");
        put(DAY.plusDays(1), "theirs");
        view.close();
        open();
        assertThat(view.all(Topics.SETTLED_WIND)).hasSize(1);
        assertThat(view.outdated()).isEqualTo(1);

        view.close();
        view = new ResultView(directory.resolve("view"), "theirs");
        assertThat(view.all(Topics.SETTLED_WIND)).isEmpty();
        assertThat(view.outdated()).isZero();

        view.close();
        Files.writeString(directory.resolve("view/CURRENT"), "damaged");
        open();
        put(DAY, "ours");
        assertThat(view.all(Topics.SETTLED_WIND)).hasSize(1);
    }
}
