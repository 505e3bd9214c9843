package io.muonflow.simulation;

import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** A scenario's Forbush decreases: those drawn at random, and those that it adds. */
record ForbushSeries(Noise noise, Scenario scenario) {
    private static final double SHALLOWEST_PCT = 0.4;
    private static final double DEEPEST_PCT = 10;

    /** The share of decreases deeper than d goes as d to minus this power. */
    private static final double DEPTH_INDEX = 1.3;

    /** About the deepest on record, at 10 GV. */
    private static final double DEEPEST_10_GV_PCT = 40;

    /** Longer than any drawn decrease lasts. */
    private static final Duration MEMORY = Duration.ofDays(52);

    /** Those that lower the density at some time within a span, by onset. */
    List<ForbushDecrease> reaching(Span span) {
        List<ForbushDecrease> all = new ArrayList<>(scenario.addedDecreases());
        long lastDay = Utc.dayOf(span.end()).toEpochDay();
        for (long day = Utc.dayOf(span.start().minus(MEMORY)).toEpochDay(); day <= lastDay; day++) {
            SplittableRandom random = noise.at(day);
            if (random.nextDouble() < scenario.decreasesPerYear() * Hours.DAY / Hours.YEAR) {
                ForbushDecrease plain = draw(LocalDate.ofEpochDay(day), random);
                all.add(scenario.has(Scenario.Feature.VARIED_DECREASES) ? plain.with(drawShape(plain, random)) : plain);
            }
        }
        all.removeIf(decrease -> !decrease.reaches(span));
        all.sort(Comparator.comparing(ForbushDecrease::onset));
        return List.copyOf(all);
    }

    private static ForbushDecrease draw(LocalDate day, SplittableRandom random) {
        return new ForbushDecrease(
                Utc.startOf(day).plus(Duration.ofHours(random.nextInt(Utc.HOURS_IN_DAY))),
                Math.min(DEEPEST_PCT, SHALLOWEST_PCT * StrictMath.pow(1 - random.nextDouble(), -1 / DEPTH_INDEX)),
                random.nextInt(4, 19),
                random.nextInt(48, 121));
    }

    /** The deepest decreases get the hardest spectra, as real ones have. The anisotropy is 10 to 30% of the depth at 10 GV. */
    private static DecreaseShape drawShape(ForbushDecrease decrease, SplittableRandom random) {
        double logRatio = StrictMath.log(6);
        double index = Math.min(
                random.nextDouble(0.5, 1.1), StrictMath.log(DEEPEST_10_GV_PCT / decrease.depthPct()) / logRatio);
        double depth10GvPct = decrease.depthPct() * StrictMath.exp(index * logRatio);
        return new DecreaseShape(
                index, 0, Math.min(7, random.nextDouble(0.1, 0.3) * depth10GvPct), random.nextDouble(Hours.DAY));
    }
}
