package io.muonflow.format.counts;

import io.muonflow.format.reader.BarometricTrace;
import io.muonflow.format.reader.HeldCounts;
import io.muonflow.format.reader.PressureHour;
import io.muonflow.format.reader.Quote;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Precedence;
import io.muonflow.observation.Provenance;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Station;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/** Gives the hours of a logger that writes no pressure the mean pressure of its barometer's files. */
final class PressureJoin {
    /** Where files overlap, the one with more of the hour counts, and then the later one. */
    private static final Comparator<PressureHour> BEST_FIRST = Comparator.comparingInt(PressureHour::rows)
            .thenComparing(PressureHour::issued)
            .thenComparingLong(PressureHour::firstSecond)
            .thenComparingDouble(PressureHour::sumHpa)
            .reversed();

    private final NavigableMap<Instant, Waiting> hours = new TreeMap<>();

    /** By the hour, and by the time of each part's first row. */
    private final Map<Instant, Map<Long, PressureHour>> pressures = new HashMap<>();

    private final NavigableSet<Instant> changed = new TreeSet<>();

    private record Waiting(Path file, Counts counts, boolean assumedCorrected) {}

    void add(Path file, HeldCounts held) {
        for (Counts counts : held.hours()) {
            hours.merge(
                    counts.time(),
                    new Waiting(file, counts, held.isAssumedCorrected()),
                    (one, other) ->
                            Precedence.winner(one.counts(), other.counts()).equals(one.counts()) ? one : other);
            changed.add(counts.time());
        }
        for (PressureHour part : held.pressures()) {
            // A growing file gives the start of an hour again and again.
            pressures
                    .computeIfAbsent(part.hour(), hour -> new TreeMap<>())
                    .merge(part.firstSecond(), part, BinaryOperator.minBy(BEST_FIRST));
            changed.add(part.hour());
        }
    }

    /** Raw counts without a pressure are kept back, so that they displace nothing that has one. */
    void release(
            Station station,
            BiConsumer<Path, Observation> consumer,
            Consumer<String> warnings,
            Consumer<BadInputException> refusals) {
        List<Waiting> lacking = new ArrayList<>();
        changed.stream().map(hours::get).filter(Objects::nonNull).forEach(hour -> {
            Counts joined = joined(hour.counts());
            if (joined.pressureCorrected() || joined.pressureHpa() != null) {
                consumer.accept(hour.file(), joined);
            } else {
                lacking.add(hour);
            }
        });
        changed.clear();
        if (lacking.isEmpty()) {
            return;
        }
        String file = Quote.printable(lacking.get(0).file().toString());
        if (pressures.isEmpty()) {
            refusals.accept(
                    new BadInputException(file + ": raw counts need the pressure; give the barometer's files too,"
                            + " or name its column in the columns of " + LoggerFiles.table(station)));
        } else {
            warnings.accept(file + ": raw counts are left out where no file has the pressure: " + lacking.size()
                    + (lacking.size() == 1 ? " hour, at " : " hours, from ")
                    + lacking.get(0).counts().time());
        }
    }

    /** The refusal of counts that are taken for corrected, and follow the barometer all the same. */
    Optional<BadInputException> rawFiles(Station station) {
        if (pressures.isEmpty()) {
            return Optional.empty();
        }
        List<Waiting> assumed =
                hours.values().stream().filter(Waiting::assumedCorrected).toList();
        BarometricTrace trace = new BarometricTrace();
        assumed.forEach(hour -> trace.add(joined(hour.counts())));
        return trace.signOfRaw(station)
                .map(sign -> new BadInputException(
                        Quote.printable(assumed.get(0).file().toString()) + ": the counts of " + station.code() + " "
                                + sign + PressureState.advice(station)));
    }

    /** The record is as new as the newest of its files. */
    private Counts joined(Counts counts) {
        List<PressureHour> taken = new ArrayList<>();
        pressures.getOrDefault(counts.time(), Map.of()).values().stream()
                .sorted(BEST_FIRST)
                .forEach(part -> {
                    if (taken.stream().noneMatch(part::overlaps)) {
                        taken.add(part);
                    }
                });
        Provenance from = counts.provenance();
        return taken.stream()
                .reduce(PressureHour::plus)
                .map(pressure -> new Counts(
                        counts.station(),
                        counts.time(),
                        counts.perHour(),
                        pressure.meanHpa(),
                        counts.pressureCorrected(),
                        pressure.issued().isAfter(from.issued())
                                ? new Provenance(from.source(), from.grade(), pressure.issued())
                                : from,
                        counts.minutes()))
                .orElse(counts);
    }
}
