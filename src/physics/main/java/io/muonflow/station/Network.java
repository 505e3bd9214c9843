package io.muonflow.station;

import io.muonflow.problem.BadInputException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The stations whose observations are accepted. Each list is in the order of the codes.
 *
 * @param stations those that are configured, of any kind
 * @param builtInMonitors those that are known without being configured. They matter only once they have counts or are
 *     asked for by their code. A configured station replaces the one with its code.
 */
public record Network(List<Station> stations, List<Station> builtInMonitors) {
    private static final Comparator<Station> BY_CODE = Comparator.comparing(Station::code);

    public Network {
        Set<String> configured = stations.stream().map(Station::code).collect(Collectors.toSet());
        stations = stations.stream().sorted(BY_CODE).toList();
        builtInMonitors = builtInMonitors.stream()
                .filter(monitor -> !configured.contains(monitor.code()))
                .sorted(BY_CODE)
                .toList();
    }

    /** These stations and no others. */
    public Network(List<Station> stations) {
        this(stations, List.of());
    }

    /** These stations, and the neutron monitors of the Neutron Monitor Database (NMDB). */
    public static Network withNmdb(List<Station> stations) {
        return new Network(stations, NmdbMonitors.ALL);
    }

    /** The configured stations and the built-in monitors. */
    public List<Station> all() {
        return Stream.concat(stations.stream(), builtInMonitors.stream())
                .sorted(BY_CODE)
                .toList();
    }

    /** Every monitor, configured or built in. */
    public List<Station> monitors() {
        return all().stream().filter(Station::isMonitor).toList();
    }

    /** The stations that need profiles of the air. */
    public List<Station> needingTemperature() {
        return stations.stream()
                .filter(station -> station.kind().needsTemperature())
                .toList();
    }

    /** The configured station or built-in monitor with this code. */
    public Optional<Station> find(String code) {
        return find(code, stations).or(() -> find(code, builtInMonitors));
    }

    /** The station with this code, or a {@link BadInputException} that lists the known ones. */
    public Station station(String code) {
        return find(code)
                .orElseThrow(() -> new BadInputException(
                        "unknown station '" + code + "'; the configuration has " + describeCodes()));
    }

    public boolean has(Channel channel) {
        return find(channel.station())
                .filter(station -> station.has(channel.direction()))
                .isPresent();
    }

    /** The codes of the configured stations. */
    public List<String> codes() {
        return stations.stream().map(Station::code).toList();
    }

    /** The codes that {@link #find} knows, for a message. */
    public String describeCodes() {
        return String.join(", ", codes())
                + (builtInMonitors.isEmpty() ? "" : ", and the monitors that 'muonflow config --monitors' lists");
    }

    private static Optional<Station> find(String code, List<Station> among) {
        for (Station station : among) {
            if (station.code().equals(code)) {
                return Optional.of(station);
            }
        }
        return Optional.empty();
    }
}
