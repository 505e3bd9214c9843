package io.muonflow.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.muonflow.alert.Event;
import io.muonflow.alert.LevelGrounds;
import io.muonflow.alert.Severity;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.Span;
import io.muonflow.health.Notice;
import io.muonflow.method.CorrectedRotation;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Observations;
import io.muonflow.simulation.DecreaseShape;
import io.muonflow.simulation.Fault;
import io.muonflow.simulation.ForbushDecrease;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.SolarParticleEvent;
import io.muonflow.station.Network;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated fortnights of neutron monitors, alone and beside Nagoya. */
class MonitorNetworkTest {
    private static final Instant TURN = new Rotation(2315).span().start();
    private static final Span DAYS = new Span(hour(-8 * 24), hour(3 * 24));

    private static Instant hour(int afterTurn) {
        return TURN.plus(Duration.ofHours(afterTurn));
    }

    private static Scenario monitors(String... telescopes) {
        return Scenario.of(5)
                .withStations(Stream.concat(Stream.of(telescopes), Scenario.USUAL_MONITORS.stream())
                        .toList())
                .withDecreasesPerYear(0);
    }

    private static Fault fault(String kind, String station, int start, int sizePct) {
        return Fault.parse(kind + "," + station + "," + hour(start) + ",size=" + sizePct);
    }

    /** Each strikes just before the turn of a rotation, where two windows must agree on it. */
    @ParameterizedTest
    @CsvSource({"spike,-30,SPIKE", "spike,40,SPIKE", "step,-10,STEP", "step,6,STEP", "drift,-6,DRIFT", "step,-99,DEAD"})
    void aFaultAtOneMonitorInFiveIsANoticeAndNoDecrease(String kind, int sizePct, Notice.Kind notice) {
        Scenario network = monitors().withStations(Scenario.USUAL_MONITORS.subList(0, 10));
        Watched sound = Watched.of(network, DAYS);

        Watched watched =
                Watched.of(network.with(fault(kind, "OULU", -3, sizePct)).with(fault(kind, "MXCO", -3, sizePct)), DAYS);

        assertThat(watched.events()).isEmpty();
        assertThat(watched.notices())
                .extracting(own -> own.station() + " " + own.kind())
                .containsExactlyInAnyOrder("OULU " + notice, "MXCO " + notice);
        for (int after = -3; after < 60; after += 3) {
            assertThat(density10GvPct(watched, after)).isCloseTo(density10GvPct(sound, after), within(0.5));
        }
    }

    private static double density10GvPct(Watched watched, int after) {
        return watched.fitAt(hour(after)).orElseThrow().powerLaw().density10GvPct();
    }

    @ParameterizedTest
    @ValueSource(strings = {"spike", "step"})
    void aLoneMonitorsJumpIsNoDecrease(String kind) {
        Scenario oulu = monitors().withStations(List.of("OULU")).with(fault(kind, "OULU", 0, -15));

        assertThat(Watched.of(oulu, DAYS).events()).isEmpty();
    }

    @Test
    void aSteepAndLopsidedDecreaseIsAnAlertAndNoFault() {
        ForbushDecrease decrease = new ForbushDecrease(hour(-4), 6, 4, 60).with(new DecreaseShape(0.7, 0, 5, 9));

        Watched watched = Watched.of(monitors("NAG").with(decrease), DAYS);

        assertThat(watched.notices()).isEmpty();
        assertThat(watched.events()).singleElement().satisfies(event -> {
            assertThat(event.severity()).isEqualTo(Severity.ALERT);
            assertThat(event.fallStart()).isBetween(hour(-5), hour(-3));
            assertThat(event.size().depthPct()).isCloseTo(6, within(0.7));
            assertThat(event.size().index()).isCloseTo(0.7, within(0.1));
            assertThat(event.size().largestAnisotropyPct()).isCloseTo(5, within(1.0));
            assertThat(event.size().spectrum()).hasSizeGreaterThan(4);
        });
        assertThat(watched.fitAt(hour(0)).orElseThrow().stations()).hasSize(13);
    }

