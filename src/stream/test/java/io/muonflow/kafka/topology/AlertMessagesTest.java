package io.muonflow.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.ForbushEvent;
import io.muonflow.avro.YearVersion;
import io.muonflow.batch.Arrivals;
import io.muonflow.batch.MessageReplay;
import io.muonflow.batch.Spool;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.config.Configuration;
import io.muonflow.method.Analysis;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Observation;
import io.muonflow.progress.Progress;
import io.muonflow.results.Topics;
import io.muonflow.simulation.ForbushDecrease;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.Simulation;
import io.muonflow.testing.Analyses;
import io.muonflow.testing.Sketch;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Timelines of what is said about a decrease and about a year. */
class AlertMessagesTest {
    private static final Analysis ANALYSIS = Analyses.of(Sketch.DAYS_TOML);
    private static final Instant ONSET = Driver.NOW.minus(Duration.ofHours(12));
    private static final Scenario QUIET = Scenario.of(3).withDecreasesPerYear(0);
    private static final Duration TEN_DAYS = Duration.ofDays(10);

    private Driver stream;

    @BeforeEach
    void start() throws IOException {
        stream = new Driver(ANALYSIS);
    }

    @AfterEach
    void stop() throws IOException {
        stream.close();
    }

    @Test
    void aLiveDecreaseIsAnnouncedUpdatedAsItGrowsAndRetractedWhenARevisionRemovesIt() {
        Scenario stormy = QUIET.with(new ForbushDecrease(ONSET, 5));
        assertThat(after(simulated(stormy, ONSET.minus(TEN_DAYS), ONSET))).isEmpty();

        List<AlertMessage> messages = new ArrayList<>();
        for (Instant hour = ONSET; hour.isBefore(Driver.NOW); hour = hour.plus(Utc.HOUR)) {
            messages.addAll(after(simulated(stormy, hour, hour.plus(Utc.HOUR))));
        }
        assertThat(messages)
                .hasSizeGreaterThan(2)
                .allMatch(it -> "current".contentEquals(it.getStatus()) && it.getSimulated());
        assertThat(messages.stream().map(it -> it.getId().toString()).distinct())
                .hasSize(1);
        assertThat(messages)
                .map(AlertMessage::getSequence)
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(1);
        assertThat(messages)
                .map(it -> it.getType().toString())
                .startsWith("initial")
                .containsOnlyOnce("initial")
                .endsWith("update");
        assertThat(messages.get(messages.size() - 1).getEvent().getSpeedKmS()).isPositive();

        List<Observation> revised = simulated(QUIET, ONSET, Driver.NOW).stream()
                .filter(Counts.class::isInstance)
                .map(it -> Sketch.revised(it, 1, Sketch.later(1)))
                .toList();
        assertThat(after(revised)).singleElement().satisfies(retraction -> {
            assertThat(retraction.getId()).isEqualTo(messages.get(0).getId());
            assertThat(retraction.getType()).hasToString("retraction");
            assertThat(retraction.getStatus()).hasToString("current");
            assertThat(retraction.getHighestLevel()).hasToString("alert");
        });
    }

    @Test
    void aReplayIssuesWhatTheStreamDoes() throws IOException {
        Scenario stormy = QUIET.with(new ForbushDecrease(Driver.NOW, 5));
        Span hours = new Span(Driver.NOW, Driver.NOW.plus(Duration.ofHours(6)));
        List<AlertMessage> live = new ArrayList<>();
        List<AlertMessage> replayed = new ArrayList<>();
        try (Spool spool = new Spool()) {
            simulated(stormy, hours.start().minus(TEN_DAYS), hours.end().plus(Duration.ofDays(1)))
                    .forEach(spool::add);
            Arrivals arrivals = new Arrivals(spool, hours.start(), ANALYSIS.method());
            for (Instant end = hours.start(); !end.isAfter(hours.end()); end = end.plus(Utc.HOUR)) {
                List<Observation> come = new ArrayList<>();
                arrivals.until(end, come::add);
                live.addAll(after(come));
            }
            MessageReplay.run(
                    ANALYSIS, Configuration.defaults().delivery(), spool, hours, Progress.SILENT, replayed::add);
        }

        assertThat(live).hasSizeGreaterThan(1);
        assertThat(replayed)
                .map(it -> heading(it) + it.getSummary())
                .isEqualTo(
                        live.stream().map(it -> heading(it) + it.getSummary()).toList());
    }

