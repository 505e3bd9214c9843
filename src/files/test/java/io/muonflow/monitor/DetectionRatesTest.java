package io.muonflow.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.muonflow.alert.Event;
import io.muonflow.alert.LevelGrounds;
import io.muonflow.alert.Severity;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.monitor.MonitoredRotation.Hour;
import io.muonflow.results.Labels;
import io.muonflow.simulation.Fault;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.Simulation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Validation against simulated truth. The long tests print the tables of docs/monitoring.md. */
class DetectionRatesTest {
    private static final Span YEAR = new RotationYear(2003).span();
    private static final Duration WARM_UP = Duration.ofDays(7);
    private static final Duration DAY = Duration.ofDays(1);
    private static final double[] THRESHOLDS_PCT = {0.5, 1, 2};
    private static final List<Severity> LEVELS = List.of(Severity.WATCH, Severity.WARNING, Severity.ALERT);

    /** Tallies over simulated years. */
    private static final class Score {
        final List<List<Long>> delays = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        final int[] misses = new int[3];
        final int[] falseAlarms = new int[3];
        final DoubleSummaryStatistics squaredError = new DoubleSummaryStatistics();
        int deep;
        int deepButLate;
        int shallowWarnings;
        int groundlessWarnings;
        int notices;

        void addYear(Scenario scenario) {
            Span span = YEAR.widened(WARM_UP, Duration.ZERO);
            Simulation simulation = new Simulation(Watched.DEFAULTS, scenario);
            NavigableMap<Instant, Double> truth =
                    TrueFalls.of(simulation.truth(span).toList());
            Watched watched = Watched.of(scenario, span);
            NavigableMap<Instant, Severity> states = new TreeMap<>();
            for (Hour hour : watched.hours()) {
                if (hour.fall() != null && truth.containsKey(hour.time())) {
                    states.put(hour.time(), hour.fall().severity());
                    squaredError.accept(Math.pow(hour.fall().pct() - truth.get(hour.time()), 2));
                }
            }
            for (int level = 0; level < LEVELS.size(); level++) {
                addLevel(level, truth, states, watched.events());
            }
            for (Instant time : within(TrueFalls.reaching(truth, 1.5))) {
                deep++;
                deepButLate += delay(states, time, Severity.WARNING).orElse(Long.MAX_VALUE) > 3 ? 1 : 0;
            }
            List<Instant> shallow = within(watched.warnings()).stream()
                    .filter(time ->
                            TrueFalls.greatest(truth, time.minus(Duration.ofHours(3)), time.plus(Duration.ofHours(3)))
                                    < 0.4)
                    .toList();
            shallowWarnings += shallow.size();
            groundlessWarnings += (int) shallow.stream()
                    .filter(time -> !watched.fallAt(time).restsOn(LevelGrounds.Basis.MONITORS)
                            || !followsWarningAt10Gv(time, simulation))
                    .count();
            notices += watched.notices().size();
        }

        /** A soft decrease rightly passes the monitors' threshold of 4% while it is slight at 60 GV. */
        private static boolean followsWarningAt10Gv(Instant time, Simulation simulation) {
            Span dayBefore = new Span(time.minus(DAY), time);
            return simulation.forbushDecreases(dayBefore).stream()
                    .anyMatch(decrease -> dayBefore.contains(decrease.onset())
                            && decrease.depthPct()
                                            * Math.pow(
                                                    60 / 10.0, decrease.shape().index())
                                    >= 4);
        }

        private void addLevel(
                int level,
                NavigableMap<Instant, Double> truth,
                NavigableMap<Instant, Severity> states,
                List<Event> events) {
            for (Instant time : within(TrueFalls.reaching(truth, THRESHOLDS_PCT[level]))) {
                delay(states, time, LEVELS.get(level)).ifPresentOrElse(delays.get(level)::add, () -> misses[level]++);
            }
            falseAlarms[level] += (int) events.stream()
                    .filter(event ->
                            YEAR.contains(event.onset()) && event.severity().reaches(LEVELS.get(level)))
                    .filter(event -> TrueFalls.greatest(
                                    truth,
                                    event.onset().minus(DAY),
                                    event.lastActive().plus(DAY))
                            < THRESHOLDS_PCT[level])
                    .count();
        }

        private static List<Instant> within(List<Instant> times) {
            return times.stream()
                    .filter(YEAR.widened(Duration.ZERO, DAY.negated())::contains)
                    .toList();
        }

        /** The hours from a time to the first at a level, within a day either side. */
        private static Optional<Long> delay(NavigableMap<Instant, Severity> states, Instant time, Severity level) {
            return states.subMap(time.minus(DAY), time.plus(DAY)).entrySet().stream()
                    .filter(state -> state.getValue().reaches(level))
                    .findFirst()
                    .map(state -> Duration.between(time, state.getKey()).toHours());
        }
    }

