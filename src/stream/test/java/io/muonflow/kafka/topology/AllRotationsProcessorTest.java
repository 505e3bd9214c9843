package io.muonflow.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.RotationYear;
import io.muonflow.config.Configuration;
import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.StateStores;
import io.muonflow.kafka.state.StoreDefinition;
import io.muonflow.kafka.state.SummarySerde;
import io.muonflow.method.Analysis;
import io.muonflow.method.CorrectedRotation;
import io.muonflow.monitor.MonitorSummary;
import io.muonflow.monitor.MonitoredRotation;
import io.muonflow.monitor.Monitoring;
import io.muonflow.observation.Observations;
import io.muonflow.simulation.ForbushDecrease;
import io.muonflow.simulation.Scenario;
import io.muonflow.simulation.Simulation;
import io.muonflow.testing.Analyses;
import io.muonflow.yearly.RotationSummary;
import io.muonflow.yearly.YearResult;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;

class AllRotationsProcessorTest {
    private static final Analysis ANALYSIS = Analyses.of("");
    private static final Serde<RotationSummary> CURRENT =
            new SummarySerde<>(RotationSummary.class, ANALYSIS.fingerprint());

    @Test
    void summariesOfTwoConfigurationsAreNeverUsedTogether() {
        Serde<RotationSummary> earlier = new SummarySerde<>(RotationSummary.class, "0123456789abcdef");
        StoreDefinition<Rotation, RotationSummary> written =
                StateStores.sortedRotations(Serdes.serdeFrom(earlier.serializer(), CURRENT.deserializer()));
        MockProcessorContext<RotationYear, StageOutput<YearResult>> context =
                Contexts.with(written, StateStores.YEAR_MARKS, StateStores.YEAR_AMENDMENTS);
        Stream.of(firstRotationOf(2003), firstRotationOf(2004))
                .forEach(it -> written.in(context).put(it.key(), it.value()));
        var unfolding = UnfoldProcessor.supplier(CURRENT, ANALYSIS).get();
        unfolding.init(context);

        unfolding.process(input(firstRotationOf(2003)));
        unfolding.process(input(firstRotationOf(2004).withValue(null)));
        Contexts.tick(context, 60_000);
        assertThat(context.forwarded()).isEmpty();

        unfolding.process(input(firstRotationOf(2004)));
        Contexts.tick(context, 120_000);
        assertThat(context.forwarded()).isNotEmpty();
    }

    @Test
    void theNewestEventsDoNotWaitForOlderRotationsToBeComputedAgain() {
        Serde<MonitorSummary> current = new SummarySerde<>(MonitorSummary.class, ANALYSIS.fingerprint());
        Serde<MonitorSummary> earlier = new SummarySerde<>(MonitorSummary.class, "0123456789abcdef");
        var written = StateStores.monitoredRotations(Serdes.serdeFrom(earlier.serializer(), current.deserializer()));
        MockProcessorContext<String, StageOutput<Monitoring>> context =
                Contexts.with(written, StateStores.MONITOR_MARKS, StateStores.MONITOR_AMENDMENTS);
        Rotation last = new Rotation(2315);
        Instant onset = last.span().start().plus(Duration.ofDays(12));
        Observations observed = new Observations();
        new Simulation(ANALYSIS, Scenario.of(3).withDecreasesPerYear(0).with(new ForbushDecrease(onset, 5)))
                .observations(last.span())
                .forEach(observed::add);
        MonitorSummary summary = new MonitoredRotation(
                        new CorrectedRotation(last, observed, ANALYSIS.method()), ANALYSIS)
                .summary(ANALYSIS.method().network());
        List.of(new Rotation(2313), last)
                .forEach(rotation -> written.in(context).put(rotation, summary));
        var detecting = DetectProcessor.supplier(
                        current, ANALYSIS, Configuration.defaults().delivery())
                .get();
        detecting.init(context);

        detecting.process(new Record<>("", new StageInput.Data<>(last, summary), 0));
        Contexts.tick(context, Driver.NOW.toEpochMilli());
        Contexts.tick(context, Driver.NOW.toEpochMilli() + 60_000);

        assertThat(context.forwarded())
                .filteredOn(sent -> sent.record().value() instanceof StageOutput.Result)
                .singleElement()
                .satisfies(sent -> {
                    assertThat(sent.record().key()).isEqualTo(DetectProcessor.NEWEST_EVENTS);
                    Monitoring newest =
                            ((StageOutput.Result<Monitoring>) sent.record().value()).value();
                    assertThat(newest.findings().get(last).events()).isNotEmpty();
                });
        assertThat(StateStores.MONITOR_MARKS.in(context).get("all").state()).isEqualTo(DirtyMark.State.DIRTY);
    }

    @Test
    void slowYearsAreUnfoldedOneATickAndStayMarkedUntilTheLast() {
        AtomicBoolean slow = new AtomicBoolean();
        Analysis slowOnce = Traps.analysis(
                () -> {},
                () -> await().pollDelay(Duration.ofMillis(slow.getAndSet(false) ? 501 : 0))
                        .until(() -> true));
        MockProcessorContext<RotationYear, StageOutput<YearResult>> context = Contexts.with(
                StateStores.sortedRotations(CURRENT), StateStores.YEAR_MARKS, StateStores.YEAR_AMENDMENTS);
        var unfolding = UnfoldProcessor.supplier(CURRENT, slowOnce).get();
        unfolding.init(context);
        for (int year = 2003; year <= 2005; year++) {
            unfolding.process(input(firstRotationOf(year)));
        }
        Contexts.tick(context, 10);
        assertThat(context.forwarded()).as("they wait for a pause").isEmpty();

        for (int tick = 1; tick <= 3; tick++) {
            slow.set(true);
            Contexts.tick(context, 60_000);
            assertThat(context.forwarded())
                    .filteredOn(sent -> sent.record().value() instanceof StageOutput.Result)
                    .hasSize(tick);
            assertThat(StateStores.YEAR_MARKS.in(context).get("all").state())
                    .isEqualTo(tick < 3 ? DirtyMark.State.DIRTY : DirtyMark.State.CLEAN);
        }
    }

    @Test
    void aSummaryReadsBackEqualSoThatARepeatedOneIsSeenAsSuch() {
        RotationSummary summary = firstRotationOf(2003).value();

        assertThat(CURRENT.deserializer().deserialize("", CURRENT.serializer().serialize("", summary)))
                .isEqualTo(summary);
    }

    private static Record<Rotation, RotationSummary> firstRotationOf(int year) {
        Rotation rotation = new RotationYear(year).firstRotation();
        Observations observed = new Observations();
        new Simulation(ANALYSIS, Scenario.of(1)).observations(rotation.span()).forEach(observed::add);
        return new Record<>(
                rotation,
                RotationSummary.of(new CorrectedRotation(rotation, observed, ANALYSIS.method()), ANALYSIS),
                0);
    }

    private static Record<String, StageInput<Rotation, RotationSummary>> input(
            Record<Rotation, RotationSummary> summary) {
        return new Record<>("", new StageInput.Data<>(summary.key(), summary.value()), 0);
    }
}
