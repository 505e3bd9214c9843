package io.muonflow.study.calibration;

import static io.muonflow.format.MonitorToml.quoted;
import static java.util.Objects.requireNonNull;

import io.muonflow.format.MonitorToml;
import io.muonflow.station.Detector;
import io.muonflow.station.Direction;
import io.muonflow.station.Network;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import io.muonflow.text.Decimals;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A station's table of the configuration, with fitted coefficients in place of those that it had. */
final class StationToml {
    private static final Map<AtmosphericEffect, String> KEYS =
            Map.of(AtmosphericEffect.TEMPERATURE, "alpha_pct_per_k", AtmosphericEffect.PRESSURE, "beta_pct_per_hpa");
    private static final String REFERENCE_TEMPERATURE = "reference_temperature_k";
    private static final String REFERENCE_PRESSURE = "reference_pressure_hpa";

    private StationToml() {}

    /**
     * The fitted keys, and every other in which the station differs from the built-in one. So the table can stand
     * alone, or replace the station's table in the user's file.
     */
    static String of(Station station, StationFit fit, Network builtIn) {
        if (station.isMonitor()) {
            return MonitorToml.of(Station.monitor(
                    station.code(),
                    station.name(),
                    station.site(),
                    station.kind(),
                    completed(fit.usable(AtmosphericEffect.PRESSURE), station.betaPctPerHpa())
                            .get(Direction.V),
                    requireNonNull(station.referencePressureHpa()),
                    station.credit()));
        }
        Map<String, String> keys = keys(station);
        Map<String, String> defaults =
                builtIn.find(station.code()).map(StationToml::keys).orElse(Map.of());
        Set<String> wanted = new HashSet<>();
        for (AtmosphericEffect effect : AtmosphericEffect.values()) {
            PerDirection fitted = fit.usable(effect);
            if (!fitted.isEmpty()) {
                String reference = effect == AtmosphericEffect.TEMPERATURE ? REFERENCE_TEMPERATURE : REFERENCE_PRESSURE;
                keys.computeIfAbsent(
                        reference,
                        unused -> Long.toString(Math.round(fit.meanPressureHpa().orElseThrow())));
                keys.put(requireNonNull(KEYS.get(effect)), byChannel(station, completed(fitted, effect.of(station))));
                wanted.addAll(List.of(reference, requireNonNull(KEYS.get(effect))));
            }
        }
        keys.entrySet()
                .removeIf(
                        key -> !wanted.contains(key.getKey()) && key.getValue().equals(defaults.get(key.getKey())));
        // A file that gives cells_east or cells_north clears "nominal", unless it also sets that key.
        if (station.detector().nominal()) {
            keys.put("nominal", "true");
        }
        return MonitorToml.table(station.code(), keys);
    }

    /** A channel without a fit keeps its configured value, or if it has none takes the mean of the others. */
    private static PerDirection completed(PerDirection fitted, PerDirection configured) {
        double mean = fitted.asMap().values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        return PerDirection.of(direction -> !fitted.has(direction) && configured.has(direction)
                ? configured.get(direction)
                : Math.rint(1e4 * (fitted.has(direction) ? fitted.get(direction) : mean)) / 1e4);
    }

    private static Map<String, String> keys(Station station) {
        Map<String, String> keys = new LinkedHashMap<>();
        Detector detector = station.detector();
        keys.put("name", quoted(station.name()));
        if (station.credit() != null) {
            keys.put("credit", quoted(station.credit()));
        }
        keys.put("latitude_deg", Decimals.plain(station.site().latitudeDeg()));
        keys.put("longitude_deg", Decimals.plain(station.site().longitudeDeg()));
        keys.put("altitude_m", Decimals.plain(station.site().altitudeM()));
        keys.put("nominal", Boolean.toString(detector.nominal()));
        keys.put("cells_east", Integer.toString(detector.cellsEast()));
        keys.put("cells_north", Integer.toString(detector.cellsNorth()));
        keys.put("turned_deg", Decimals.plain(detector.turnedDeg()));
        keys.put("sideways_cells", Integer.toString(detector.sidewaysCells()));
        keys.put(
                "channels",
                station.directions().stream()
                        .map(direction -> quoted(direction.name()))
                        .toList()
                        .toString());
        keys.put(REFERENCE_TEMPERATURE, Decimals.plain(station.referenceTemperatureK()));
        if (station.referencePressureHpa() != null) {
            keys.put(REFERENCE_PRESSURE, Decimals.plain(station.referencePressureHpa()));
        }
        for (AtmosphericEffect effect : AtmosphericEffect.values()) {
            if (!effect.of(station).isEmpty()) {
                keys.put(requireNonNull(KEYS.get(effect)), byChannel(station, effect.of(station)));
            }
        }
        return keys;
    }

    private static String byChannel(Station station, PerDirection values) {
        return station.directions().stream()
                .map(direction -> direction + " = " + Decimals.plain(values.get(direction)))
                .collect(Collectors.joining(", ", "{ ", " }"));
    }
}
