package io.muonflow.survey;

import io.muonflow.calendar.HourGrid;
import io.muonflow.conditions.NeutronRules;
import io.muonflow.health.SkyWitness;
import io.muonflow.method.Method;
import io.muonflow.station.Channel;
import io.muonflow.statistics.HourlyMemo;
import io.muonflow.statistics.OrderStatistics;
import java.util.Arrays;
import java.util.List;

/** Tells the muons' screening how the sky changed between two hours, from the monitors' counts in those hours alone. There may be no monitors. */
final class MonitorWitness implements SkyWitness {
    /** One fault could move the median of fewer. */
    static final int LEAST_MONITORS = 3;

    /** Noise and the usual daily wave spread the monitors' changes this far. */
    private static final double QUIET_SPREAD_PCT = 0.6;

    /** An anisotropy moves a muon channel by up to this many times the spread that it gives the monitors. */
    private static final double ANISOTROPY_PER_SPREAD = 2;

    /** The screening remembers a channel's share of its station for about as long. */
    private static final int[] HOURS_BACK = {1, 3, 6};

    private final List<MonitorCounts> monitors;
    private final LossConeView lossCone;
    private final double index;
    private final double toMuonRigidity;
    private final HourlyMemo<Double> lopsidedPct;

    /** The density's change at the muons' rigidity, and how far an anisotropy may move any one channel besides. */
    private record Change(double densityPct, double lopsidedPct) {}

    MonitorWitness(List<MonitorCounts> monitors, LossConeView lossCone, HourGrid grid, Method method) {
        this.lossCone = lossCone;
        this.monitors = monitors;
        index = method.neutron().model().spectralIndex();
        toMuonRigidity =
                StrictMath.pow(NeutronRules.REFERENCE_GV / method.pairing().densityReferenceGv(), index);
        lopsidedPct = new HourlyMemo<>(
                grid.size(),
                hour -> Arrays.stream(HOURS_BACK)
                        .mapToDouble(back -> between(hour - back, hour).lopsidedPct())
                        .max()
                        .orElseThrow());
    }

    @Override
    public double changeNearestPct(int from, int to, double ownPct) {
        Change change = between(from, to);
        double room = change.lopsidedPct();
        return change.densityPct() + Math.max(-room, Math.min(room, ownPct - change.densityPct()));
    }

    @Override
    public double lopsidedPct(int hour) {
        return hour < 0 ? 0 : lopsidedPct.at(hour);
    }

    @Override
    public boolean facesLossCone(Channel channel, int hour) {
        return lossCone.hasFaced(channel, hour);
    }

    private Change between(int from, int to) {
        double[] changesPct = new double[monitors.size()];
        Arrays.setAll(
                changesPct,
                i -> monitors.get(i).changePct(from, to)
                        / monitors.get(i).channel().powerLaw().at(index));
        OrderStatistics changes = new OrderStatistics(changesPct);
        if (changes.size() < LEAST_MONITORS) {
            return new Change(Double.NaN, 0);
        }
        double densityPct = changes.median();
        Arrays.setAll(changesPct, i -> Math.abs(changesPct[i] - densityPct));
        double spreadPct = new OrderStatistics(changesPct).reachedBy(0.25);
        return new Change(
                densityPct * toMuonRigidity, ANISOTROPY_PER_SPREAD * Math.max(0, spreadPct - QUIET_SPREAD_PCT));
    }
}
