package io.muonflow.format.wind;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** OMNIWeb's listings, whose columns are numbered: on the page above the rows, or in a .fmt file beside them. */
public final class OmniWebListing implements Form {
    private static final Pattern NUMBERED = Pattern.compile("(\\d{1,3}) +([^\\d\\s].*?)(?: +[IFE]\\d+(?:\\.\\d+)?)?");
    private static final Pattern ROW_START = Pattern.compile("(19|20)\\d\\d \\d{1,3} \\d\\d?");
    private static final int LONGEST_NAME_LINE = 200;

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return pageHeader(file).isPresent()
                || (firstRow(file).isPresent() && formatFile(file).isPresent());
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Header header = pageHeader(file).map(OmniWebListing::named).orElseGet(() -> fromFormatFile(file));

        WindTable.read(header, intake, WindTable.OMNI, column -> Double.NaN);
    }

    /** The first row of a file that starts as a listing does, with the year, its day and the hour. */
    public static Optional<Header> firstRow(InputFile file) {
        return Header.findRow(
                file,
                row -> row.isSplitByBlanks()
                        && row.names().size() > 3
                        && ROW_START
                                .matcher(String.join(" ", row.names().subList(0, 3)))
                                .matches());
    }

    /** A line such as {@code YEAR DOY HR 1 2 3}. */
    private static Optional<Header> pageHeader(InputFile file) {
        return Header.find(
                file, header -> header.keys().contains("doy") && header.keys().contains("1"));
    }

    private static Header named(Header numbered) {
        Map<String, String> names = namesByNumber(numbered.preamble());
        if (names.isEmpty()) {
            throw numbered.refusal("the list of selected parameters is missing, so Bx, By and Bz cannot be found");
        }
        return numbered.renamed(numbered.names().stream()
                .map(name -> names.getOrDefault(name, name))
                .toList());
    }

    private static Header fromFormatFile(InputFile file) {
        try (InputFile format = InputFile.open(formatFile(file).orElseThrow())) {
            List<String> names = List.copyOf(namesByNumber(format.headLines()).values());
            return firstRow(file).orElseThrow().asRowUnder(names);
        }
    }

    private static Optional<Path> formatFile(InputFile file) {
        String stem = file.name().replaceFirst("\\.gz$", "").replaceFirst("(\\.lst)?\\.[^.]*$", "");
        return Stream.of(".fmt", ".fmt.txt", ".fmt.gz", ".fmt.txt.gz")
                .map(ending -> file.path().resolveSibling(stem + ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Map<String, String> namesByNumber(List<String> lines) {
        Map<String, String> names = new LinkedHashMap<>();
        for (String line : lines) {
            Matcher numbered = NUMBERED.matcher(line.strip());
            if (line.length() <= LONGEST_NAME_LINE && numbered.matches()) {
                names.put(numbered.group(1), numbered.group(2));
            }
        }
        return names;
    }
}
