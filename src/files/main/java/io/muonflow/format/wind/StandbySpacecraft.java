package io.muonflow.format.wind;

import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The minutes of the spacecraft at L1 that SWPC lists beside the active one. They stand in while that one is silent. */
final class StandbySpacecraft {
    /** By the hour of measurement, the spacecraft and the time. */
    private final SortedMap<Long, SortedMap<String, SortedMap<Long, WindSample>>> byHour = new TreeMap<>();

    void add(String spacecraft, WindSample minute) {
        if (minute.hasValue()) {
            byHour.computeIfAbsent(minute.hour(), hour -> new TreeMap<>())
                    .computeIfAbsent(spacecraft, name -> new TreeMap<>())
                    .putIfAbsent(minute.epochSecond(), minute);
        }
    }

    /**
     * The active minutes, but each hour that has too few of them is replaced by the spacecraft that has the most, if that has
     * enough. Spacecraft lie far apart, so one hour never mixes two.
     */
    List<WindSample> fillIn(List<WindSample> active, ObservationIntake intake) {
        int leastMinutes = intake.options().settings().leastMinutes();
        Map<Long, Long> activeMinutes = active.stream()
                .filter(WindSample::hasValue)
                .collect(Collectors.groupingBy(WindSample::hour, Collectors.counting()));
        Map<Long, Collection<WindSample>> standIns = new TreeMap<>();
        SortedSet<String> names = new TreeSet<>();
        byHour.forEach((hour, bySpacecraft) -> {
            var best = Collections.max(
                    bySpacecraft.entrySet(),
                    Comparator.comparingInt(entry -> entry.getValue().size()));
            if (activeMinutes.getOrDefault(hour, 0L) < leastMinutes
                    && best.getValue().size() >= leastMinutes) {
                standIns.put(hour, best.getValue().values());
                names.add(best.getKey());
            }
        });
        if (!standIns.isEmpty()) {
            intake.warn("the active spacecraft is silent in " + standIns.size() + " of its hours, which are taken from "
                    + Quote.of(String.join(", ", names)));
        }
        return Stream.concat(
                        active.stream().filter(minute -> !standIns.containsKey(minute.hour())),
                        standIns.values().stream().flatMap(Collection::stream))
                .toList();
    }
}
