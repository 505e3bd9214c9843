package io.muonflow.config;

import io.muonflow.atmosphere.SourceChoice;
import io.muonflow.atmosphere.TemperatureRules;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.Utc;
import io.muonflow.method.YearRules;
import io.muonflow.modulation.ModulationRules;
import io.muonflow.modulation.WaveRules;
import io.muonflow.observation.Admission;
import io.muonflow.pairing.ChannelPair;
import io.muonflow.pairing.PairingRules;
import io.muonflow.sector.DayRules;
import io.muonflow.spectrum.NetworkRules;
import io.muonflow.spectrum.Prior;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.station.Channel;
import io.muonflow.station.Network;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the tables of the yearly analysis. */
final class YearlySettings {
    private YearlySettings() {}

    static TemperatureRules temperature(Section section) {
        double topHpa = section.number("top_hpa", 0, 1_000);
        List<SourceChoice> sources =
                section.sections("sources").stream().map(YearlySettings::source).toList();
        if (sources.isEmpty()) {
            throw section.problem("sources", "must name at least one source");
        }
        Section offsets = section.section("offsets_k");
        SortedMap<String, Double> offsetsK = new TreeMap<>();
        offsets.keys().forEach(source -> offsetsK.put(source, offsets.number(source, -50, 50)));
        return new TemperatureRules(
                section.flag("enabled"),
                section.number("lowest_height_m", -2_000, 10_000),
                topHpa,
                section.number("must_reach_hpa", topHpa, 1_000),
                section.integer("least_levels", 2, Admission.MOST_LEVELS),
                Duration.ofHours(section.integer("widest_gap_hours", 1, 72)),
                sources,
                offsetsK,
                section.number("step_warning_k", 0, 100));
    }

    private static SourceChoice source(Section entry) {
        LocalDate from = entry.has("from") ? entry.date("from") : LocalDate.MIN;
        LocalDate through = entry.has("through") ? entry.date("through") : LocalDate.MAX;
        if (through.isBefore(from)) {
            throw entry.problem("through", "is before its from");
        }
        return new SourceChoice(entry.text("name"), from, through);
    }

    static DayRules days(Section section) {
        return new DayRules(
                section.number("greatest_deviation_pct", 0.01, 100),
                section.integer("least_count_hours", 1, Utc.HOURS_IN_DAY),
                section.integer("least_field_hours", 1, Utc.HOURS_IN_DAY),
                section.number("field_resolution_nt", 1e-12, 1),
                section.number("channel_share", 0, 1),
                section.number("station_share", 0, 1),
                section.integer("least_days_per_sector", 2, Rotation.DAYS / 2),
                section.integer("least_days_per_rotation", 4, Rotation.DAYS));
    }

    static PairingRules pairing(Section section, Network network) {
        List<ChannelPair> fixed = new ArrayList<>();
        Set<Channel> taken = new HashSet<>();
        for (String text : section.texts("fixed")) {
            List<Channel> channels = Arrays.stream(text.split("/", -1))
                    .map(name -> Channel.parse(name)
                            .filter(network::has)
                            .orElseThrow(() -> section.problem("fixed", "has '" + name + "', which is no channel")))
                    .toList();
            if (channels.size() != 2) {
                throw section.problem("fixed", "has '" + text + "', which is not a pair such as NAG-N2/HOB-E2");
            }
            for (Channel channel : channels) {
                if (!taken.add(channel)) {
                    throw section.problem("fixed", "has " + channel + " twice, but pairs must be independent");
                }
            }
            fixed.add(new ChannelPair(channels.get(0), channels.get(1)));
        }
        fixed.sort(Comparator.comparing(ChannelPair::north));
        return new PairingRules(
                section.number("least_cz", 0, 2),
                section.number("least_sensitivity", 0, 1_000),
                section.number("density_reference_gv", 1, 1_000),
                List.copyOf(fixed));
    }

    static Prior prior(Section section) {
        return new Prior(
                new RigidityBins(
                        section.number("lowest_log10_gv", 0, 2),
                        section.number("bin_width_log10", 0.01, 2),
                        section.integer("bins", 1, 64)),
                section.number("prior_sigma_pct", 1e-6, 10),
                section.number("prior_correlation_log10", 0.001, 10));
    }

    static NetworkRules networkEstimator(Section section) {
        return new NetworkRules(
                section.flag("enabled"),
                section.number("least_correlation_factor", 1, 100),
                section.number("shrinkage", 0, 100),
                // Above zero, so that the covariance is never singular.
                section.number("channel_error_pct", 1e-4, 1),
                section.number("coupling_error_share", 0, 1),
                section.number("outside_bins_pct", 0, 10),
                section.number("density_error_pct", 0, 10),
                section.number("station_error_pct", 0, 10),
                section.number("uncorrected_station_error_pct", 0, 10),
                section.number("outlier_sigmas", 2, 1_000),
                section.number("greatest_outlier_share", 0, 1),
                section.integer("joint_bins_below", 0, 10),
                section.number("monitor_error_pct", 0, 10));
    }

    static ModulationRules modulation(Section section, Section wave) {
        return new ModulationRules(
                section.number("axial_tilt_deg", 0, 89),
                section.number("spectral_index", 0, 10),
                new WaveRules(
                        wave.number("prior_sigma_pct", 1e-3, 10),
                        wave.number("channel_error_pct", 1e-4, 1),
                        wave.number("monitor_error_pct", 1e-4, 1)));
    }

    static YearRules years(Section section, Network network) {
        List<String> stations = section.texts("stations");
        for (String code : stations) {
            if (network.find(code).isEmpty()) {
                throw section.problem("stations", "has '" + code + "', which is none of " + network.describeCodes());
            }
        }
        int first = section.integer("first_rotation", 1, 9_999);
        return new YearRules(
                stations,
                new Rotation(first),
                new Rotation(section.integer("last_rotation", first, 9_999)),
                Duration.ofDays(section.integer("longest_wait_days", 1, 3_650)));
    }
}
