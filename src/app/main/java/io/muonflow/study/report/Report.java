package io.muonflow.study.report;

import io.muonflow.format.AtomicTextFile;
import io.muonflow.problem.BadInputException;
import io.muonflow.problem.FailureException;
import io.muonflow.results.table.TableWriter;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the page and its files. */
public final class Report {
    private static final String PAGE = "index.html";
    private static final Pattern LINKED_FILE =
            Pattern.compile("href=\"((?:figures|tables)/[a-z0-9-]+\\.(?:svg|tex))\"");

    private final Path folder;
    private final Set<String> earlierFiles;

    private Report(Path folder, Set<String> earlierFiles) {
        this.folder = folder;
        this.earlierFiles = earlierFiles;
    }

    /** Claims a folder, so that a place that cannot be used is known before any long work. */
    public static Report in(Path folder) {
        TableWriter.prepare(folder);
        Path page = folder.resolve(PAGE);
        try {
            String earlier =
                    Files.exists(page) ? Files.readString(page, StandardCharsets.ISO_8859_1) : HtmlPage.GENERATOR;
            if (!earlier.contains(HtmlPage.GENERATOR)) {
                throw new BadInputException(page + " is not a muonflow report, so it is kept; choose another --out");
            }
            return new Report(
                    folder,
                    LINKED_FILE
                            .matcher(earlier)
                            .results()
                            .map(link -> link.group(1))
                            .collect(Collectors.toSet()));
        } catch (IOException e) {
            throw new BadInputException(page + ": cannot be read: " + FileFault.cause(e), e);
        }
    }

    /** The page, top to bottom. A section with nothing to show gives no blocks. */
    private static List<Block> blocks(ReportResults results, ReportOrigin origin, EventList events) {
        return Stream.of(
                        YearSection.blocks(results),
                        DetectorSection.blocks(results, origin),
                        PairSection.blocks(results),
                        SpectrumSection.blocks(results),
                        PriorSection.blocks(results),
                        CycleSection.blocks(results),
                        SolarWindSection.blocks(results, events),
                        DailyWaveSection.blocks(results),
                        TransportSection.blocks(results),
                        OriginSection.blocks(results, origin, events))
                .flatMap(List::stream)
                .toList();
    }

    /** Replaces any earlier report in the folder, with its figures and tables, and returns the page's path. */
    public Path write(ReportResults results, ReportOrigin origin, EventList events) {
        Map<String, String> files = HtmlPage.files(
                "Anisotropy report",
                "The north-south anisotropy of galactic cosmic rays, analysed by muonflow with the method of Kozai et al.",
                blocks(results, origin, events),
                results.simulationLabel(),
                results.lacksTemperatureCorrection() ? "No temperature correction" : "",
                PAGE);
        try {
            for (Map.Entry<String, String> file : files.entrySet()) {
                AtomicTextFile.write(folder.resolve(file.getKey()), out -> out.write(file.getValue()));
            }
            for (String name : earlierFiles) {
                if (!files.containsKey(name)) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
        } catch (IOException e) {
            throw new FailureException(folder + ": the report cannot be written: " + FileFault.cause(e), e);
        }
        return folder.resolve(PAGE);
    }
}
