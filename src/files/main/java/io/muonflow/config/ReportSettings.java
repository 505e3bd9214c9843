package io.muonflow.config;

import io.muonflow.station.Network;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tomlj.MutableTomlTable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * The table {@code [report]}. It changes no result, so it is no part of the fingerprint.
 *
 * @param edgeBins how many bins at each end of the spectrum the summary figures leave out
 * @param modulationBins the bins, numbered from 1, whose gradient and diffusion coefficient are drawn by year
 * @param systematicPct the systematic error of the diffusion coefficient and the mean free path
 * @param sampleYears the years whose mean free path is drawn
 * @param statedToml the settings in force that a report may show, as a configuration file
 */
public record ReportSettings(
        int edgeBins,
        List<Integer> modulationBins,
        double systematicPct,
        List<Integer> sampleYears,
        List<Phase> phases,
        String statedToml) {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2200;
    /** Reports are passed around, and these tables may hold an address or a secret. None of them changes a result. */
    private static final Set<String> PRIVATE_TABLES = Set.of("delivery", "feeds", "hapi");

    /** A part of a solar cycle, from its first rotation year to its last. */
    public record Phase(String name, int firstYear, int lastYear, boolean ascending) {
        public boolean contains(int year) {
            return year >= firstYear && year <= lastYear;
        }
    }

    static ReportSettings of(Section report, List<Layer> bottomFirst, Network network) {
        return new ReportSettings(
                report.integer("edge_bins", 0, 100),
                wholeNumbers(report, "modulation_bins", 1, 1_000),
                report.number("systematic_pct", 0, 99),
                wholeNumbers(report, "sample_years", FIRST_YEAR, LAST_YEAR),
                report.sections("phases").stream().map(ReportSettings::phase).toList(),
                stated(bottomFirst, network));
    }

    private static Phase phase(Section phase) {
        int firstYear = phase.integer("first_year", FIRST_YEAR, LAST_YEAR);
        return new Phase(
                phase.text("name"),
                firstYear,
                phase.integer("last_year", firstYear, LAST_YEAR),
                phase.flag("ascending"));
    }

    private static List<Integer> wholeNumbers(Section section, String key, int least, int most) {
        String expected = "a list of whole numbers from " + least + " to " + most;
        SortedSet<Integer> numbers = new TreeSet<>();
        for (Object item : section.typed(key, TomlArray.class, expected).toList()) {
            if (!(item instanceof Long number) || number < least || number > most) {
                throw section.problem(key, "must be " + expected);
            }
            numbers.add(number.intValue());
        }
        return List.copyOf(numbers);
    }

    private static String stated(List<Layer> bottomFirst, Network network) {
        MutableTomlTable merged = MutableTomlTable.create();
        for (Layer layer : bottomFirst) {
            for (Map.Entry<List<String>, Object> entry : layer.table().entryPathSet(true)) {
                List<String> path = entry.getKey();
                if (PRIVATE_TABLES.contains(path.get(0))) {
                    continue;
                }
                if (!(entry.getValue() instanceof TomlTable)) {
                    merged.set(path, entry.getValue());
                } else if (!merged.isTable(path)) {
                    merged.set(path, MutableTomlTable.create());
                }
            }
        }
        // Whether a station is nominal depends on which layer gave its geometry, and merging loses that.
        network.stations().stream()
                .filter(station -> !station.isMonitor())
                .forEach(station -> merged.set(
                        List.of("stations", station.code(), "nominal"),
                        station.detector().nominal()));
        return merged.toToml();
    }
}
