package io.muonflow.results.table;

import io.muonflow.avro.StationHealth;
import io.muonflow.avro.YearSummary;
import io.muonflow.observation.Provenance;
import io.muonflow.results.Labels;
import io.muonflow.results.Results;
import io.muonflow.results.Topics;
import io.muonflow.station.MonitorCredits;
import io.muonflow.yearly.Tally;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Writes NMDB's terms and each monitor's credit beside tables that rest on real monitors.
 *
 * @param results the years; and in a run with the hourly tables the stations' health, which names every monitor that has
 *     counts
 */
public record CreditsFile(Results results) {
    public static final String NAME = "credits.txt";

    /** The codes of the stations whose counts are not simulated. */
    public List<String> measuringStations() {
        Stream<CharSequence> ofYears = results.of(Topics.YEARS).values().stream()
                .flatMap(year -> Stream.concat(
                        isMeasured(year, Tally.Input.COUNTS) ? year.getStations().stream() : Stream.empty(),
                        isMeasured(year, Tally.Input.MONITORS) ? year.getMonitors().stream() : Stream.empty()));
        Stream<CharSequence> ofHours =
                health().filter(health -> !health.getSimulated()).map(StationHealth::getStation);
        return Stream.concat(ofYears, ofHours)
                .map(CharSequence::toString)
                .distinct()
                .sorted()
                .toList();
    }

    /** The years' sources. Of a station that is in no year, only its health tells that it is simulated. */
    public SortedSet<String> sources() {
        SortedSet<String> sources = new TreeSet<>();
        results.of(Topics.YEARS).values().stream()
                .flatMap(year -> year.getSources().stream())
                .forEach(share -> sources.add(share.getSource().toString()));
        if (health().anyMatch(StationHealth::getSimulated)) {
            sources.add(Provenance.SIMULATED);
        }
        return sources;
    }

    private Stream<StationHealth> health() {
        return results.topics().contains(Topics.HEALTH) ? results.of(Topics.HEALTH).values().stream() : Stream.empty();
    }

    private static boolean isMeasured(YearSummary year, Tally.Input input) {
        return year.getSources().stream()
                .anyMatch(share -> Labels.of(input).contentEquals(share.getInput())
                        && !Provenance.SIMULATED.contentEquals(share.getSource()));
    }

    /** Returns whether there is anything to credit. If not, the file of an earlier run is removed. */
    public boolean write(Path folder) throws IOException {
        List<String> credits = MonitorCredits.ofCodes(measuringStations());
        Path file = folder.resolve(NAME);
        if (!credits.isEmpty()) {
            Files.write(file, credits);
        } else if (Files.isRegularFile(file)
                && Files.readString(file, StandardCharsets.ISO_8859_1).startsWith(MonitorCredits.NMDB_TERMS)) {
            Files.delete(file);
        }
        return !credits.isEmpty();
    }
}
