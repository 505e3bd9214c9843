package io.muonflow.format.wind;

import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.OddValues;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.SolarWind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns samples of a minute, or a few, into hourly means. */
final class HourlyMeans {
    static final int HOUR_SECONDS = 3_600;

    private HourlyMeans() {}

    /** The samples in order of time, each once. Leaves out a few impossible values, and refuses two samples of one time that differ. */
    static List<WindSample> checked(List<WindSample> samples, ObservationIntake intake) {
        List<WindSample> sorted = new ArrayList<>(withoutImpossibleValues(samples, intake));
        sorted.sort(Comparator.comparingLong(WindSample::epochSecond));
        List<WindSample> distinct = new ArrayList<>();
        WindSample last = null;
        for (WindSample sample : sorted) {
            if (last == null || last.epochSecond() != sample.epochSecond()) {
                distinct.add(sample);
                last = sample;
            } else if (!sample.asHour().equals(last.asHour())) {
                throw intake.conflict(Instant.ofEpochSecond(sample.epochSecond()), sample.line(), last.line());
            }
        }
        return distinct;
    }

    /** The samples, where an impossible field or speed is absent, with a warning. Many such values are refused. */
    static List<WindSample> withoutImpossibleValues(List<WindSample> samples, ObservationIntake intake) {
        OddValues odd = new OddValues(intake, "values");
        List<WindSample> possible = new ArrayList<>(samples.size());
        for (WindSample sample : samples) {
            boolean whole = sample.field() != null && sample.speedKmS() != null;
            if (whole && intake.admits(sample.asHour())) {
                odd.notePossible(2);
                possible.add(sample);
            } else {
                possible.add(possiblePart(sample, odd, intake));
            }
        }
        odd.report();
        return possible;
    }

    private static WindSample possiblePart(WindSample sample, OddValues odd, ObservationIntake intake) {
        WindSample field = sample.with(sample.field(), null);
        WindSample speed = sample.with(null, sample.speedKmS());
        if (sample.hasValue()) {
            intake.check(sample.with(null, null).asHour(), sample.line()); // A wrong time is refused.
        }
        boolean hasField = sample.field() != null && odd.passes(() -> intake.check(field.asHour(), sample.line()));
        boolean hasSpeed = sample.speedKmS() != null && odd.passes(() -> intake.check(speed.asHour(), sample.line()));
        return sample.with(hasField ? sample.field() : null, hasSpeed ? sample.speedKmS() : null);
    }

    /** The median time from one of these {@link #checked} samples to the next; an hour if there is only one. */
    static long medianStepSeconds(List<WindSample> samples) {
        return stepSeconds(samples, 0.5);
    }

    /** How long a sample lasts: one of the shorter steps, since gaps make the longer ones. */
    static long durationSeconds(List<WindSample> samples) {
        return stepSeconds(samples, 0.1);
    }

    private static long stepSeconds(List<WindSample> samples, double quantile) {
        long[] steps = IntStream.range(1, samples.size())
                .mapToLong(
                        i -> samples.get(i).epochSecond() - samples.get(i - 1).epochSecond())
                .sorted()
                .toArray();
        return steps.length == 0 ? HOUR_SECONDS : steps[(int) (quantile * (steps.length - 1))];
    }

    /** Hands on the mean of each hour that has enough minutes, given how long a sample lasts. */
    static void deliver(List<WindSample> samples, long stepSeconds, ObservationIntake intake) {
        SortedMap<Long, List<WindSample>> hours =
                samples.stream().collect(Collectors.groupingBy(WindSample::hour, TreeMap::new, Collectors.toList()));
        long first = samples.stream().mapToLong(WindSample::epochSecond).min().orElse(0);
        long last = samples.stream().mapToLong(WindSample::epochSecond).max().orElse(0);
        List<SolarWind> means = new ArrayList<>();
        hours.forEach((hour, within) -> {
            // A shift can crowd 60 samples into part of an hour. Where the file ends inside it, it is still not whole.
            boolean cut = first >= hour + stepSeconds || last < hour + HOUR_SECONDS - stepSeconds;
            Coverage coverage = new Coverage(
                    stepSeconds,
                    intake.options().settings().leastMinutes(),
                    SolarWind.WHOLE_HOUR_MINUTES - (cut ? 1 : 0));
            SolarWind mean = mean(hour, within, coverage);
            means.add(mean);
            intake.accept(mean, within.get(0).line());
        });
        if (means.stream().allMatch(SolarWind::isEmpty)) {
            warnOfShortHours(hours.values(), stepSeconds, intake);
        }
    }

    private static void warnOfShortHours(
            Collection<List<WindSample>> hours, long stepSeconds, ObservationIntake intake) {
        long mostSamples = hours.stream()
                .flatMap(hour -> Stream.of(
                        hour.stream().filter(it -> it.field() != null).count(),
                        hour.stream().filter(it -> it.speedKmS() != null).count()))
                .reduce(0L, Math::max);
        if (mostSamples > 0) {
            intake.warn((hours.size() == 1 ? "its one hour has " : "the fullest of its hours has ")
                    + mostSamples * stepSeconds / 60 + " minutes, fewer than the "
                    + intake.options().settings().leastMinutes() + " of input.least_minutes");
        }
    }

    private record Coverage(long stepSeconds, int leastMinutes, int mostMinutes) {
        /** The minutes that so many samples cover, or 0 if they are too few. */
        int minutes(int samples) {
            int minutes = (int) Math.min(mostMinutes, samples * stepSeconds / 60);
            return minutes < leastMinutes ? 0 : minutes;
        }
    }

    private static SolarWind mean(long hour, List<WindSample> samples, Coverage coverage) {
        List<MagneticField> fields = new ArrayList<>();
        List<Double> speeds = new ArrayList<>();
        for (WindSample sample : samples) {
            Optional.ofNullable(sample.field()).ifPresent(fields::add);
            Optional.ofNullable(sample.speedKmS()).ifPresent(speeds::add);
        }
        int fieldMinutes = coverage.minutes(fields.size());
        int speedMinutes = coverage.minutes(speeds.size());
        return new SolarWind(
                Instant.ofEpochSecond(hour),
                fieldMinutes == 0
                        ? null
                        : new MagneticField(
                                mean(fields, MagneticField::bxNt),
                                mean(fields, MagneticField::byNt),
                                mean(fields, MagneticField::bzNt)),
                speedMinutes == 0 ? null : mean(speeds, Double::doubleValue),
                fieldMinutes,
                speedMinutes,
                samples.get(0).provenance());
    }

    /** Rounded far below what is measured, so that the sum's last bits do not show. */
    private static <T> double mean(List<T> values, ToDoubleFunction<T> value) {
        return Math.rint(values.stream().mapToDouble(value).average().orElseThrow() * 1e9) / 1e9;
    }
}
