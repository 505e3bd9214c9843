package io.muonflow.results.message;

import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.ForbushEvent;
import io.muonflow.avro.LaterDecrease;
import io.muonflow.conditions.NeutronRules;
import io.muonflow.config.DeliverySettings;
import io.muonflow.config.Webhook;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a Forbush decrease into words that a forecaster can act on. */
public final class DecreaseDrafts {
    private static final String KIND = "forbush";
    private static final String NO_WIND = " no-wind";

    private static final String UNCONFIRMED = "unconfirmed";
    private static final double MUON_GV = 60;
    private static final int MOST_NAMED = 6;

    /** A growing fall is reported in steps of this size, and not every hour. */
    private static final double PEAK_STEP_PCT = 0.5;

    private DecreaseDrafts() {}

    /** A null event has been withdrawn. Solar wind that comes later is worth an update only while the event is current. */
    public static void announce(Announcer announcer, String id, @Nullable ForbushEvent event, Instant now) {
        if (event == null) {
            announcer.announce(KIND, id, Optional.empty(), now);
            return;
        }
        AlertDraft draft = draft(event, announcer.settings());
        String said = announcer.history(id).gist();
        boolean windIsNews = said.endsWith(NO_WIND) && now.isBefore(draft.freshUntil());
        if (windIsNews || !said.replace(NO_WIND, "").equals(gist(event))) {
            announcer.announce(KIND, id, Optional.of(draft), now);
        }
    }

    private static AlertDraft draft(ForbushEvent event, DeliverySettings settings) {
        String gist = gist(event) + (event.getBzNt() == null && event.getSpeedKmS() == null ? NO_WIND : "");
        return AlertDraft.activeAt(
                event.getLastActive(),
                gist,
                settings,
                type -> AlertMessage.newBuilder()
                        .setKind(KIND)
                        .setLevel(event.getLevel())
                        .setHeadline(headline(event))
                        .setSummary(summary(event))
                        .setLink(settings.linkTo("alerts/" + event.getId()))
                        .setSimulated(event.getSimulated())
                        .setEvent(event));
    }

    private static String gist(ForbushEvent event) {
        long peakSteps = (long) (event.getPeakFallPct() / PEAK_STEP_PCT);
        return event.getLevel() + " " + event.getOnset() + " " + peakSteps + " " + event.getEnd()
                + (isUnconfirmed(event) ? " " + UNCONFIRMED : "")
                + event.getLaterDecreases().stream()
                        .map(later -> " then " + later.getLevel())
                        .collect(Collectors.joining());
    }

    private static String headline(ForbushEvent event) {
        String heading = "Forbush decrease, " + level(event);
        if (event.getEnd() != null) {
            return heading + ": ended";
        }
        return latestDecrease(event)
                .map(later -> heading + ": a further decrease since " + Words.time(later.getFallStart()))
                .orElseGet(() -> heading + ": " + peak(event.getPeakFallPct(), event.getPeakFall10gvPct(), event));
    }

    private static String summary(ForbushEvent event) {
        List<String> sentences = new ArrayList<>();
        sentences.add("Forbush decrease, " + level(event) + ": the cosmic-ray density has fallen by up to "
                + peak(event.getPeakFallPct(), event.getPeakFall10gvPct(), event) + " since "
                + Words.time(Objects.requireNonNullElse(event.getFallStart(), event.getOnset())) + ", as seen by "
                + witnesses(event) + ".");
        latestDecrease(event)
                .ifPresent(later -> sentences.add((event.getLaterDecreases().size() == 1 ? "A second" : "A further")
                        + " decrease began at " + Words.time(later.getFallStart()) + ", and has reached "
                        + peak(later.getPeakFallPct(), later.getPeakFall10gvPct(), event) + ", the level of "
                        + withArticle(later.getLevel()) + "."));
        if (event.getEnd() != null) {
            sentences.add("It ended at " + Words.time(event.getEnd()) + ".");
        }
        reasonForLevel(event).ifPresent(sentences::add);
        sentences.add(solarWind(event));
        return String.join(" ", sentences);
    }

