package io.muonflow.format.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.muonflow.format.reader.Limits;
import io.muonflow.text.TextDecoder;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one line, as FastCSV finds them, without their quotes and padding. They are kept as characters in one
 * array that every line reuses, so that reading a number makes no string.
 *
 * <p>A line is first split as if quotes meant nothing, and again if a cell starts with one. So a stray quote in a title or a comment
 * cannot swallow the rows below it.
 */
final class Cells extends CsvCallbackHandler<Cells> {
    /** As a separator, stands for any run of blanks, tabs and no-break spaces. */
    static final char BLANKS = ' ';

    /** What a table that is copied from a web page may have for blanks. */
    static final char NO_BREAK_SPACE = '\u00A0';

    /** The second half of a surrogate pair, with which no cell can start. */
    private static final char NO_QUOTE = Character.MAX_LOW_SURROGATE;

    /** CSV has no runs of separators, so a line of words is one field. No text has this character. */
    private static final char WHOLE_LINE = '\uFFFF';

    private final char separator;
    private final int[] starts = new int[Limits.COLUMNS + 1];
    private final int[] ends = new int[Limits.COLUMNS + 1];
    private char[] chars = new char[256];
    private int filled;
    private int size;
    private boolean needsSecondSplit;
    private boolean quoteLeftOpen;

    /** The line as it was written, once a second split has taken the quotes out of {@link #chars}. */
    private @Nullable String written;

    Cells(char separator) {
        this.separator = separator;
    }

    static List<String> split(String line, char separator) {
        Cells cells = new Cells(separator);
        cells.parser(NO_QUOTE).ofSingleCsvRecord(cells, line + "\n").unquote();
        return cells.texts();
    }

    /** A reader that fills these cells with each line in turn. Call {@link #unquote} on each. */
    CsvReader<Cells> readerOf(Reader text) {
        return parser(NO_QUOTE).build(this, text);
    }

    private CsvReaderBuilder parser(char quote) {
        return CsvReader.builder()
                .fieldSeparator(separator == BLANKS && quote == NO_QUOTE ? WHOLE_LINE : separator)
                .quoteCharacter(quote)
                .trimWhitespacesAroundQuotes(quote != NO_QUOTE)
                .allowUnclosedQuote(false)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(2 * Limits.LINE_CHARS);
    }

    /** Splits a line with quotes again. Quotes that are malformed stay in their cell, which then passes for no number. */
    void unquote() {
        if (needsSecondSplit) {
            String line = line();
            String record =
                    (separator == BLANKS ? line.replace('\t', BLANKS).replace(NO_BREAK_SPACE, BLANKS) : line) + "\n";
            try {
                parser('"').ofSingleCsvRecord(this, record);
            } catch (CsvParseException malformed) {
                parser(NO_QUOTE).ofSingleCsvRecord(this, record);
                quoteLeftOpen = line.chars().filter(c -> c == '"').count() % 2 == 1;
            }
            written = line;
        }
    }

    @Override
    protected void beginRecord(long lineNumber) {
        filled = 0;
        size = 0;
        needsSecondSplit = false;
        quoteLeftOpen = false;
        written = null;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        int start = filled;
        int end = start + length;
        char[] line = end < chars.length ? chars : grownTo(end);
        System.arraycopy(buffer, offset, line, start, length);
        line[end] = separator;
        filled = end + 1;
        if (separator == BLANKS && !quoted) {
            addWords(start, end);
            return;
        }
        while (start < end && isPadding(line[start])) {
            start++;
        }
        while (start < end && isPadding(line[end - 1])) {
            end--;
        }
        addCell(start, end);
    }

    private void addWords(int start, int end) {
        char[] line = chars;
        for (int at = start; at < end; at++) {
            if (!isPadding(line[at])) {
                int first = at;
                while (at < end && !isPadding(line[at])) {
                    at++;
                }
                addCell(first, at);
            }
        }
    }

    private void addCell(int start, int end) {
        needsSecondSplit |= chars[start] == '"';
        // One cell more than the limit is kept, so that the table can refuse the row.
        if (size <= Limits.COLUMNS) {
            starts[size] = start;
            ends[size++] = end;
        }
    }

    private char[] grownTo(int length) {
        if (length > Limits.LINE_CHARS) {
            throw new CsvParseException("the line is too long");
        }
        chars = Arrays.copyOf(chars, Math.min(2 * length, Limits.LINE_CHARS + 1));
        return chars;
    }

    private static boolean isPadding(char c) {
        return c == ' ' || c == '\t' || c == NO_BREAK_SPACE || c == TextDecoder.BYTE_ORDER_MARK;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return size;
    }

    @Override
    protected Cells buildRecord() {
        return this;
    }

    /** The whole line, as it was written. */
    String line() {
        return written != null ? written : TextDecoder.withoutMarks(new String(chars, 0, Math.max(filled - 1, 0)));
    }

    int size() {
        return size;
    }

    boolean quoteLeftOpen() {
        return quoteLeftOpen;
    }

    int length(int cell) {
        return ends[cell] - starts[cell];
    }

    /** See {@link Numbers#readPlain}. */
    double plainDecimal(int cell) {
        return Numbers.readPlain(chars, starts[cell], ends[cell]);
    }

    /** See {@link Timestamps#readIso}. */
    long isoEpochSecond(int cell) {
        return Timestamps.readIso(chars, starts[cell], ends[cell]);
    }

    boolean startsWith(int cell, char least, char most) {
        return cell < size && length(cell) > 0 && chars[starts[cell]] >= least && chars[starts[cell]] <= most;
    }

    boolean startsWithDigit(int cell) {
        return startsWith(cell, '0', '9');
    }

    String text(int cell) {
        return new String(chars, starts[cell], length(cell));
    }

    List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }
}