    @Test
    void inASimulatedYearDeepFallsAreWarningsInTimeAndQuietDaysAreNot() {
        Score score = new Score();
        score.addYear(Scenario.of(21).withDecreasesPerYear(30));

        assertThat(Math.sqrt(score.squaredError.getAverage())).isLessThan(0.15);
        assertThat(score.deep).isPositive();
        assertThat(score.deepButLate).isZero();
        assertThat(score.groundlessWarnings).isZero();
    }

    @Test
    void inOneYearNagoyaWithTheMonitorsFindsNineInTenAtEachLevel() {
        Score score = new Score();
        score.addYear(withMonitors(22).withDecreasesPerYear(40));

        assertNineInTenAtEachLevel(score);
    }

    private static void assertNineInTenAtEachLevel(Score score) {
        for (int level = 0; level < LEVELS.size(); level++) {
            assertThat(score.delays.get(level)).isNotEmpty().hasSizeGreaterThanOrEqualTo(9 * score.misses[level]);
        }
    }

    private static Scenario withMonitors(long seed) {
        return Scenario.of(seed).withStations(List.of("NAG")).withMonitors(Scenario.USUAL_MONITORS);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"NAG,HOB", "NAG,HOB,SMS", "NAG"})
    void overManyYears(String stations) {
        print(stations, 40, seed -> Scenario.of(seed).withStations(List.of(stations.split(","))));
    }

    /** Forty years have some fifty alerts, and so tell their share only to within five per cent. */
    @Tag("long")
    @Test
    void overYearsOfNagoyaWithTheMonitors() {
        assertNineInTenAtEachLevel(print("NAG with monitors", 200, DetectionRatesTest::withMonitors));
    }

    private static Score print(String stations, int years, IntFunction<Scenario> scenario) {
        Score score = new Score();
        for (int seed = 1_001; seed <= 1_000 + years; seed++) {
            score.addYear(scenario.apply(seed));
        }
        for (int level = 0; level < LEVELS.size(); level++) {
            List<Long> delays = score.delays.get(level).stream().sorted().toList();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %d | %d | %.2f | %d | %d |%n",
                    stations,
                    Labels.of(LEVELS.get(level)),
                    delays.size(),
                    score.misses[level],
                    (double) score.falseAlarms[level] / years,
                    delays.get(delays.size() / 2),
                    delays.get(delays.size() * 9 / 10));
        }
        System.out.printf(
                Locale.ROOT,
                "%s: rms %.3f%%; %d of %d falls of 1.5%% late; %d warnings with a fall under 0.4%%; %d notices%n",
                stations,
                Math.sqrt(score.squaredError.getAverage()),
                score.deepButLate,
                score.deep,
                score.shallowWarnings,
                score.notices);

        assertThat(score.groundlessWarnings).isZero();
        assertThat(stations.contains(",") ? score.deepButLate : 0).isZero();
        return score;
    }

    /** Each fault strikes Nagoya or Hobart at a random hour of a fortnight without decreases. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spike           | %s    | size=-5
            spike           | %s-V  | size=-5
            dead            | %s-V  | hours=48
            stuck           | %s    | hours=48
            step            | %s-V  | size=-1
            step            | %s-N2 | size=-1
            step            | %s-V  | size=-5
            step            | %s    | size=-0.5
            step            | %s    | size=-1
            step            | %s    | size=-2
            step            | %s    | size=-5
            drift           | %s    | size=-3
            barometer-stuck | %s    | hours=72
            barometer-jump  | %s    | size=-10
            silent          | %s    | hours=12
            """)
    void overManyFaults(String kind, String subject, String settings) {
        int trials = 200;
        int noticed = 0;
        int warned = 0;
        Span span = new Span(YEAR.start(), YEAR.start().plus(Duration.ofDays(14)));
        for (int seed = 2_001; seed <= 2_000 + trials; seed++) {
            Instant start = span.start()
                    .plus(Duration.ofDays(8))
                    .plus(Duration.ofHours(new SplittableRandom(seed).nextInt(48)));
            String struck = subject.formatted(seed % 2 == 0 ? "NAG" : "HOB");
            Fault fault = Fault.parse(String.join(",", kind, struck, start.toString(), settings));
            Watched watched =
                    Watched.of(Scenario.of(seed).withDecreasesPerYear(0).with(fault), span);
            noticed += watched.notices().stream().anyMatch(notice -> notice.id().startsWith(struck + "/")) ? 1 : 0;
            warned += watched.warnings().isEmpty() ? 0 : 1;
        }
        System.out.printf(
                Locale.ROOT, "| %s | %s | %s | %d | %d |%n", kind, subject.formatted("*"), settings, noticed, warned);

        assertThat(warned).isZero();
    }
}