    private static Optional<String> reasonForLevel(ForbushEvent event) {
        if (isUnconfirmed(event)) {
            return Optional.of(
                    "It stays a watch, whatever its size, until it is confirmed: one station alone saw a sudden"
                            + " fall, which may yet be a fault of its detector.");
        }
        if (event.getLevelFallPct() == null || event.getLevelThresholdPct() == null) {
            return Optional.empty();
        }
        String doubled = switch (String.valueOf(event.getLevelBasis())) {
            case "one-station" -> " The thresholds are raised, since it rests on one station.";
            case "one-monitor" -> " The thresholds are raised, since it rests on one neutron monitor.";
            case "uncorrected" -> " The thresholds are raised, since the counts are not corrected for temperature.";
            case "confirmed-station" -> " Neutron monitors confirm what the one muon station sees.";
            default -> "";
        };
        String level = event.getLevel().toString();
        String next = event.getNextThresholdPct() == null
                ? ""
                : "; " + withArticle(Webhook.LEVELS.get(Webhook.LEVELS.indexOf(level) + 1)) + " needs "
                        + threshold(event.getNextThresholdPct());
        return Optional.of(Words.format(
                "It became %s at %s, when a fall of %.2f%% at %.0f GV passed %s%s.%s",
                withArticle(level),
                Words.time(levelTime(event)),
                event.getLevelFallPct(),
                levelGv(event),
                threshold(event.getLevelThresholdPct()),
                next,
                doubled));
    }

    /** The event holds the wind of the hour in which it reached its level. */
    private static String solarWind(ForbushEvent event) {
        List<String> parts = new ArrayList<>();
        if (event.getBNt() != null && event.getBzGsmNt() != null) {
            parts.add(Words.format("|B| %.1f nT, Bz %+.1f nT in GSM", event.getBNt(), event.getBzGsmNt()));
        }
        if (event.getSpeedKmS() != null) {
            parts.add(Words.format("speed %.0f km/s", event.getSpeedKmS()));
        }
        String hour = Words.time(levelTime(event));
        return parts.isEmpty()
                ? "No solar wind has come for " + hour + "."
                : "Solar wind at " + hour + ": " + String.join(", ", parts) + ".";
    }

    /** The size at the rigidity that the level was judged at, and at the other too if that was measured. */
    private static String peak(double muonsPct, @Nullable Double at10GvPct, ForbushEvent event) {
        String muons = Words.format("%.1f%% at %.0f GV", muonsPct, restsOnMonitors(event) ? MUON_GV : levelGv(event));
        if (at10GvPct == null) {
            return muons;
        }
        String monitors = Words.format("%.1f%% at 10 GV", at10GvPct);
        return restsOnMonitors(event) ? monitors : muons + " (" + monitors + ")";
    }

    private static String witnesses(ForbushEvent event) {
        List<CharSequence> codes = event.getStations();
        if (codes.size() > MOST_NAMED) {
            return codes.size() + (restsOnMonitors(event) ? " neutron monitors" : " stations");
        }
        String kind = codes.size() == 1 ? "the neutron monitor " : "the neutron monitors ";
        return (restsOnMonitors(event) ? kind : "") + Words.list(codes);
    }

    private static Instant levelTime(ForbushEvent event) {
        return Stream.of(event.getFirstAlert(), event.getFirstWarning())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(event.getOnset());
    }

    private static Optional<LaterDecrease> latestDecrease(ForbushEvent event) {
        return event.getLaterDecreases().stream().reduce((earlier, later) -> later);
    }

    private static String level(ForbushEvent event) {
        return (isUnconfirmed(event) ? UNCONFIRMED + " " : "") + event.getLevel();
    }

    private static boolean isUnconfirmed(ForbushEvent event) {
        return UNCONFIRMED.equals(String.valueOf(event.getLevelBasis()));
    }

    private static boolean restsOnMonitors(ForbushEvent event) {
        return levelGv(event) == NeutronRules.REFERENCE_GV;
    }

    private static double levelGv(ForbushEvent event) {
        return Objects.requireNonNullElse(event.getLevelRigidityGv(), MUON_GV);
    }

    private static String withArticle(CharSequence level) {
        return ("alert".contentEquals(level) ? "an " : "a ") + level;
    }

    private static String threshold(double pct) {
        return Words.format("%.2f", pct).replaceFirst("\\.?0+$", "") + "%";
    }
}
