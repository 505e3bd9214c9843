package io.muonflow.health;

import io.muonflow.atmosphere.CorrectedHour;
import io.muonflow.calendar.HourGrid;
import io.muonflow.health.Notice.Kind;
import io.muonflow.station.PerDirection;
import io.muonflow.statistics.Median;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Screens one station, hour by hour. It reads the counts before their temperature correction, so that a profile which
 * comes late changes no verdict.
 */
final class StationScreen {
    private final ScreenedStation result;
    private final List<ChannelScreen> channels;
    private final NoticeCollector notices;
    private final ConsecutiveHoursCheck dead;
    private final ConsecutiveHoursCheck frozen;
    private final BarometerScreen barometer;
    private final StationLevelScreen levels;
    private final DayOnDayChange daily = new DayOnDayChange();

    private PerDirection lastReported = PerDirection.ABSENT;
    private boolean readable;
    private double level = 1;

    /** The level's recent accepted changes. They decay at the rate at which the channels' shares adapt to them. */
    private double recentPct;

    StationScreen(ScreenedStation result, HourGrid grid, HealthRules rules, SkyWitness witness) {
        this.result = result;
        channels = result.station().channels().stream()
                .map(channel -> new ChannelScreen(channel, grid, rules, witness))
                .toList();
        notices = new NoticeCollector(grid, result.station().code(), null);
        dead = new ConsecutiveHoursCheck(notices, Kind.DEAD, 1);
        frozen = new ConsecutiveHoursCheck(notices, Kind.STUCK, rules.stuckHours() - 1);
        barometer = new BarometerScreen(rules, notices);
        levels = new StationLevelScreen(grid, rules, notices, barometer);
    }

    /**
     * The first pass over an hour. All stations must finish it before any calls {@link #screen}, which compares them.
     */
    void read(int hour) {
        CorrectedHour record = result.record(hour);
        readable = false;
        if (record == null || record.uncorrected().isEmpty()) {
            return;
        }
        boolean isDead = dead.next(hour, channels.stream().noneMatch(channel -> channel.isAlive(record)));
        boolean repeats =
                frozen.next(hour, !isDead && record.reported().perHour().equals(lastReported));
        lastReported = record.reported().perHour();
        if (isDead || repeats || barometer.isStuckAt(hour, record.reported())) {
            return;
        }
        for (ChannelScreen channel : channels) {
            channel.read(hour, record);
            readable |= !Double.isNaN(channel.count());
        }
        if (readable) {
            level = commonLevel();
            levels.read(hour, level);
        }
    }

    /** The Poisson-weighted mean of the channels that lie near their median. */
    private double commonLevel() {
        double median = medianLevel(false);
        median = Double.isNaN(median) ? medianLevel(true) : median;
        double sum = 0;
        double weight = 0;
        for (ChannelScreen channel : channels) {
            double ratio = channel.level() / median;
            if (!channel.isHeldBack() && 100 * Math.abs(ratio - 1) < channel.tolerancePct(channel.count() / ratio)) {
                sum += channel.count() * channel.level();
                weight += channel.count();
            }
        }
        if (weight > 0) {
            return sum / weight;
        }
        return Double.isNaN(median) ? level : median;
    }

    private double medianLevel(boolean heldBack) {
        double[] estimates = new double[channels.size()];
        Arrays.setAll(
                estimates,
                i -> channels.get(i).isHeldBack() == heldBack ? channels.get(i).level() : Double.NaN);
        return Median.of(estimates);
    }

    void screen(int hour, IntToDoubleFunction others) {
        if (!readable) {
            return;
        }
        int before = levels.lastAccepted();
        double gain = levels.screen(hour, others);
        if (levels.holdsLoneFall(hour)) {
            result.holdFall(hour, before);
        }
        if (levels.jumpedAt(hour)) {
            // Skip the channels, so that one garbled record gives one notice and not one for each channel.
            return;
        }
        recentPct *= 1 - 1 / ChannelScreen.MEMORY_HOURS;
        if (!Double.isNaN(gain)) {
            recentPct += before < 0 ? 0 : levels.changePct(before, hour);
            daily.add(hour, level * gain);
        }
        double dailyPct = daily.changePct();
        excuseLossCone(hour);
        for (ChannelScreen channel : channels) {
            result.use(hour, channel.direction(), gain * channel.screen(hour, level, recentPct, dailyPct));
        }
    }

    /** A loss cone, and its end, move several channels that look into it the same way. A fault strikes one. */
    private void excuseLossCone(int hour) {
        List<ChannelScreen> moved = new ArrayList<>(0);
        for (ChannelScreen channel : channels) {
            if (channel.couldShowLossCone(level)) {
                moved.add(channel);
            }
        }
        if (moved.size() < 2) {
            return;
        }
        moved.removeIf(channel -> !channel.facesLossCone(hour));
        for (ChannelScreen channel : moved) {
            if (moved.stream()
                            .filter(other -> other.offsetPct(level) * channel.offsetPct(level) > 0)
                            .count()
                    >= 2) {
                channel.excuse(hour);
            }
        }
    }

    double changePct(int from, int to) {
        return levels.changePct(from, to);
    }

    void forgetNotices() {
        collectors().forEach(NoticeCollector::clear);
    }

    /** The notices since {@link #forgetNotices}, and those that are still open. */
    Stream<Notice> finish() {
        dead.finish();
        frozen.finish();
        barometer.finish();
        levels.finish();
        channels.forEach(ChannelScreen::finish);
        return collectors().flatMap(collector -> collector.notices().stream());
    }

    private Stream<NoticeCollector> collectors() {
        return Stream.concat(Stream.of(notices), channels.stream().map(ChannelScreen::notices));
    }
}
