package io.muonflow.format.text;

import io.muonflow.format.reader.Limits;
import io.muonflow.format.reader.Quote;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows under a header, one at a time. Passes over empty rows, rules, comments and a row of units, and over the
 * title and header of a second file that was joined on. Any other row that does not fit is refused.
 */
public final class TextTable implements AutoCloseable {
    private static final Pattern NO_CONTENT =
            Pattern.compile("[\\s\\u00A0\\x1A,;|\"*=_-]*+|\"?\\s*+(#(?![A-Z]+[/!?])|```).*");

    /** CDAWeb's rows of units and of components have no word under some columns. */
    private static final Pattern CDAWEB_UNITS = Pattern.compile("\\h*+(dd-mm-yyyy\\h|\\(@_).*");

    private final Header header;
    private final Consumer<String> warnings;
    private final Lines lines;
    private final Cells cells;
    private final Numbers numbers;

    private final int keyColumn;
    private final int width;
    private final boolean onLocalClock;
    private Consumer<String> remarks = unused -> {};
    private @Nullable List<String> units;
    private boolean underHeader = true;
    private int lastCellLength;

    /**
     * Opens the table for reading.
     *
     * @param keyColumn a column that holds a time or a number in every row
     * @param warnings takes remarks, which do not name the file
     */
    public TextTable(Header header, int keyColumn, Consumer<String> warnings) throws IOException {
        this(header, keyColumn, warnings, false);
    }

    /** With {@code onLocalClock}, the caller knows the zone of the times, so the table may call them local. */
    TextTable(Header header, int keyColumn, Consumer<String> warnings, boolean onLocalClock) throws IOException {
        this.onLocalClock = onLocalClock;
        if (header.names().size() > Limits.COLUMNS) {
            throw header.refusal("the table has " + Limits.passed(Limits.COLUMNS, "columns"));
        }
        this.header = header;
        this.keyColumn = keyColumn;
        this.warnings = warnings;
        this.width = header.keys().size();

        this.numbers = new Numbers(header);

        this.lines = new Lines(header.file(), header.separator());
        this.cells = lines.cells();
    }

    /** Has the listener told of each line under the header that is no row: a comment, units, or a joined file's title. */
    public void onRemark(Consumer<String> listener) {
        remarks = listener;
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
        // Lines that fit nothing are forgiven if the header comes again, since they were then a joined file's title.
        BadInputException firstMisfit = null;
        int misfitLines = 0;
        while (misfitLines <= Limits.PREAMBLE_LINES && lines.next()) {
            if (lines.number() <= header.line()) {
                refuseRowAboveHeader();
                continue;
            }
            if (isPlainRow()) {
                return takeRow(firstMisfit);
            }
            String text = lines.text();
            if (Header.keysOf(Cells.split(Header.uncommented(text), header.separator()))
                    .equals(header.writtenKeys())) {
                firstMisfit = null;
                misfitLines = 0;
                underHeader = true;
            } else if (text.startsWith("</pre>") || text.startsWith("</PRE>")) {
                skipPageFooter();
            } else if ((underHeader && CDAWEB_UNITS.matcher(text).matches())
                    || NO_CONTENT.matcher(text).matches()) {
                remarks.accept(text);
            } else {
                List<String> texts = cells.texts();
                if (isRow(texts)) {
                    return takeRow(firstMisfit);
                }
                remarks.accept(text);
                if (underHeader && isUnits(texts)) {
                    passOverUnits(texts);
                } else if (misfitLines++ == 0) {
                    firstMisfit =
                            refusal(Quote.of(text.strip()) + " is neither a row of the table nor its header again");
                }
                underHeader = false;
            }
        }
        if (firstMisfit != null) {
            throw firstMisfit;
        }
        return false;
    }

    /** Such a row would be lost as a title. It comes from sorting a file with its header, or from joining files. */
    private void refuseRowAboveHeader() {
        if (isPlainRow()
                && cells.texts().stream().allMatch(text -> text.isEmpty() || TableTop.startsLikeNumber(text))
                && cells.texts().stream().filter(TableTop::startsLikeNumber).count() > 1) {
            throw refusal("a row stands above the header, which is on line " + header.line());
        }
    }

    /** Whether the line has the table's width and a digit where its time starts, as nearly every row has. */
    private boolean isPlainRow() {
        return cells.startsWithDigit(keyColumn)
                && (cells.size() == width || cells.size() == header.mostCells())
                && !cells.startsWith(0, '#', '#');
    }

