package io.muonflow.format.wind;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** NASA's hourly OMNI 2 files: no header, and 55 to 57 words a line. */
public final class Omni2 implements Form {
    private static final int LEAST_WORDS = 55;
    private static final int MOST_WORDS = 57;
    /** By their place in the line, counting from 1. */
    private static final Map<Integer, String> WORDS = Map.of(
            1, "year", 2, "doy", 3, "hour", 13, "Bx GSE", 14, "By GSE", 15, "Bz GSE", 25, "speed", 39, "Kp*10", 41,
            "Dst");
    /** The year, its day, the hour and the Bartels rotation. */
    private static final Pattern START = Pattern.compile("(19|20)\\d\\d \\d{1,3} \\d\\d? (\\d{4})");

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return firstRow(file).isPresent();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        List<String> names = IntStream.rangeClosed(1, LEAST_WORDS)
                .mapToObj(word -> WORDS.getOrDefault(word, "word " + word))
                .toList();
        Header header = firstRow(file).orElseThrow().asRowUnder(names, MOST_WORDS);
        WindTable.read(header, intake, WindTable.OMNI, column -> Double.NaN);
    }

    private static Optional<Header> firstRow(InputFile file) {
        return Header.findRow(
                file,
                row -> row.keys().size() >= LEAST_WORDS
                        && row.keys().size() <= MOST_WORDS
                        && START.matcher(String.join(" ", row.names().subList(0, 4)))
                                .matches());
    }
}
