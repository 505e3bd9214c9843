package io.muonflow.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.muonflow.kafka.state.DirtyMark;
import io.muonflow.kafka.state.StateStores;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;

/** When a dirty key is computed, on a clock that the test sets. */
class RecomputeSchedulerTest {
    private static final Duration LIVE = Duration.ofMillis(1);
    private static final Duration BACKFILL = Duration.ofMillis(700);

    private final MockProcessorContext<String, String> context = Contexts.with(StateStores.YEAR_MARKS);
    private final List<String> computed = new ArrayList<>();
    private final RecomputeScheduler<String> scheduler = start("fingerprint");

    @Test
    void liveDataIsComputedAndCommittedWithinTwoTicks() {
        arrive(0, "today", LIVE);

        assertThat(computedAt(10)).isEmpty();
        assertThat(computedAt(20)).containsExactly("today");
        assertThat(context.committed()).isTrue();
        assertThat(context.scheduledPunctuators().get(0).cancelled())
                .as("an idle task stops ticking")
                .isTrue();
    }

    @Test
    void aBackfillIsWaitedForThroughTheGapsBetweenItsCommits() {
        arrive(0, "reached", BACKFILL);
        assertThat(computedAt(600)).isEmpty();
        arrive(600, "reached", BACKFILL);
        assertThat(computedAt(1_990)).isEmpty();

        assertThat(computedAt(2_000)).containsExactly("reached");
    }

    @Test
    void whatABackfillHasPassedAndWhatIsLiveAreComputedWhileItGoesOn() {
        arrive(0, "reached", BACKFILL);
        arrive(0, "passed", BACKFILL);
        arrive(690, "reached", BACKFILL);
        arrive(690, "urgent", LIVE);

        assertThat(computedAt(690)).isEmpty();
        assertThat(computedAt(700)).containsExactly("urgent");
        assertThat(computedAt(1_500)).containsExactly("passed");
    }

    @Test
    void whatAFasterTopicHasReachedWaitsForTheSlowerOneButNotForEver() {
        arrive(0, "2017", BACKFILL);
        for (int year = 1998; year < 2013; year++) {
            long nowMs = 2_000L * (year - 1998);
            arrive(nowMs, Integer.toString(year), Duration.ofSeconds(3));
            assertThat(computedAt(nowMs + 1_990)).doesNotContain("2017");
        }
        arrive(30_000, "2013", BACKFILL);

        assertThat(computedAt(30_000)).containsExactly("2017");
    }

    @Test
    void aBacklogThatComesOneRecordATickIsComputedOnce() {
        for (long nowMs = 0; nowMs < 5_000; nowMs += 100) {
            arrive(nowMs, "behind", LIVE);
            assertThat(computedAt(nowMs + 90)).isEmpty();
        }

        assertThat(computedAt(5_100)).containsExactly("behind");
    }

    @Test
    void aKeyThatWasSlowToComputeRestsBeforeItIsComputedAgain() {
        RecomputeScheduler<String> slow =
                new RecomputeScheduler<>(context, StateStores.YEAR_MARKS, "any", key -> false, key -> {
                    await().pollDelay(Duration.ofMillis(50)).until(() -> true);
                    computed.add(key);
                    return DirtyMark.State.CLEAN;
                });
        context.setCurrentSystemTimeMs(0);
        slow.markDirty("large", Pause.NONE);
        assertThat(computedAt(10)).containsExactly("large");

        slow.markDirty("large", Pause.NONE);
        assertThat(computedAt(100)).isEmpty();
        assertThat(computedAt(4_010)).containsExactly("large");
    }

    @Test
    void whatIsLiveGoesBeforeABacklogAndIsCommittedWithoutIt() {
        arrive(0, "backlog", LIVE);
        arrive(1, "urgent", LIVE);

        assertThat(computedAt(10)).isEmpty();
        assertThat(computedAt(20)).containsExactly("urgent");
        assertThat(context.committed()).isTrue();
        assertThat(computedAt(30)).as("the thread reads first").isEmpty();
        assertThat(computedAt(10_000)).containsExactly("backlog");
    }

