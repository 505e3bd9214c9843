package io.muonflow.server.delivery;

import io.muonflow.avro.WebhookStatus;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one courier has to report: how its last attempt went, how far it has come, and that it is still at work. */
final class DeliveryLog {
    /** An attempt by mail waits for several answers. */
    private static final Duration LONGEST_ATTEMPT = MessageTransport.TIMEOUT.multipliedBy(3);

    private final Duration interval;
    private final Consumer<WebhookStatus> reports;
    private WebhookStatus status;

    DeliveryLog(WebhookStatus status, Duration interval, Consumer<WebhookStatus> reports) {
        this.status = status;
        this.interval = interval;
        this.reports = reports;
    }

    /** Goes on from what another instance has reported meanwhile. */
    void resume(@Nullable WebhookStatus published) {
        if (published != null && published.getTime().isAfter(status.getTime())) {
            status = published;
        }
    }

    /** Where delivery goes on in a topic of messages, if that has been noted. */
    Optional<Long> offsetIn(Topic<?> topic) {
        return Optional.ofNullable(topic.equals(Topics.FAULTS) ? status.getFaultsOffset() : status.getAlertsOffset());
    }

    void goesOnAt(Topic<?> topic, long offset) {
        WebhookStatus.Builder moved = WebhookStatus.newBuilder(status);
        status = (topic.equals(Topics.FAULTS) ? moved.setFaultsOffset(offset) : moved.setAlertsOffset(offset)).build();
    }

    /** A null reason means that the message was taken. */
    void attempted(String id, @Nullable String reason) {
        report(withReason(reason).setMessage(id));
    }

    /** The failure of any other message stays, since that one has not arrived. */
    void clearFailureOf(String id) {
        if (status.getReason() != null && id.equals(String.valueOf(status.getMessage()))) {
            attempted(id, null);
        }
    }

    /** A failure of the courier's own. It is reported but not kept, since the next report shows that it is over. */
    void interrupted(String reason) {
        reports.accept(withReason(reason).setTime(Instant.now()).build());
    }

    void reportIfDue() {
        if (!Instant.now().isBefore(status.getTime().plus(interval))) {
            report();
        }
    }

    void report() {
        report(WebhookStatus.newBuilder(status));
    }

    private WebhookStatus.Builder withReason(@Nullable String reason) {
        return WebhookStatus.newBuilder(status)
                .setState(reason == null ? "ok" : "failing")
                .setReason(reason);
    }

    private void report(WebhookStatus.Builder next) {
        Instant now = Instant.now();
        status = next.setTime(now)
                .setNextReport(now.plus(interval.multipliedBy(2)).plus(LONGEST_ATTEMPT))
                .build();
        reports.accept(status);
    }
}
