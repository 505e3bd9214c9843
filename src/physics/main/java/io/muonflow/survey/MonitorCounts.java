package io.muonflow.survey;

import io.muonflow.atmosphere.CorrectedHour;
import io.muonflow.calendar.HourGrid;
import io.muonflow.calendar.Utc;
import io.muonflow.health.ConsecutiveHoursCheck;
import io.muonflow.health.Notice;
import io.muonflow.health.NoticeCollector;
import io.muonflow.method.Method;
import io.muonflow.station.Direction;
import io.muonflow.statistics.OrderStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One monitor's counts on a grid of hours, without those of a counter that is dead or sticks. */
final class MonitorCounts {
    /** A running mean needs this many hours. */
    private static final int LEAST_MEAN_HOURS = 12;

    private final ChannelSensitivity channel;
    private final HourGrid grid;
    private final double[] counts;
    private final double[] runningMeans;
    private final NoticeCollector collector;

    /** Takes the monitor's records, in time order. */
    MonitorCounts(ChannelSensitivity channel, List<CorrectedHour> records, HourGrid grid, Method method) {
        this.channel = channel;
        this.grid = grid;
        counts = new double[grid.size()];
        Arrays.fill(counts, Double.NaN);
        double[] reported = counts.clone();
        Direction direction = channel.channel().direction();
        for (CorrectedHour record : records) {
            int hour = grid.indexOf(record.time());
            counts[hour] = record.uncorrected().get(direction);
            reported[hour] = record.reported().perHour().get(direction);
        }
        runningMeans = new double[grid.days()];
        collector = new NoticeCollector(grid, code(), null);
        screen(reported, method);
    }

    /** Day by day, since a dead counter is one that is far below the mean of the days before. */
    private void screen(double[] reported, Method method) {
        ConsecutiveHoursCheck dead = new ConsecutiveHoursCheck(collector, Notice.Kind.DEAD, 1);
        ConsecutiveHoursCheck stuck = new ConsecutiveHoursCheck(
                collector, Notice.Kind.STUCK, method.neutron().faults().stuckHours() - 1);
        List<OrderStatistics> days = new ArrayList<>();
        double last = Double.NaN;
        for (int day = 0; day < grid.days(); day++) {
            runningMeans[day] =
                    mean(days.subList(Math.max(0, day - method.conditions().meanDays()), day));
            int midnight = day * Utc.HOURS_IN_DAY;
            for (int hour = midnight; hour < midnight + Utc.HOURS_IN_DAY; hour++) {
                if (!Double.isNaN(counts[hour])) {
                    boolean isDead = dead.next(hour, method.health().isDead(counts[hour], runningMeans[day]));
                    if (stuck.next(hour, !isDead && reported[hour] == last) || isDead) {
                        leaveOut(hour);
                    }
                    last = reported[hour];
                }
            }
            days.add(new OrderStatistics(between(midnight, midnight + Utc.HOURS_IN_DAY)));
        }
        dead.finish();
        stuck.finish();
    }

    /** Each day stands in with its median, so that no spike moves the mean. */
    private static double mean(List<OrderStatistics> days) {
        double sum = 0;
        int hours = 0;
        for (OrderStatistics day : days) {
            sum += day.size() == 0 ? 0 : day.size() * day.median();
            hours += day.size();
        }
        return hours < LEAST_MEAN_HOURS ? Double.NaN : sum / hours;
    }

    String code() {
        return channel.channel().station();
    }

    ChannelSensitivity channel() {
        return channel;
    }

    /** NaN if there is none, as before the grid. */
    double at(int hour) {
        return hour < 0 ? Double.NaN : counts[hour];
    }

    /** The counts from one hour up to another, which is not included. */
    double[] between(int from, int until) {
        return Arrays.copyOfRange(counts, Math.max(0, from), Math.max(0, until));
    }

    /** Over the whole days before that of an hour; NaN if they have too few counts. */
    double runningMean(int hour) {
        return runningMeans[hour / Utc.HOURS_IN_DAY];
    }

    /** NaN unless both hours have a count. */
    double changePct(int from, int to) {
        return 100 * (at(to) / at(from) - 1);
    }

    void leaveOut(int hour) {
        counts[hour] = Double.NaN;
    }

    /** Of the whole grid. */
    List<Notice> notices() {
        return collector.notices();
    }
}
