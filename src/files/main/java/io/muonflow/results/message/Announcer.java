package io.muonflow.results.message;

import io.muonflow.avro.AlertMessage;
import io.muonflow.config.DeliverySettings;
import io.muonflow.config.Webhook;
import io.muonflow.results.Labels;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Decides whether a change is announced, and whether it should wake anybody. Unlike results, messages depend on the clock
 * and on what was said before.
 *
 * @param histories by id; the stream keeps them in a store, and a replay in memory
 */
public record Announcer(
        Map<String, AlertHistory> histories,
        DeliverySettings settings,
        String fingerprint,
        Consumer<AlertMessage> out) {
    /** Sends a message, unless the last one still holds. An empty draft retracts what was said, under this kind. */
    public void announce(String kind, String id, Optional<AlertDraft> draft, Instant now) {
        AlertHistory before = history(id);
        String gist = draft.map(AlertDraft::gist).orElse("");
        if (gist.equals(before.gist())) {
            return;
        }
        MessageType type = draft.isEmpty() ? MessageType.RETRACTION : typeOfChange(before.gist(), gist);
        AlertMessage.Builder message =
                draft.map(it -> it.message().apply(type)).orElseGet(() -> retraction(kind, id, before));
        AlertHistory after = new AlertHistory(
                before.sequence() + 1,
                gist,
                higher(before.highestLevel(), Objects.toString(message.getLevel(), "")),
                draft.filter(it -> now.isBefore(it.freshUntil()))
                        .map(AlertDraft::followedUntil)
                        .orElse(before.currentUntil()),
                message.getSimulated());
        message.setId(id)
                .setSequence(after.sequence())
                .setType(Labels.of(type))
                .setStatus(now.isBefore(after.currentUntil()) ? "current" : "archival")
                .setHighestLevel(after.highestLevel().isEmpty() ? null : after.highestLevel())
                .setIssued(now)
                .setSummary((after.simulated() ? "Simulated. " : "") + message.getSummary())
                .setHeadline((after.simulated() ? "Simulated. " : "") + message.getHeadline())
                .setFingerprint(fingerprint);
        histories.put(id, after);
        out.accept(message.build());
    }

    /** Whether something has been said, and not retracted. */
    public boolean hasAnnounced(String id) {
        return !history(id).gist().isEmpty();
    }

    AlertHistory history(String id) {
        return Objects.requireNonNullElse(histories.get(id), AlertHistory.NONE);
    }

    /** The answer to {@code alerts --test}. */
    public static AlertMessage testMessage(String id, String fingerprint, Instant now) {
        return AlertMessage.newBuilder()
                .setId(id)
                .setSequence(1)
                .setKind("test")
                .setType(Labels.of(MessageType.INITIAL))
                .setStatus("test")
                .setHeadline("Test")
                .setIssued(now)
                .setSummary("This is a test. Nothing has been observed.")
                .setSimulated(false)
                .setFingerprint(fingerprint)
                .build();
    }

    private static MessageType typeOfChange(String gistBefore, String gist) {
        if (gistBefore.isEmpty()) {
            return MessageType.INITIAL;
        }
        return gist.equals(AlertDraft.ENDED) ? MessageType.END : MessageType.UPDATE;
    }

    private static AlertMessage.Builder retraction(String kind, String id, AlertHistory before) {
        return AlertMessage.newBuilder()
                .setKind(kind)
                .setHeadline("Retracted: " + id)
                .setSummary(id + " is retracted: with the records as they now stand, it does not hold.")
                .setSimulated(before.simulated());
    }

    private static String higher(String level, String other) {
        return Webhook.LEVELS.indexOf(other) > Webhook.LEVELS.indexOf(level) ? other : level;
    }
}
