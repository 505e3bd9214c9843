package io.muonflow.config;

import io.muonflow.method.Method;
import io.muonflow.station.Detector;
import io.muonflow.station.Direction;
import io.muonflow.station.MuonTelescope;
import io.muonflow.station.Network;
import io.muonflow.station.NeutronMonitor;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Site;
import io.muonflow.station.Station;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code [stations.CODE]} tables. */
final class StationSettings {
    private static final Pattern CODE = Pattern.compile("[A-Z][A-Z0-9]{1,7}");

    private StationSettings() {}

    static Network network(Section stations) {
        List<Station> all = new ArrayList<>();
        for (String code : stations.keys()) {
            if (!CODE.matcher(code).matches()) {
                throw stations.problem(
                        code, "is not a station code: 2 to 8 capitals or digits, starting with a capital");
            }
            Station usual = station(code, stations.section(code));
            all.add(usual.withPeriods(PeriodSettings.of(stations.section(code), usual)));
        }
        return Network.withNmdb(all);
    }

    private static Station station(String code, Section section) {
        String kind = section.has("kind") ? section.text("kind") : MuonTelescope.LABEL;
        Station builtIn = Method.defaults().network().find(code).orElse(null);
        if (builtIn != null && builtIn.isMonitor() && !section.has("latitude_deg")) {
            throw section.problem(
                    "latitude_deg",
                    "is missing: this table replaces the built-in monitor whole, so start from its table in 'muonflow config --monitors'");
        }
        if (builtIn != null && !builtIn.isMonitor() && kind.equals(NeutronMonitor.LABEL)) {
            throw section.problem(
                    "kind",
                    "cannot be changed, since " + code + " is a muon station; give the monitor a code of its own");
        }
        String name = section.has("name") ? section.text("name") : code;
        String credit = section.has("credit") ? section.text("credit") : null;
        return switch (kind) {
            case MuonTelescope.LABEL -> telescope(code, name, credit, section);
            case NeutronMonitor.LABEL -> {
                Site site = site(section);
                NeutronMonitor monitor = NeutronSettings.monitor(section, site);
                yield Station.monitor(
                        code,
                        name,
                        site,
                        monitor,
                        section.number("beta_pct_per_hpa", -2, 0, NeutronMonitor.USUAL_BETA_PCT_PER_HPA),
                        section.number("reference_pressure_hpa", 300, 1_200, monitor.usualPressureHpa()),
                        credit);
            }
            default -> throw section.problem("kind", "must be \"muon\" or \"neutron\", not \"" + kind + "\"");
        };
    }

    private static Site site(Section section) {
        double longitudeDeg = section.number("longitude_deg", -180, 360);
        return new Site(
                section.number("latitude_deg", -90, 90),
                longitudeDeg > 180 ? longitudeDeg - 360 : longitudeDeg,
                section.number("altitude_m", -500, 9_000));
    }

    private static Station telescope(String code, String name, @Nullable String credit, Section section) {
        Detector detector = detector(section);
        List<Direction> directions = directions(section, detector);
        Site site = site(section);
        boolean barometric = section.has("beta_pct_per_hpa");
        return new Station(
                code,
                name,
                site,
                detector,
                directions,
                perChannel(section, "alpha_pct_per_k", directions, -2, 2),
                section.number("reference_temperature_k", 180, 320),
                barometric ? perChannel(section, "beta_pct_per_hpa", directions, -2, 0) : PerDirection.ABSENT,
                section.has("reference_pressure_hpa") || barometric
                        ? section.number("reference_pressure_hpa", 300, 1_200)
                        : null,
                new MuonTelescope(),
                credit);
    }

    private static Detector detector(Section section) {
        // A geometry that a user gives is real, unless that user's own file also says "nominal".
        boolean ownGeometry = Stream.of("cells_east", "cells_north").anyMatch(section::isOverridden);
        boolean nominal =
                section.has("nominal") && section.flag("nominal") && (section.isOverridden("nominal") || !ownGeometry);
        return new Detector(
                section.integer("cells_east", 1, 100),
                section.integer("cells_north", 1, 100),
                section.number("turned_deg", -360, 360, 0),
                section.has("sideways_cells") ? section.integer("sideways_cells", 0, 10) : 1,
                nominal);
    }

    static List<Direction> directions(Section section, Detector detector) {
        if (!section.has("channels")) {
            return Direction.ALL.stream().filter(detector::forms).toList();
        }
        Set<Direction> directions = EnumSet.noneOf(Direction.class);
        for (String name : section.texts("channels")) {
            Direction direction = Direction.named(name)
                    .orElseThrow(
                            () -> section.problem("channels", "has '" + name + "', which is none of " + Direction.ALL));
            if (!detector.forms(direction)) {
                throw section.problem(
                        "channels",
                        "has " + name + ", which a detector of " + detector.cellsEast() + " by " + detector.cellsNorth()
                                + " cells cannot form");
            }
            directions.add(direction);
        }
        if (directions.isEmpty()) {
            throw section.problem("channels", "must name at least one channel");
        }
        return List.copyOf(directions);
    }

    /** One number for all channels, or a table by channel in which {@code default} serves the rest. */
    private static PerDirection perChannel(
            Section section, String key, List<Direction> directions, double least, double most) {
        if (!section.isTable(key)) {
            double common = section.number(key, least, most);
            return PerDirection.of(direction -> directions.contains(direction) ? common : Double.NaN);
        }
        Section table = section.section(key);
        double common = table.number("default", least, most, Double.NaN);
        return PerDirection.of(direction -> {
            if (!directions.contains(direction)) {
                return Double.NaN;
            }
            if (!table.has(direction.name()) && Double.isNaN(common)) {
                throw section.problem(key, "gives neither " + direction + " nor a default");
            }
            return table.number(direction.name(), least, most, common);
        });
    }
}
