package io.muonflow.server.web;

import io.muonflow.avro.ForbushEvent;
import io.muonflow.avro.HourConditions;
import io.muonflow.avro.SubjectStatus;
import io.muonflow.calendar.Utc;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ResultView;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the service and its sources are doing. */
final class StatusReplies {
    /** In a replay, the age of these subjects is measured from the newest replayed hour, not from the clock. */
    private static final Set<String> DATA_KINDS = Set.of("station", "channel", "input");

    record Status(
            String fingerprint,
            boolean ready,
            boolean inContact,
            long outdatedResults,
            boolean simulated,
            Instant time,
            @Nullable Instant replayTime,
            @Nullable Instant latestHour,
            String state,
            @Nullable ForbushEvent event,
            List<SubjectStatus> subjects,
            List<String> credits) {}

    private StatusReplies() {}

    static Status status(Backend backend, ServiceHealth health) {
        ResultView view = backend.view();
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        List<SubjectStatus> byClock = health.subjects(now);
        Optional<Instant> replayTime = health.isReplay() ? endOfNewestHour(byClock) : Optional.empty();
        List<SubjectStatus> subjects = Stream.concat(
                        replayTime.map(health::subjects).orElse(byClock).stream()
                                .filter(StatusReplies::isData),
                        byClock.stream().filter(subject -> !isData(subject)))
                .toList();
        Optional<HourConditions> latest = view.last(Topics.CONDITIONS);
        Optional<ForbushEvent> event = view.last(Topics.EVENTS).filter(last -> last.getEnd() == null);
        boolean current = health.isReady()
                && health.isInContact()
                && view.outdated() == 0
                && !heartbeatHasStopped(subjects)
                && latest.filter(hour -> isRecent(hour, subjects)).isPresent();
        String state = event.map(ForbushEvent::getLevel)
                .or(() -> latest.map(HourConditions::getState))
                .filter(known -> current)
                .map(CharSequence::toString)
                .orElse("unknown");
        return new Status(
                view.fingerprint(),
                health.isReady(),
                health.isInContact(),
                view.outdated(),
                view.hasSimulated(),
                now,
                replayTime.orElse(null),
                latest.map(HourConditions::getTime).orElse(null),
                state,
                event.filter(known -> health.isReady()).orElse(null),
                subjects,
                view.credits(backend.analysis().method().network()));
    }

    private static boolean heartbeatHasStopped(List<SubjectStatus> subjects) {
        return subjects.stream()
                .filter(subject -> "stream".contentEquals(subject.getKind()) && isLate(subject))
                .anyMatch(subject -> subject.getLastRecord() != null);
    }

    /** Whether some station is not late, and the conditions have come as far as it has, or to the hour before. */
    private static boolean isRecent(HourConditions latest, List<SubjectStatus> subjects) {
        return stations(subjects)
                .filter(station -> !isLate(station))
                .anyMatch(station -> !latest.getTime().plus(Utc.HOUR).isBefore(station.getLastRecord()));
    }

    private static boolean isLate(SubjectStatus subject) {
        return "late".contentEquals(subject.getState());
    }

    private static Optional<Instant> endOfNewestHour(List<SubjectStatus> subjects) {
        return stations(subjects)
                .map(station -> station.getLastRecord().plus(Utc.HOUR))
                .max(Comparator.naturalOrder());
    }

    private static Stream<SubjectStatus> stations(List<SubjectStatus> subjects) {
        return subjects.stream().filter(subject -> "station".contentEquals(subject.getKind()));
    }

    private static boolean isData(SubjectStatus subject) {
        return DATA_KINDS.contains(subject.getKind().toString());
    }
}