    @Test
    void theMonitorsConfirmALoneMuonStation() {
        ForbushDecrease hard = new ForbushDecrease(hour(0), 1.5).with(new DecreaseShape(0.5, 0, 0, 0));

        Event alone = Watched.of(monitors().withStations(List.of("NAG")).with(hard), DAYS)
                .events()
                .get(0);
        Event confirmed = Watched.of(monitors("NAG").with(hard), DAYS).events().get(0);

        assertThat(alone.evidence().fall().grounds().basis()).isEqualTo(LevelGrounds.Basis.ONE_STATION);
        assertThat(alone.severity()).isEqualTo(Severity.WATCH);
        assertThat(confirmed.evidence().fall().grounds().basis()).isEqualTo(LevelGrounds.Basis.CONFIRMED_STATION);
        assertThat(confirmed.severity()).isEqualTo(Severity.WARNING);
    }

    @ParameterizedTest
    @CsvSource({"step,STEP", "drift,DRIFT"})
    void theMonitorsShowAMuonStationsLossToBeAFault(String kind, Notice.Kind notice) {
        Watched watched = Watched.of(monitors("NAG").with(fault(kind, "NAG", 0, -3)), DAYS);

        assertThat(watched.events()).isEmpty();
        assertThat(watched.notices()).extracting(Notice::kind).containsExactly(notice);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 2_000})
    void solarParticlesAreMarkedAndAreNeitherAFaultNorADecrease(double peakPct) {
        Watched watched = Watched.of(monitors().with(new SolarParticleEvent(hour(-2), peakPct, 2)), DAYS);

        assertThat(watched.solarHours()).contains(hour(-1), hour(0)).allMatch(new Span(hour(-2), hour(24))::contains);
        assertThat(watched.events()).isEmpty();
        assertThat(watched.notices()).isEmpty();
    }

    @Test
    void aLoneMonitorsStepDoesNotDateTheMuonStationsFall() {
        Scenario network = monitors()
                .withStations(List.of("NAG", "HOB", "SMS", "OULU"))
                .with(fault("step", "OULU", -10, -15))
                .with(new ForbushDecrease(hour(0), 2));

        assertThat(Watched.of(network, DAYS).events())
                .anySatisfy(event -> assertThat(event.fallStart()).isBetween(hour(-4), hour(4)));
    }

    @Test
    void aSecondDecreaseInsideAnEventIsToldApart() {
        Scenario twice = monitors().with(new ForbushDecrease(hour(-20), 2)).with(new ForbushDecrease(hour(16), 2));

        assertThat(Watched.of(twice, DAYS).events()).singleElement().satisfies(event -> {
            assertThat(event.fallStart()).isBetween(hour(-21), hour(-17));
            assertThat(event.laterDecreases())
                    .singleElement()
                    .satisfies(second -> assertThat(second.fallStart()).isBetween(hour(15), hour(20)));
        });
    }

    @Test
    void aRotationThatFollowsAnEarlierVersionEqualsOneMadeAnew() {
        Scenario scenario =
                monitors("NAG").with(new ForbushDecrease(hour(20), 3)).with(fault("step", "OULU", 22, -9));
        List<Observation> all = Watched.simulate(scenario, new Span(DAYS.start(), hour(40)));
        Predicate<Observation> isLate =
                own -> own instanceof Counts && !own.time().isBefore(hour(25));
        List<Observation> late = new ArrayList<>(all.stream().filter(isLate).toList());
        Collections.shuffle(late, new Random(1));
        List<Observation> known =
                new ArrayList<>(all.stream().filter(isLate.negate()).toList());
        MonitoredRotation followed = new MonitoredRotation(corrected(known), Watched.DEFAULTS);

        for (int from = 0; from < late.size(); from += 39) {
            known.addAll(late.subList(from, Math.min(late.size(), from + 39)));
            followed = followed.followedBy(corrected(known));
            MonitoredRotation anew = new MonitoredRotation(corrected(known), Watched.DEFAULTS);

            assertThat(followed.hours()).isEqualTo(anew.hours());
            assertThat(followed.hours().stream().map(followed::fit))
                    .isEqualTo(anew.hours().stream().map(anew::fit).toList());
            Network network = Watched.DEFAULTS.method().network();
            assertThat(followed.summary(network)).isEqualTo(anew.summary(network));
            assertThat(followed.hours()).filteredOn(followed::isUnchanged).hasSizeGreaterThanOrEqualTo(25);
        }
    }

    private static CorrectedRotation corrected(List<Observation> observations) {
        Observations observed = new Observations();
        observations.forEach(observed::add);
        return new CorrectedRotation(Rotation.of(TURN), observed, Watched.DEFAULTS.method());
    }
}
