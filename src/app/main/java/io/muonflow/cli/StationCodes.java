package io.muonflow.cli;

import io.muonflow.station.Network;
import io.muonflow.station.Station;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The stations that a list on the command line names. */
final class StationCodes {
    /** Stands for every monitor, unless a station has this code. */
    private static final String MONITORS = "MONITORS";

    private StationCodes() {}

    /** Codes may be typed in either case, and with spaces around them. */
    static String of(String typed) {
        return typed.strip().toUpperCase(Locale.ROOT);
    }

    static List<String> of(List<String> typed) {
        return typed.stream().map(StationCodes::of).toList();
    }

    static List<Station> in(List<String> typed, Network network) {
        return of(typed).stream()
                .flatMap(code -> code.equals(MONITORS) && network.find(code).isEmpty()
                        ? network.monitors().stream()
                        : Stream.of(network.station(code)))
                .distinct()
                .toList();
    }
}
