package io.muonflow.cli;

import io.muonflow.atmosphere.Correction;
import io.muonflow.atmosphere.TemperatureRules;
import io.muonflow.atmosphere.TemperatureSeries;
import io.muonflow.calendar.Span;
import io.muonflow.format.CleanCsv;
import io.muonflow.format.counts.LoggerFiles;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.method.Method;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Observations;
import io.muonflow.observation.Profile;
import io.muonflow.observation.SolarWind;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Gathers observations of one kind into one clean table. Where files overlap, the version that would be used is kept. */
final class CleanTableBuilder {
    private static final Span ALL_TIME = new Span(Instant.MIN, Instant.MAX);

    private final Method method;
    private final boolean withIndices;
    private final Observations observations = new Observations();
    private final Map<String, Path> firstFileByKind = new LinkedHashMap<>();
    private final NavigableSet<String> stations = new TreeSet<>();

    CleanTableBuilder(Method method, boolean withIndices) {
        this.withIndices = withIndices;
        this.method = method;
    }

    void add(Path file, Observation observation) {
        String kind = "solar wind";
        if (observation instanceof Counts counts) {
            kind = "counts";
            stations.add(counts.station());
        } else if (observation instanceof Profile profile) {
            kind = "profiles";
            stations.add(profile.station());
        }
        firstFileByKind.putIfAbsent(kind, file);
        if (firstFileByKind.size() > 1) {
            throw new BadInputException(firstFileByKind.entrySet().stream()
                            .map(first -> first.getValue() + " holds " + first.getKey())
                            .collect(Collectors.joining(", but "))
                    + "; convert one kind at a time");
        }
        observations.add(observation);
    }

    /** Writes the table of the only station, of the chosen one among several, or of monitors side by side. */
    void write(ReadOptions options, Writer out) throws IOException {
        Optional<String> chosen = options.station();
        if (firstFileByKind.isEmpty()) {
            throw new BadInputException("there are no observations to convert");
        }
        List<String> codes = chosen.filter(stations::contains).map(List::of).orElse(List.copyOf(stations));
        if (firstFileByKind.containsKey("counts")
                && codes.stream()
                        .allMatch(code -> method.network().station(code).isMonitor())) {
            if (chosen.isPresent() && !codes.contains(chosen.get())) {
                throw new BadInputException(
                        "the input covers " + String.join(", ", stations) + ", but not " + chosen.get());
            }
            CleanCsv.writeMonitors(
                    codes.stream().flatMap(code -> counts(code).stream()).toList(), out);
            return;
        }
        List<? extends Observation> rows = stations.isEmpty() ? wind() : ofStation(station(chosen));
        if (rows.isEmpty()) {
            throw new BadInputException("there is no field and no speed to convert; --indices prints Kp and Dst");
        }
        // Only a profile's source decides anything, but simulated data keeps its label everywhere.
        if (rows.get(0) instanceof Counts hour
                && LoggerFiles.couldPassForLoggers(method.network().station(hour.station()), options)) {
            CleanCsv.writeWithSource(rows, out);
        } else if (rows.stream()
                .anyMatch(row -> row instanceof Profile || row.provenance().isSimulated())) {
            CleanCsv.write(rows, out);
        } else {
            CleanCsv.writeWithoutSource(rows, out);
        }
    }

    private String station(Optional<String> chosen) {
        return chosen.filter(stations::contains)
                .or(() -> stations.size() == 1 ? Optional.of(stations.first()) : Optional.empty())
                .orElseThrow(() -> new BadInputException("the input covers " + String.join(", ", stations)
                        + ", but a table holds one station; give one station's files, or for a grid --station"));
    }

    private List<? extends Observation> ofStation(String code) {
        return firstFileByKind.containsKey("counts") ? counts(code) : observations.profiles(code, ALL_TIME);
    }

    private List<Counts> counts(String code) {
        TemperatureRules rules = method.temperature();
        Correction correction =
                new Correction(method.network().station(code), rules, new TemperatureSeries(List.of(), rules));
        return observations.counts(code, ALL_TIME).stream()
                .map(hour -> new Counts(
                        code,
                        hour.time(),
                        correction.apply(hour).uncorrected(),
                        hour.pressureHpa(),
                        true,
                        hour.provenance()))
                .toList();
    }

    private List<SolarWind> wind() {
        SortedMap<Instant, SolarWind> hours = new TreeMap<>();
        observations.fields(ALL_TIME).forEach(hour -> hours.put(hour.time(), hour));
        for (SolarWind speed : observations.speeds(ALL_TIME)) {
            hours.merge(
                    speed.time(),
                    speed,
                    (field, unused) ->
                            new SolarWind(field.time(), field.field(), speed.speedKmS(), field.provenance()));
        }
        if (withIndices) {
            observations
                    .indices(ALL_TIME)
                    .forEach(
                            part -> hours.merge(part.time(), part, (wind, unused) -> wind.withIndices(part.indices())));
        }
        return List.copyOf(hours.values());
    }
}
