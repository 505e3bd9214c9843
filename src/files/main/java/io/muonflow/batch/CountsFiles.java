package io.muonflow.batch;

import static java.util.Objects.requireNonNull;

import io.muonflow.avro.CorrectedCounts;
import io.muonflow.format.AtomicTextFile;
import io.muonflow.results.ResultSink;
import io.muonflow.results.Topic;
import io.muonflow.results.Topics;
import io.muonflow.results.counts.ArchiveText;
import io.muonflow.results.counts.CoefficientPeriod;
import io.muonflow.results.counts.CountsCsv;
import io.muonflow.results.counts.CountsStep;
import io.muonflow.results.counts.CountsYear;
import io.muonflow.text.CsvText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Collects the corrected counts in a temporary file, and writes them out for each station and calendar year. */
public final class CountsFiles implements ResultSink, AutoCloseable {
    public static final String CSV_FOLDER = "corrected-counts";
    public static final String ARCHIVE_FOLDER = "corrected-counts-gmdn";
    public static final String COEFFICIENTS = "coefficients.csv";

    private static final int MONTH_AND_DAY_CHARS = "-01-01".length();

    private final ScratchFile scratch = new ScratchFile();
    /** By the records' keys, such as {@code NAG/2003-10-29}. */
    private final SortedMap<String, ScratchFile.Extent> days = new TreeMap<>();

    private final Set<Path> written = new LinkedHashSet<>();

    @Override
    public List<Topic<?>> topics() {
        return List.of(Topics.CORRECTED_COUNTS);
    }

    @Override
    public <V extends SpecificRecord> void accept(Topic<V> topic, String key, @Nullable V value) {
        try {
            if (value instanceof CorrectedCounts day && !day.getHours().isEmpty()) {
                days.put(key, scratch.append(day.toByteBuffer()));
            } else {
                days.remove(key);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each file appears whole or not at all. Files of an earlier run are never removed, but the user is told of them. */
    public void write(Path folder, Consumer<String> warnings) throws IOException {
        Map<String, List<String>> keysByYear = days.keySet().stream()
                .collect(Collectors.groupingBy(
                        key -> key.substring(0, key.length() - MONTH_AND_DAY_CHARS),
                        TreeMap::new,
                        Collectors.toList()));
        List<List<String>> coefficients = new ArrayList<>();
        for (List<String> keys : keysByYear.values()) {
            CountsYear year = read(keys);
            publish(folder.resolve(CSV_FOLDER).resolve(CountsCsv.fileName(year)), out -> CountsCsv.write(year, out));
            for (CountsStep step : archiveSteps(year)) {
                ArchiveText text = new ArchiveText(year, step);
                publish(folder.resolve(ARCHIVE_FOLDER).resolve(text.fileName()), text::write);
            }
            CoefficientPeriod.of(year).forEach(period -> coefficients.addAll(period.rows()));
        }
        publish(
                folder.resolve(COEFFICIENTS),
                out -> CsvText.write(CoefficientPeriod.COLUMNS, coefficients.stream(), out));
        warnOfOthers(folder.resolve(CSV_FOLDER), warnings);
        warnOfOthers(folder.resolve(ARCHIVE_FOLDER), warnings);
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    private CountsYear read(List<String> keys) throws IOException {
        List<CorrectedCounts> year = new ArrayList<>();
        for (String key : keys) {
            year.add(CorrectedCounts.fromByteBuffer(ByteBuffer.wrap(scratch.read(requireNonNull(days.get(key))))));
        }
        return new CountsYear(year);
    }

    private static List<CountsStep> archiveSteps(CountsYear year) {
        if (!year.isOfMuons()) {
            return List.of();
        }
        return year.hasTemperature()
                ? List.of(CountsStep.PRESSURE_CORRECTED, CountsStep.FULLY_CORRECTED)
                : List.of(CountsStep.PRESSURE_CORRECTED);
    }

    private void publish(Path path, IOConsumer<Writer> content) {
        AtomicTextFile.writeResult(path, content);
        written.add(path);
    }

    private void warnOfOthers(Path folder, Consumer<String> warnings) throws IOException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                files.filter(file -> !written.contains(file))
                        .sorted()
                        .forEach(file -> warnings.accept(
                                file + ": is left from an earlier run, and is no part of these results"));
            }
        }
    }
}
