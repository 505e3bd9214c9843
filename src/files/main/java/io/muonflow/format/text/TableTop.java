package io.muonflow.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands right under a header.
 *
 * @param remarks the lines before the first row: comments, units and rules
 * @param rows the cells of the first few rows, all of one width
 */
record TableTop(List<String> remarks, List<List<String>> rows) {
    private static final int MOST_REMARKS = 200;
    private static final int MOST_ROWS = 3;
    private static final Pattern NUMBER_START = Pattern.compile("[+-]?[.,]?\\d");

    static TableTop of(Header header) {
        List<String> lines = header.file().headLines();
        List<String> remarks = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (int i = header.line();
                i < lines.size() && i < header.line() + MOST_REMARKS && rows.size() < MOST_ROWS;
                i++) {
            List<String> cells = Cells.split(lines.get(i), header.separator());
            if (!isComment(lines.get(i)) && isRow(cells)) {
                if (rows.isEmpty() || cells.size() == rows.get(0).size()) {
                    rows.add(cells);
                }
            } else if (rows.isEmpty()) {
                remarks.add(lines.get(i));
            }
        }
        return new TableTop(remarks, rows);
    }

    /** The remarks that are no row of units. */
    Stream<String> comments(Header header) {
        return remarks.stream().filter(text -> !isRowOfUnits(text, header));
    }

    /** For each of the header's columns, what the rows of units have under it. */
    List<String> units(Header header) {
        List<List<String>> units = remarks.stream()
                .filter(text -> isRowOfUnits(text, header))
                .map(text -> Cells.split(text, header.separator()))
                .toList();
        return IntStream.range(0, header.keys().size())
                .mapToObj(i -> units.stream()
                        .map(row -> row.get(i))
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    /** Among blanks, a column with no unit shifts those after it. */
    private static boolean isRowOfUnits(String text, Header header) {
        List<String> cells = Cells.split(text, header.separator());
        int width = header.keys().size();
        return !isComment(text)
                && (header.isSplitByBlanks() ? cells.size() == width : cells.size() >= width)
                && !Header.keysOf(cells).equals(header.writtenKeys());
    }

    static boolean isComment(String line) {
        return line.stripLeading().startsWith("#");
    }

    static boolean isRow(List<String> cells) {
        return areMostlyNumbers(cells) || cells.stream().anyMatch(Timestamps::isWrittenOut);
    }

    /** Whether at least half of the filled cells are numbers. */
    static boolean areMostlyNumbers(List<String> cells) {
        long numeric = cells.stream().filter(TableTop::startsLikeNumber).count();
        long filled = cells.stream().filter(text -> !text.isEmpty()).count();
        return numeric > 0 && 2 * numeric >= filled;
    }

    static boolean startsLikeNumber(String text) {
        return NUMBER_START.matcher(text).lookingAt();
    }
}
