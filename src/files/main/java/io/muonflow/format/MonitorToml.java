package io.muonflow.format;

import static io.muonflow.text.Decimals.plain;

import io.muonflow.station.Direction;
import io.muonflow.station.NeutronMonitor;
import io.muonflow.station.Station;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** A monitor as a table of the configuration. It is whole, since it replaces a built-in monitor whole. */
public final class MonitorToml {
    private MonitorToml() {}

    public static String of(Station monitor) {
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("kind", quoted(monitor.kind().label()));
        keys.put("name", quoted(monitor.name()));
        if (monitor.credit() != null) {
            keys.put("credit", quoted(monitor.credit()));
        }
        keys.put("latitude_deg", plain(monitor.site().latitudeDeg()));
        keys.put("longitude_deg", plain(monitor.site().longitudeDeg()));
        keys.put("altitude_m", plain(monitor.site().altitudeM()));
        keys.put("beta_pct_per_hpa", plain(monitor.betaPctPerHpa().get(Direction.V)));
        if (monitor.referencePressureHpa() != null) {
            keys.put("reference_pressure_hpa", plain(monitor.referencePressureHpa()));
        }
        if (monitor.kind() instanceof NeutronMonitor neutron) {
            addResponse(neutron, keys);
        }
        return table(monitor.code(), keys);
    }

    /** Any station's table, from values that are already TOML. */
    public static String table(String code, Map<String, String> keys) {
        return keys.entrySet().stream()
                .map(key -> key.getKey() + " = " + key.getValue() + "\n")
                .collect(Collectors.joining("", "[stations." + code + "]\n", ""));
    }

    private static void addResponse(NeutronMonitor neutron, Map<String, String> keys) {
        keys.put("usual_pressure_hpa", plain(neutron.usualPressureHpa()));
        if (!neutron.equals(NeutronMonitor.at(neutron.usualPressureHpa()))) {
            keys.put("sea_level_median_gv", plain(neutron.seaLevelMedianGv()));
            keys.put("pressure_exponent", plain(neutron.pressureExponent()));
            keys.put("response_shape", plain(neutron.shape()));
            keys.put("lowest_gv", plain(neutron.lowestGv()));
            keys.put("widest_zenith_deg", plain(neutron.widestZenithDeg()));
        }
    }

    public static String quoted(String text) {
        return "\"" + Toml.tomlEscape(text) + "\"";
    }
}