    @Test
    void aDecreaseWaitsForAStationThatIsDueButNotForLong() {
        Instant hour = Driver.NOW.minus(Duration.ofHours(2));
        Scenario stormy = QUIET.with(new ForbushDecrease(hour.minus(Duration.ofHours(3)), 4));
        after(simulated(stormy, hour.minus(TEN_DAYS), hour));
        Predicate<Observation> ofHobart =
                it -> it instanceof Counts counts && counts.station().equals("HOB");

        List<Observation> first = simulated(stormy, hour, hour.plus(Utc.HOUR));
        stream.send(first.stream().filter(ofHobart.negate()).toList());
        stream.tick(12);
        assertThat(stream.read(Topics.ALERTS)).isEmpty();
        stream.send(first.stream().filter(ofHobart).toList());
        stream.tick(12);
        assertThat(stream.read(Topics.ALERTS)).hasSize(1);

        stream.send(simulated(stormy, hour.plus(Utc.HOUR), Driver.NOW).stream()
                .filter(ofHobart.negate())
                .toList());
        stream.tick(45);
        assertThat(stream.read(Topics.EVENTS))
                .last()
                .extracting(ForbushEvent::getLastActive)
                .isEqualTo(hour.plus(Utc.HOUR));
    }

    @Test
    void aBackfilledDecreaseIsArchivalAndIsSaidOnce() {
        Instant onset = ONSET.minus(Duration.ofDays(30));
        List<Observation> records = simulated(
                QUIET.with(new ForbushDecrease(onset, 5)), onset.minus(TEN_DAYS), onset.plus(Duration.ofDays(4)));

        assertThat(after(records))
                .map(it -> it.getType() + " " + it.getStatus() + " " + it.getLevel())
                .containsExactly("initial archival alert");
        assertThat(after(records)).isEmpty();
    }

    @Test
    void aYearIsAnnouncedOnceItHasSettledAndOnceForEachRevision() {
        Rotation last = new RotationYear(2003).lastRotation();
        List<Observation> year = Sketch.of(QUIET, last.span());
        assertThat(after(year)).isEmpty();

        stream.send(Sketch.of(QUIET, Span.ofDay(last.next().firstDay())));
        stream.settle();
        List<AlertMessage> closed = after(revised(year, 0));
        assertThat(closed).map(AlertMessagesTest::heading).containsExactly("year-2003 year-closed initial archival");

        stream.send(revised(year, 20));
        stream.settle();
        assertThat(after(revised(year, 40))).singleElement().satisfies(message -> {
            assertThat(heading(message)).isEqualTo("year-2003 spectrum-revised update archival");
            assertThat(message.getYearBefore()).isEqualTo(closed.get(0).getYearAfter());
            assertThat(message.getYearAfter().getLevelPct())
                    .isEqualTo(stream.results()
                            .of(Topics.SPECTRA)
                            .get("2003/paper")
                            .getPriorMeanPct());
        });
        assertThat(stream.read(Topics.YEAR_VERSIONS))
                .map(YearVersion::getVersion)
                .containsExactly(1, 2);
    }

    private static List<Observation> revised(List<Observation> year, int first) {
        return year.stream()
                .filter(Counts.class::isInstance)
                .skip(first)
                .limit(20)
                .map(it -> Sketch.revised(it, 1.001, Sketch.later(1)))
                .toList();
    }

    private static String heading(AlertMessage message) {
        return String.join(" ", message.getId(), message.getKind(), message.getType(), message.getStatus());
    }

    private List<AlertMessage> after(List<Observation> records) {
        stream.send(records);
        stream.settle();
        stream.pass(Duration.ofMinutes(1));
        return stream.read(Topics.ALERTS);
    }

    private static List<Observation> simulated(Scenario scenario, Instant from, Instant to) {
        return new Simulation(ANALYSIS, scenario)
                .observations(new Span(from, to))
                .toList();
    }
}
