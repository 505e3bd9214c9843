package io.muonflow.wave;

import io.muonflow.atmosphere.CorrectedHour;
import io.muonflow.calendar.HourGrid;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.Utc;
import io.muonflow.sector.DayRules;
import io.muonflow.station.Channel;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Takes the first harmonic of a station's channels in one rotation, over the days on which every hour passes the cut. */
public final class DailyHarmonics {
    private static final int HOURS = Utc.HOURS_IN_DAY;

    private final double[] cosines = new double[HOURS];
    private final double[] sines = new double[HOURS];

    private DailyHarmonics(double longitudeDeg) {
        for (int hour = 0; hour < HOURS; hour++) {
            double localTimeRad = Math.toRadians(360 * (hour + 0.5) / HOURS + longitudeDeg);
            cosines[hour] = StrictMath.cos(localTimeRad);
            sines[hour] = StrictMath.sin(localTimeRad);
        }
    }

    /**
     * One for each channel that has a whole day. A station with no temperature is taken as it is, since the fit allows for a
     * wave that its channels share.
     */
    public static List<Harmonic> of(Station station, Rotation rotation, List<CorrectedHour> hours, DayRules rules) {
        Function<CorrectedHour, PerDirection> counts =
                hours.stream().allMatch(hour -> hour.corrected().isEmpty())
                        ? CorrectedHour::uncorrected
                        : CorrectedHour::corrected;
        HourGrid grid = new HourGrid(rotation.firstDay(), Rotation.DAYS);
        DailyHarmonics harmonics = new DailyHarmonics(station.site().longitudeDeg());
        List<Harmonic> found = new ArrayList<>();
        PerDirection[] byHour = new PerDirection[grid.size()];
        Arrays.fill(byHour, PerDirection.ABSENT);
        hours.forEach(hour -> byHour[grid.indexOf(hour.time())] = counts.apply(hour));
        for (Channel channel : station.channels()) {
            double[] deviationsPct = deviationsPct(byHour, channel.direction(), rules);
            IntStream.range(0, Rotation.DAYS)
                    .mapToObj(day -> harmonics.ofDay(channel, deviationsPct, day * HOURS))
                    .flatMap(Optional::stream)
                    .reduce(Harmonic::plus)
                    .ifPresent(found::add);
        }
        return found;
    }

    private static double[] deviationsPct(PerDirection[] byHour, Direction direction, DayRules rules) {
        DoubleSummaryStatistics counts = new DoubleSummaryStatistics();
        for (PerDirection hour : byHour) {
            if (Double.isFinite(hour.get(direction))) {
                counts.accept(hour.get(direction));
            }
        }
        double mean = counts.getAverage();
        double[] deviationsPct = new double[byHour.length];
        for (int hour = 0; hour < byHour.length; hour++) {
            deviationsPct[hour] = rules.keptDeviationPct(byHour[hour].get(direction), mean);
        }
        return deviationsPct;
    }

    /** Empty if an hour is missing, or if the counter stands still. */
    private Optional<Harmonic> ofDay(Channel channel, double[] deviationsPct, int start) {
        double slopePct = risePct(deviationsPct, start) / HOURS;
        double cos = 0;
        double sin = 0;
        double squaredSteps = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            double level = deviationsPct[start + hour] - slopePct * hour;
            cos += level * cosines[hour];
            sin += level * sines[hour];
            double step = hour == 0 ? 0 : deviationsPct[start + hour] - deviationsPct[start + hour - 1];
            squaredSteps += step * step;
        }
        double hourlyVariancePct2 = squaredSteps / (2 * (HOURS - 1));
        return Double.isNaN(cos) || hourlyVariancePct2 == 0
                ? Optional.empty()
                : Optional.of(
                        new Harmonic(channel, 1, 2 * cos / HOURS, 2 * sin / HOURS, 2 * hourlyVariancePct2 / HOURS));
    }

    /**
     * The rise in 24 hours, across either midnight. The cut drops the falls of decreases and keeps their recoveries, and that
     * trend would pass for a wave. NaN if neither neighbouring hour is there.
     */
    private static double risePct(double[] deviationsPct, int start) {
        double early = start > 0 ? deviationsPct[start - 1 + HOURS] - deviationsPct[start - 1] : Double.NaN;
        double late =
                start + HOURS < deviationsPct.length ? deviationsPct[start + HOURS] - deviationsPct[start] : Double.NaN;
        if (Double.isNaN(early) || Double.isNaN(late)) {
            return Double.isNaN(early) ? late : early;
        }
        return (early + late) / 2;
    }
}
