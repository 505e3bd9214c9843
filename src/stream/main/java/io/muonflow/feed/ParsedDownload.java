package io.muonflow.feed;

import static java.util.Objects.requireNonNull;

import io.muonflow.config.Feed;
import io.muonflow.format.AtomicTextFile;
import io.muonflow.format.CleanCsv;
import io.muonflow.format.Inputs;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Observation;
import io.muonflow.observation.Profile;
import io.muonflow.observation.Provenance;
import io.muonflow.observation.SolarWind;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A download that has been read to its end without an error. */
final class ParsedDownload {
    private final Feed feed;
    private final Path download;
    private final SortedMap<String, List<Profile>> profiles = new TreeMap<>();
    private @Nullable Instant newest;

    private ParsedDownload(Feed feed, Path download) {
        this.feed = feed;
        this.download = download;
    }

    static boolean isGrid(Feed feed) {
        return feed == Feed.GDAS || feed == Feed.NCEP;
    }

    /**
     * Throws a {@link BadInputException} unless the whole file can be read, and holds the kind of observation that the
     * feed has.
     */
    static ParsedDownload of(Feed feed, Path download, Inputs inputs) {
        ParsedDownload parsed = new ParsedDownload(feed, download);
        inputs.read(download, parsed::add);
        return parsed;
    }

    /** A reply that says that there is nothing. */
    static ParsedDownload empty(Feed feed, Path download) {
        return new ParsedDownload(feed, download);
    }

    private void add(Observation observation) {
        boolean expected = switch (feed) {
            case GMDN, NMDB -> observation instanceof Counts;
            case OMNI, SWPC -> observation instanceof SolarWind;
            case OPEN_METEO, GDAS, NCEP -> observation instanceof Profile;
        };
        if (!expected) {
            throw new BadInputException("it holds another kind of observation than " + feed.label() + " has");
        }
        // OMNI has Kp and Dst for weeks after its solar wind ends.
        boolean isFill =
                (observation instanceof Counts counts && counts.perHour().isEmpty())
                        || (observation instanceof SolarWind wind && wind.part() == SolarWind.Part.INDICES);
        if (!isFill && (newest == null || observation.time().isAfter(newest))) {
            newest = observation.time();
        }
        if (isGrid(feed) && observation instanceof Profile profile) {
            Provenance from = new Provenance(
                    feed.label(), Grade.FINAL, profile.provenance().issued());
            profiles.computeIfAbsent(profile.station(), code -> new ArrayList<>())
                    .add(new Profile(profile.station(), profile.time(), profile.levels(), profile.forecast(), from));
        }
    }

    /** The time of the newest observation that has a value. */
    Optional<Instant> newest() {
        return Optional.ofNullable(newest);
    }

    /**
     * Moves the file into a folder, or for a grid only the stations' profiles, and returns the names. Each file appears
     * atomically, with the issue time as its modification time.
     */
    List<String> moveTo(Path folder, String name, Instant issued) throws IOException {
        if (!isGrid(feed)) {
            moveDated(download, folder.resolve(name), issued);
            return List.of(name);
        }
        List<String> names = new ArrayList<>();
        for (List<Profile> series : profiles.values()) {
            String sampled = series.get(0).station() + "." + name + ".profiles.csv.gz";
            series.sort(Comparator.comparing(Profile::time));
            AtomicTextFile.write(download.resolveSibling(sampled), out -> CleanCsv.write(series, out));
            moveDated(download.resolveSibling(sampled), folder.resolve(sampled), issued);
            names.add(sampled);
        }
        return names;
    }

    private static void moveDated(Path from, Path to, Instant issued) throws IOException {
        Files.createDirectories(requireNonNull(to.getParent()));
        Files.setLastModifiedTime(from, FileTime.from(issued));
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }
}
