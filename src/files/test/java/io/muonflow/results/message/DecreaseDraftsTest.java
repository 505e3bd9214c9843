package io.muonflow.results.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.ForbushEvent;
import io.muonflow.avro.LaterDecrease;
import io.muonflow.calendar.Utc;
import io.muonflow.config.Configuration;
import io.muonflow.config.DeliverySettings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What is said of a decrease, and when. */
class DecreaseDraftsTest {
    private static final Instant ONSET = Instant.parse("2024-05-10T16:00:00Z");
    private static final Instant NOW = ONSET.plus(Utc.HOUR);

    private final Map<String, AlertHistory> histories = new HashMap<>();

    @Test
    void itSaysWhenTheFallBeganWhyThisLevelAndWhatTheWindWas() {
        AlertMessage message = announce(watch().setBNt(13.0).setBzGsmNt(-5.0).setSpeedKmS(702.4), NOW)
                .orElseThrow();

        assertThat(message.getSummary().toString())
                .contains("1.6% at 60 GV since 2024-05-10 12:00 UTC", "passed 1%; a warning needs 2%", "one station")
                .contains("|B| 13.0 nT, Bz -5.0 nT in GSM, speed 702 km/s");
        assertThat(message.getLink()).hasToString("https://muons.example.org/#/alerts/forbush-2024-05-10");
    }

    @Test
    void aDecreaseSeenByMonitorsIsGivenAtTenGigavolts() {
        var seen = watch().setLevelBasis("one-monitor")
                .setStations(List.of("OULU"))
                .setLevelRigidityGv(10.0)
                .setPeakFall10gvPct(7.3);

        assertThat(announce(seen, NOW).orElseThrow().getSummary().toString())
                .contains("7.3% at 10 GV", "the neutron monitor ")
                .doesNotContain("60 GV");
    }

    @Test
    void muonsAreGivenAtTheConfiguredRigidity() {
        assertThat(announce(watch().setLevelRigidityGv(50.0), NOW)
                        .orElseThrow()
                        .getSummary()
                        .toString())
                .contains("1.6% at 50 GV")
                .doesNotContain("60 GV", "monitor");
    }

    @Test
    void anUnconfirmedWatchSaysSoAndItsConfirmationIsNews() {
        assertThat(announce(watch().setLevelBasis("unconfirmed"), NOW)
                        .orElseThrow()
                        .getSummary()
                        .toString())
                .contains("unconfirmed watch", "may yet be a fault");
        assertThat(announce(watch(), NOW)).isPresent();
    }

    @Test
    void aSecondDecreaseIsAnnouncedThoughItIsSmallerThanTheFirst() {
        announce(watch(), NOW);
        Instant later = ONSET.plus(Duration.ofHours(20));
        var twice = watch().setLaterDecreases(List.of(new LaterDecrease(later, later, "watch", 1.1, null)));

        assertThat(announce(twice, NOW).orElseThrow().getSummary().toString())
                .contains("A second decrease began at 2024-05-11 12:00 UTC");
        assertThat(announce(twice, NOW)).isEmpty();
    }

    @Test
    void windThatComesLaterIsAnUpdateOnlyWhileTheDecreaseIsCurrent() {
        announce(watch(), NOW);

        assertThat(announce(watch().setSpeedKmS(700.0), NOW.plus(Duration.ofDays(20))))
                .isEmpty();
        assertThat(announce(watch().setSpeedKmS(700.0), NOW)).isPresent();
    }

    @Test
    void whatTheFirstReleaseAnnouncedIsNotSaidAgain() {
        histories.put(
                "forbush-2024-05-10", new AlertHistory(1, "watch 2024-05-10T16:00:00Z 3 null", "watch", NOW, false));

        assertThat(announce(watch(), NOW)).isEmpty();
        assertThat(announce(watch().setSpeedKmS(700.0), NOW)).isEmpty();
    }

    private Optional<AlertMessage> announce(ForbushEvent.Builder event, Instant now) {
        List<AlertMessage> messages = new ArrayList<>();
        DeliverySettings settings = Configuration.defaults().delivery().servedAt("https://muons.example.org/");
        DecreaseDrafts.announce(
                new Announcer(histories, settings, "", messages::add), "forbush-2024-05-10", event.build(), now);
        return messages.stream().findFirst();
    }

    private static ForbushEvent.Builder watch() {
        return ForbushEvent.newBuilder()
                .setId("forbush-2024-05-10")
                .setOnset(ONSET)
                .setFallStart(ONSET.minus(Duration.ofHours(4)))
                .setLevel("watch")
                .setPeakFallPct(1.6)
                .setPeakTime(ONSET)
                .setLastActive(ONSET)
                .setSimulated(false)
                .setFallPct(1.6)
                .setStations(List.of("SMS"))
                .setOneStation(true)
                .setUncorrected(false)
                .setLevelBasis("one-station")
                .setLevelFallPct(1.6)
                .setLevelRigidityGv(60.0)
                .setLevelThresholdPct(1.0)
                .setNextThresholdPct(2.0)
                .setRevision(1)
                .setFingerprint("");
    }
}
