package io.muonflow.health;

import io.muonflow.calendar.HourGrid;
import io.muonflow.health.Notice.Kind;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Screens a station's level, the factor that its channels have in common, against the other stations.
 *
 * <p>A jump is real if the other stations change with it; otherwise it is a spike or a step. With no second station to
 * compare, a jump is held back for one hour. If the level is still low then, and did not fall too steeply, it is
 * accepted as a Forbush decrease.
 */
final class StationLevelScreen {
    private static final int NONE = -1;

    private final HealthRules rules;
    private final NoticeCollector notices;
    private final BarometerScreen barometer;

    /** By hour, with the gain; NaN where there is none. */
    private final double[] levels;

    /** The factor that cancels all steps found so far. */
    private double gain = 1;

    private int lastAccepted = NONE;
    private @Nullable PendingJump jump;
    private boolean byBarometer;

    /** The other stations' latest known change since {@link #lastAccepted}; NaN if none has counts for that hour. */
    private double othersPct;

    /** The latest fall that was accepted with no second station to compare, and the level before it. */
    private @Nullable PendingJump loneFall;

    private double beforeLoneFall;

    StationLevelScreen(HourGrid grid, HealthRules rules, NoticeCollector notices, BarometerScreen barometer) {
        this.rules = rules;
        this.notices = notices;
        this.barometer = barometer;
        levels = new double[grid.size()];
        Arrays.fill(levels, Double.NaN);
    }

    void read(int hour, double level) {
        levels[hour] = level * gain;
    }

    /** NaN unless both hours have a level. */
    double changePct(int from, int to) {
        return from == NONE ? Double.NaN : 100 * (levels[to] / levels[from] - 1);
    }

    int lastAccepted() {
        return lastAccepted;
    }

    boolean jumpedAt(int hour) {
        return jump != null && jump.start() == hour;
    }

    /** Whether this hour has opened a jump that could be a Forbush decrease, with no second station to ask. */
    boolean holdsLoneFall(int hour) {
        return jumpedAt(hour)
                && !byBarometer
                && Double.isNaN(othersPct)
                && couldBeForbushDecrease(changePct(lastAccepted, hour), hour);
    }

    /**
     * The gain with which to use the hour that was read, or NaN to leave it out.
     *
     * @param others the other stations' change from some hour to this one, or NaN
     */
    double screen(int hour, IntToDoubleFunction others) {
        double ownPct = changePct(lastAccepted, hour);
        boolean usable = jump == null ? !jumps(hour, ownPct, others) : resolves(jump, hour, ownPct, others);
        if (usable) {
            jump = null;
            lastAccepted = hour;
        }
        return usable ? gain : Double.NaN;
    }

    /** Whether this hour is held back. If so, it usually opens a jump. */
    private boolean jumps(int hour, double ownPct, IntToDoubleFunction others) {
        double widening = HealthRules.widening(hour - lastAccepted);
        double tolerancePct = rules.stationJumpPct() * widening;
        byBarometer = barometer.explains(ownPct);
        if (!byBarometer && !(Math.abs(ownPct) >= tolerancePct)) {
            return false;
        }
        othersPct = others.applyAsDouble(lastAccepted);
        if (Double.isNaN(othersPct)) {
            return jumpsWithoutOthers(hour, ownPct, rules.loneJumpPct() * widening);
        }
        boolean apart = Math.abs(offsetPct(ownPct)) >= tolerancePct && Math.abs(ownPct) > Math.abs(othersPct);
        if (byBarometer || (apart && !isFollowed(ownPct))) {
            jump = new PendingJump(hour, offsetPct(ownPct), tolerancePct, rules);
        }
        return jump != null;
    }

    private boolean jumpsWithoutOthers(int hour, double ownPct, double tolerancePct) {
        PendingJump fall = loneFall != null && hour < loneFall.end() + rules.settleHours() ? loneFall : null;
        if (!byBarometer && Math.abs(ownPct) < tolerancePct) {
            return false;
        }
        if (fall != null && !byBarometer && couldBeForbushDecrease(ownPct, hour)) {
            fall.hold(hour, 100 * (levels[hour] / beforeLoneFall - 1));
            return false;
        }
        if (fall != null && Math.abs(100 * (levels[hour] / beforeLoneFall - 1)) < tolerancePct) {
            // A Forbush decrease does not recover within an hour, so the accepted fall was a spike. This hour is left
            // out as well, so that the recent window of the fall cannot pair it with an hour of the spike.
            notices.add(Kind.SPIKE, fall.start(), hour, fall.greatestPct());
            loneFall = null;
            lastAccepted = hour;
        } else {
            jump = new PendingJump(hour, ownPct, tolerancePct, rules);
        }
        return true;
    }

    /** Whether this hour ends the pending jump: as a spike, a real change or a step. */
    private boolean resolves(PendingJump held, int hour, double ownPct, IntToDoubleFunction others) {
        boolean alone = Double.isNaN(othersPct);
        double nowPct = others.applyAsDouble(lastAccepted);
        othersPct = alone || Double.isNaN(nowPct) ? othersPct : nowPct;
        double offsetPct = offsetPct(ownPct);
        if (Math.abs(offsetPct) < held.returnPct()) {
            notices.add(kind(Kind.SPIKE), held.start(), held.end(), held.greatestPct());
            return true;
        }
        held.hold(hour, offsetPct);
        if (!byBarometer
                && alone
                && couldBeForbushDecrease(held.firstPct(), held.start())
                && couldBeForbushDecrease(ownPct, hour)) {
            loneFall = held;
            beforeLoneFall = levels[lastAccepted];
            return true;
        }
        if (!byBarometer && isFollowed(ownPct) && Math.abs(othersPct) >= rules.stationJumpPct()) {
            return true;
        }
        OptionalDouble stepPct = held.stepPct();
        stepPct.ifPresent(sizePct -> undoStep(held, sizePct));
        return stepPct.isPresent();
    }

    private void undoStep(PendingJump step, double sizePct) {
        notices.add(kind(Kind.STEP), step.start(), step.end(), sizePct);
        gain /= 1 + sizePct / 100;
        for (int hour = step.start(); hour < step.end(); hour++) {
            levels[hour] /= 1 + sizePct / 100;
        }
    }

    private double offsetPct(double ownPct) {
        return Double.isNaN(othersPct) ? ownPct : 100 * (ownPct - othersPct) / (100 + othersPct);
    }

    private boolean isFollowed(double ownPct) {
        return othersPct / ownPct >= rules.followedShare();
    }

    private boolean couldBeForbushDecrease(double changePct, int hour) {
        return changePct < 0 && -changePct < rules.steepestFallPctPerHour() * (hour - lastAccepted);
    }

    private Kind kind(Kind otherwise) {
        return byBarometer ? Kind.BAROMETER_JUMP : otherwise;
    }

    /** Reports a jump that is still pending as an open spike. */
    void finish() {
        if (jump != null) {
            notices.add(kind(Kind.SPIKE), jump.start(), NoticeCollector.OPEN, jump.greatestPct());
        }
    }
}