    @Test
    void aBacklogDoesNotStartWhileALiveKeyWaitsForItsPause() {
        arrive(0, "backlog", Duration.ZERO);
        arrive(0, "urgent", LIVE);

        assertThat(computedAt(10)).isEmpty();
        assertThat(computedAt(20)).containsExactly("urgent");
    }

    @Test
    void aBacklogThatFillsATickLeavesTheThreadToItsInputWhileRecordsCome() {
        RecomputeScheduler<String> slow =
                new RecomputeScheduler<>(context, StateStores.YEAR_MARKS, "any", "urgent"::equals, key -> {
                    await().pollDelay(Duration.ofMillis(key.equals("first") ? 501 : 0))
                            .until(() -> true);
                    computed.add(key);
                    return DirtyMark.State.CLEAN;
                });
        context.setCurrentSystemTimeMs(0);
        Stream.of("first", "second").forEach(key -> slow.markDirty(key, Pause.NONE));
        long startNanos = System.nanoTime();
        assertThat(computedAt(10)).containsExactly("first");
        long leftMs = 10 + Duration.ofNanos(System.nanoTime() - startNanos).toMillis();

        ThreadInput.noteRecord();
        assertThat(computedAt(leftMs + 100)).isEmpty();
        slow.markDirty("urgent", Pause.NONE);
        assertThat(computedAt(leftMs + 110)).containsExactly("urgent");
        assertThat(computedAt(leftMs + 400))
                .as("no record has come since the last tick")
                .containsExactly("second");
    }

    @Test
    void noPauseIsLongerThanFourSeconds() {
        arrive(0, "huge", Duration.ofHours(1));

        assertThat(computedAt(3_990)).isEmpty();
        assertThat(computedAt(4_000)).containsExactly("huge");
    }

    @Test
    void aPauseThatIsLongEnoughGrowsNoFurther() {
        context.setCurrentSystemTimeMs(0);
        for (int records = 0; records < 10; records++) {
            scheduler.markDirty("all", new Pause(Duration.ofMillis(100), Duration.ofMillis(300)));
        }

        assertThat(computedAt(290)).isEmpty();
        assertThat(computedAt(300)).containsExactly("all");
    }

    @Test
    void aKeyThatNeverRestsIsStillComputed() {
        for (long nowMs = 0; nowMs < 30_000; nowMs += 500) {
            arrive(nowMs, "busy", BACKFILL);
            assertThat(computedAt(nowMs + 10)).isEmpty();
        }
        assertThat(computedAt(30_000)).containsExactly("busy");
    }

    @Test
    void aNewTaskTakesUpWhatIsDirtyOrWasComputedUnderAnotherConfiguration() {
        KeyValueStore<String, DirtyMark> marks = StateStores.YEAR_MARKS.in(context);
        marks.put("clean", new DirtyMark("new", DirtyMark.State.CLEAN));
        marks.put("dirty", new DirtyMark("new", DirtyMark.State.DIRTY));
        marks.put("failed", new DirtyMark("new", DirtyMark.State.FAILED));
        marks.put("outdated", new DirtyMark("old", DirtyMark.State.CLEAN));

        start("new");

        assertThat(computedAt(10)).containsExactly("dirty", "failed", "outdated");
    }

    private RecomputeScheduler<String> start(String fingerprint) {
        return new RecomputeScheduler<>(context, StateStores.YEAR_MARKS, fingerprint, "urgent"::equals, key -> {
            computed.add(key);
            return DirtyMark.State.CLEAN;
        });
    }

    private void arrive(long nowMs, String key, Duration pause) {
        context.setCurrentSystemTimeMs(nowMs);
        scheduler.markDirty(key, new Pause(pause, Duration.ofDays(1)));
    }

    private List<String> computedAt(long nowMs) {
        computed.clear();
        Contexts.tick(context, nowMs);
        return computed;
    }
}
