package io.muonflow.format.coupling;

import io.muonflow.coupling.CouplingTable;
import io.muonflow.format.AtomicTextFile;
import io.muonflow.problem.BadInputException;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Traced tables on disk, one file for each recipe. The cache only saves time, so whatever goes wrong with it counts as a
 * miss. Files are gzipped for the checksum, which tells a damaged one.
 */
record CouplingCache(Path directory) {

    /** The cache where the XDG base directory specification puts it; that says to ignore a relative path. */
    static CouplingCache ofUser() {
        Path named = Path.of(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), ""));
        Path root = named.isAbsolute() ? named : Path.of(System.getProperty("user.home"), ".cache");
        return new CouplingCache(root.resolve("muonflow").resolve("couplings"));
    }

    Optional<CouplingTable> find(Recipe recipe, Station station) {
        try {
            return Optional.of(CouplingCsv.read(fileOf(recipe), new Network(List.of(station)), remark -> {}))
                    .filter(table -> station.channels().stream().allMatch(table::has));
        } catch (BadInputException missingOrDamaged) {
            return Optional.empty();
        }
    }

    void keep(Recipe recipe, CouplingTable table) {
        try {
            AtomicTextFile.write(fileOf(recipe), out -> CouplingCsv.write(table, out));
        } catch (IOException | BadInputException e) {
            LoggerFactory.getLogger(CouplingCache.class)
                    .debug("The couplings of {} could not be cached in {}", recipe.code(), directory, e);
        }
    }

    private Path fileOf(Recipe recipe) {
        return directory.resolve(recipe.key() + ".csv.gz");
    }
}