    /** A table saved from a browser ends its {@code pre} element; a second page may be joined on. */
    private void skipPageFooter() {
        boolean more = true;
        while (more && !lines.text().toLowerCase(Locale.ROOT).contains("</html>")) {
            more = lines.next();
            if (more && TableTop.startsLikeNumber(lines.text().strip())) {
                throw refusal("a row stands after the end of the table");
            }
        }
    }

    private boolean isRow(List<String> texts) {
        return (TableTop.areMostlyNumbers(texts) && (texts.size() >= width || cells.startsWithDigit(keyColumn)))
                || (keyColumn < texts.size() && Timestamps.isWrittenOut(texts.get(keyColumn)));
    }

    private boolean isUnits(List<String> texts) {
        return texts.size() >= width
                && texts.stream().noneMatch(TableTop::startsLikeNumber)
                && !Header.keysOf(texts).contains(header.keys().get(keyColumn));
    }

    private void passOverUnits(List<String> texts) {
        Optional<String> zone = texts.stream()
                .flatMap(text -> LocalClock.namedIn(text).stream())
                .findFirst();
        if (zone.isPresent() && !onLocalClock) {
            throw refusal(LocalClock.complaint(zone.get()));
        }
        if (units == null && !onLocalClock) {
            warnings.accept("line " + lines.number() + " is taken for a row of units");
        } else if (units != null && !units.equals(texts)) {
            throw refusal("these units are not those of the rows above; keep the files apart");
        }
        units = texts;
    }

    private boolean takeRow(@Nullable BadInputException firstMisfit) {
        if (firstMisfit != null) {
            throw firstMisfit;
        }
        if (cells.size() != width || cells.quoteLeftOpen()) {
            checkShape();
        }
        if (!lines.hasLineEnd() && cells.length(width - 1) < lastCellLength) {
            warnings.accept(
                    "line " + lines.number() + " has no line end and a short last cell; is the file cut short?");
        }
        lastCellLength = cells.length(width - 1);
        underHeader = false;
        return true;
    }

    private void checkShape() {
        if (cells.size() > Limits.COLUMNS) {
            throw refusal("the row has " + Limits.passed(Limits.COLUMNS, "columns"));
        }
        if (cells.quoteLeftOpen()) {
            throw refusal("a quote is not closed on this line");
        }
        boolean fits = cells.size() >= width;
        int named = header.mostCells() == header.names().size() ? width : header.mostCells();
        for (int i = named; i < cells.size(); i++) {
            fits &= cells.length(i) == 0 || (i < header.mostCells() && cells.size() == header.mostCells());
        }
        if (!fits) {
            String cut = cells.size() < width && !lines.hasLineEnd() ? "the file is cut short: " : "";
            throw refusal(cut + "the row has " + cells.size() + " cells, but the table has " + width + " columns");
        }
    }

    /** The current row's line, counting from 1. */
    public long line() {
        return lines.number();
    }

    public String text(int column) {
        return cells.text(column);
    }

    /** The cell's number, or NaN if it is empty, says so, or the column is {@link Header#NONE}. */
    public double number(int column) {
        return number(column, Double.POSITIVE_INFINITY);
    }

    /** The same for a quantity that is never greater than {@code most}, which may tell 1,234 from 1234. */
    public double number(int column, double most) {
        if (column == Header.NONE) {
            return Double.NaN;
        }
        try {
            return numbers.read(cells, column, most);
        } catch (BadInputException e) {
            throw refusal(column, String.valueOf(e.getMessage()));
        }
    }

    /** The cell's number, which is refused unless it is whole and within these bounds. */
    public int whole(int column, int least, int most) {
        double value = number(column);
        if (!(value >= least && value <= most) || value != Math.rint(value)) {
            throw refusal(column, "is not a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** A fault of the current row. */
    public BadInputException refusal(String cause) {
        return header.file().refusal(lines.number(), cause);
    }

    /** A fault of one cell; {@code complaint} goes on from its text, as in "is not a number". */
    public BadInputException refusal(int column, String complaint) {
        return refusal(
                Quote.of(text(column)) + " in column " + Quote.of(header.names().get(column)) + " " + complaint);
    }

    Cells cells() {
        return cells;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
