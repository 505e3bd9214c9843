package io.muonflow.survey;

import io.muonflow.alert.Fall;
import io.muonflow.alert.ForbushRules;
import io.muonflow.alert.LevelGrounds;
import io.muonflow.alert.Thresholds;
import io.muonflow.conditions.NeutronRules;
import io.muonflow.method.Method;
import io.muonflow.statistics.HourlyMemo;
import io.muonflow.statistics.Median;
import io.muonflow.statistics.OrderStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrix4;
import org.ejml.dense.fixed.CommonOps_DDF4;

/**
 * The monitors' fall: the survey's fit to each monitor's recent counts against its own baseline. It needs neither a
 * running mean nor an offset, so a new network has one within a day, and monitors may come and go.
 */
final class MonitorFalls {
    /** The fall is never more than this share of the monitors see by themselves. So a few faulty ones make none. */
    private static final double WITNESS_SHARE = 0.3;

    private final List<MonitorCounts> monitors;
    private final MonitorNoise noise;
    private final HourlyMemo<double[]> accepted;
    private final ForbushRules windows;
    private final NeutronRules rules;
    private final Thresholds thresholds;
    private final double muonReferenceGv;

    /** Takes each hour's counts by monitor, with NaN for those that are absent or held back. */
    MonitorFalls(List<MonitorCounts> monitors, MonitorNoise noise, HourlyMemo<double[]> accepted, Method method) {
        this.monitors = monitors;
        this.noise = noise;
        this.accepted = accepted;
        windows = method.forbush();
        rules = method.neutron();
        NeutronRules.Levels levels = rules.levels();
        thresholds =
                new Thresholds(NeutronRules.REFERENCE_GV, levels.watchPct(), levels.warningPct(), levels.alertPct());
        muonReferenceGv = method.pairing().densityReferenceGv();
    }

    /** Empty if no monitor has both windows. */
    Optional<Fall> at(int hour) {
        double[] recent = means(hour + 1 - windows.recentHours(), hour, windows.recentHours());
        double[] baseline = means(
                hour - windows.baselineFromHours(), hour - windows.baselineToHours(), windows.leastBaselineHours());
        List<StationReading> changes = new ArrayList<>(monitors.size());
        List<String> codes = new ArrayList<>(monitors.size());
        int last = 0;
        for (int monitor = 0; monitor < monitors.size(); monitor++) {
            double changePct = 100 * (recent[monitor] / baseline[monitor] - 1);
            if (!Double.isNaN(changePct)) {
                changes.add(StationReading.of(reading(monitor, hour, changePct)));
                codes.add(monitors.get(monitor).code());
                last = monitor;
            }
        }
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        RobustSkyFit fit = new RobustSkyFit(changes, rules.model());
        double index = fit.value(SkyTerm.INDEX);
        double fallPct = changes.size() == 1 ? -fit.value(SkyTerm.DENSITY) : witnessedPct(fit);
        LevelGrounds grounds = changes.size() == 1
                ? loneGrounds(fallPct, monitors.get(last), hour)
                : new LevelGrounds(LevelGrounds.Basis.MONITORS, fallPct, thresholds);
        double scaledPct = fallPct * StrictMath.pow(NeutronRules.REFERENCE_GV / muonReferenceGv, index);
        return Optional.of(new Fall(scaledPct, grounds.severity(), codes, false, null, fallPct, grounds));
    }

    /** By monitor; NaN for one with too few hours. */
    private double[] means(int first, int last, int leastHours) {
        double[] sums = new double[monitors.size()];
        int[] hours = new int[sums.length];
        for (int hour = Math.max(0, first); hour <= last; hour++) {
            double[] counts = accepted.at(hour);
            for (int monitor = 0; monitor < sums.length; monitor++) {
                if (!Double.isNaN(counts[monitor])) {
                    sums[monitor] += counts[monitor];
                    hours[monitor]++;
                }
            }
        }
        Arrays.setAll(sums, monitor -> hours[monitor] < leastHours ? Double.NaN : sums[monitor] / hours[monitor]);
        return sums;
    }

    /** The baseline spans a day, so only the recent hours respond to the anisotropy. */
    private ChannelReading reading(int monitor, int hour, double changePct) {
        ChannelSensitivity channel = monitors.get(monitor).channel();
        DMatrix4 firstOrder = new DMatrix4();
        for (int at = hour + 1 - windows.recentHours(); at <= hour; at++) {
            CommonOps_DDF4.addEquals(firstOrder, channel.coupling().row(at));
        }
        CommonOps_DDF4.divide(firstOrder, windows.recentHours());
        double sigmaPct = noise.sigmaPct(
                monitor, hour, windows.recentHours(), rules.errors().modelErrorPct());
        return new ChannelReading(channel, firstOrder, 0, changePct, sigmaPct);
    }

    private static double witnessedPct(RobustSkyFit fit) {
        double index = fit.value(SkyTerm.INDEX);
        ToDoubleFunction<ChannelReading> fallPct = own -> -own.isotropicPct(index);
        double[] ownPct = new double[fit.stations().size()];
        Arrays.setAll(ownPct, i -> fit.stations().get(i).mean(fallPct));
        return Math.min(-fit.value(SkyTerm.DENSITY), new OrderStatistics(ownPct).reachedBy(WITNESS_SHARE));
    }

    /**
     * A lone monitor has the higher thresholds of any lone station. A spike or a step is over within two hours, and a
     * decrease goes on, so the usual thresholds must also be passed without the steepest two hours.
     */
    private LevelGrounds loneGrounds(double fallPct, MonitorCounts monitor, int hour) {
        double[] counts = Arrays.stream(monitor.between(hour - windows.baselineFromHours(), hour + 1))
                .filter(count -> !Double.isNaN(count))
                .toArray();
        double steepest = 0;
        for (int at = 1; at < counts.length; at++) {
            steepest = Math.max(steepest, Math.max(counts[at - 1], counts[Math.max(0, at - 2)]) - counts[at]);
        }
        double response = monitor.channel().powerLaw().at(rules.model().spectralIndex());
        double gradualPct = fallPct - 100 * steepest / Median.of(counts) / response;
        return new LevelGrounds(
                LevelGrounds.Basis.ONE_MONITOR,
                Math.min(fallPct, windows.weakFactor() * gradualPct),
                thresholds.times(windows.weakFactor()));
    }
}
