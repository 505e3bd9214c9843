package io.muonflow.format.text;

import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.Quote;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a table's header, and the columns that hold its times, whatever their names or with none. */
public final class TimeSearch {
    private static final Pattern CLOCK =
            Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)? ?([AP]M)? ?(Z|UTC?|GMT|[+-]\\d\\d:?\\d\\d)?");
    private static final Pattern BARE_NUMBER = Pattern.compile("[\\d.,]*");
    private static final Pattern TIME_WORD =
            Pattern.compile(".*(time|dat[aeu]|unix|epoch|stamp|zeit|fecha|hora).*|ts?");
    private static final Pattern UNNAMED = Pattern.compile("|index|unnamed\\d*");
    private static final Pattern END_WORD = Pattern.compile("(?!calendar).*(end|stop|until).*");

    private enum Shape {
        TIME,
        DATE,
        CLOCK,
        OTHER
    }

    private final Header header;
    private final List<List<String>> rows;

    private TimeSearch(Header header) {
        this.header = header;
        this.rows = header.top().rows();
    }

    /** The header of a wanted table that has times. Its keys are set so that {@link TimeColumns} finds them. */
    public static Optional<Header> headerOf(InputFile file, Predicate<Header> wanted) {
        Predicate<Header> named = wanted.and(TimeColumns::areIn);
        return fitting(file, named, wanted)
                .or(() -> fitting(file, wanted.and(header -> isNoTitle(header, wanted)), wanted))
                .or(() -> Header.find(file, named));
    }

    /** The first candidate that stands above all rows, and fits the first of them. */
    private static Optional<Header> fitting(InputFile file, Predicate<Header> candidate, Predicate<Header> wanted) {
        return Header.find(
                        file,
                        candidate.and(header -> withTimes(header).filter(wanted).isPresent() && !hasRowAbove(header)))
                .flatMap(TimeSearch::withTimes);
    }

    private static boolean hasRowAbove(Header header) {
        return header.preamble().stream()
                .filter(line -> !TableTop.isComment(line))
                .map(line -> Cells.split(line, header.separator()))
                .anyMatch(cells -> cells.size() >= header.keys().size() && TableTop.isRow(cells));
    }

    /** A title may have the words of a header, and as many; but then the real one follows it. */
    private static boolean isNoTitle(Header header, Predicate<Header> wanted) {
        boolean commented = TableTop.isComment(header.file().headLines().get(header.line() - 1));
        return header.top().remarks().stream()
                .filter(line -> commented || !TableTop.isComment(line))
                .map(line -> Cells.split(Header.uncommented(line), header.separator()))
                .noneMatch(names -> names.size() > 1 && wanted.test(header.renamed(names)));
    }

    private static Optional<Header> withTimes(Header header) {
        return header.top().rows().isEmpty()
                ? Optional.empty()
                : new TimeSearch(header).widened().flatMap(wide -> new TimeSearch(wide).keyed());
    }

    /** Why no column was taken for the time, if some hold times. */
    static Optional<String> doubt(Header header) {
        TimeSearch search = new TimeSearch(header);
        boolean fits = !search.rows.isEmpty()
                && search.rows.get(0).size() >= header.keys().size();
        List<String> names = fits
                ? search.columns(Shape.TIME).stream().map(header.names()::get).toList()
                : List.of();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "it has times in " + Quote.of(String.join(", ", names))
                                + ", but nothing tells that one of them is the start of each row's interval; call that column time");
    }

    /** The header with a column for every cell. Among blanks a time is two cells, and R and pandas leave an index unnamed. */
    private Optional<Header> widened() {
        List<String> row = rows.get(0);
        int width = header.keys().size();
        if (row.size() >= width && row.subList(width, row.size()).stream().allMatch(String::isEmpty)) {
            return Optional.of(header);
        }
        int extra = row.size() - header.names().size();
        int date = IntStream.range(0, header.isSplitByBlanks() ? row.size() - 1 : 0)
                .filter(i -> shape(i) == Shape.DATE && shape(i + 1) == Shape.CLOCK)
                .findFirst()
                .orElse(Header.NONE);
        if (extra == 1 && date != Header.NONE && date < width) {
            return Optional.of(header.withColumnAt(date, header.names().get(date)));
        }
        if (TimeColumns.areIn(header)) {
            return Optional.empty();
        }
        if (extra == 0) {
            return Optional.of(header.withUnnamedColumns());
        }
        if (extra == 2 && date == 0) {
            return Optional.of(header.withColumnAt(0, "").withColumnAt(0, ""));
        }
        return extra == 1 && shape(0) == Shape.TIME ? Optional.of(header.withColumnAt(0, "")) : Optional.empty();
    }

    private Optional<Header> keyed() {
        List<Integer> named = IntStream.range(0, header.keys().size())
                .filter(i -> TimeColumns.isWholeKey(header.keys().get(i)))
                .boxed()
                .toList();
        if (TimeColumns.hasParts(header) || named.stream().anyMatch(i -> shape(i) == Shape.OTHER && mayHoldTimes(i))) {
            return Optional.of(header);
        }
        Optional<Integer> time = choice(columns(Shape.TIME), named);
        Optional<Integer> date = choice(columns(Shape.DATE), named);
        Optional<Integer> clock = choice(columns(Shape.CLOCK), named);
        boolean hasHour = TimeColumns.hasHour(header);
        boolean apart = date.filter(named::contains).isPresent() && (clock.isPresent() || hasHour);
        Header cleared = header;
        for (int column : named) {
            cleared = cleared.withKey(column, "other" + header.keys().get(column));
        }
        if (time.isPresent() && (named.contains(time.get()) || !apart)) {
            // A column called date beside one called hour holds midnights.
            boolean midnights = hasHour
                    && TimeColumns.DATE.matcher(header.keys().get(time.get())).matches();
            return Optional.of(midnights ? header : keyedAs("time", time.get(), cleared));
        }
        if (date.isPresent() && (clock.isPresent() || named.stream().allMatch(date.get()::equals))) {
            Header dated = keyedAs("date", date.get(), cleared);
            return Optional.of(clock.isPresent() ? keyedAs("time", clock.get(), dated) : dated);
        }
        return Optional.of(header).filter(TimeColumns::areIn);
    }

    private Header keyedAs(String key, int column, Header others) {
        boolean utc = TimeColumns.UTC_NAME.matcher(header.keys().get(column)).matches();
        return others.withKey(column, utc ? key + "utc" : key);
    }

    /** The one column among these that starts a row's interval: by its name if that tells, and in UTC if there is a choice. */
    private Optional<Integer> choice(List<Integer> columns, List<Integer> named) {
        List<Integer> left = columns.stream()
                .filter(i -> !END_WORD.matcher(header.keys().get(i)).matches())
                .toList();
        left = preferring(left, i -> LocalClock.namedIn(header.names().get(i)).isEmpty());
        left = preferring(left, named::contains);
        long different = left.stream()
                .map(i -> rows.stream().map(row -> row.get(i)).toList())
                .distinct()
                .count();
        return different == 1 ? Optional.of(left.get(0)) : Optional.empty();
    }

    private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> better) {
        return columns.stream().anyMatch(better)
                ? columns.stream().filter(better).toList()
                : columns;
    }

    /** A spreadsheet's day numbers, or times with a slip among them, are for the reader of rows to judge. */
    private boolean mayHoldTimes(int column) {
        return rows.stream()
                .map(row -> row.get(column))
                .anyMatch(text -> Timestamps.isSpreadsheetDay(text) || shapeOf(text) != Shape.OTHER);
    }

    private List<Integer> columns(Shape wanted) {
        return IntStream.range(0, header.keys().size())
                .filter(i -> shape(i) == wanted)
                .boxed()
                .toList();
    }

    /** A bare number may be a count, so it is a time only in the first column or under a name that suggests one. */
    private Shape shape(int column) {
        boolean numbersCount = column == 0
                || (column < header.keys().size()
                        && TIME_WORD.matcher(header.keys().get(column)).matches());
        List<String> cells = rows.stream().map(row -> row.get(column)).toList();
        if (column < header.keys().size()
                && UNNAMED.matcher(header.keys().get(column)).matches()
                && areFractionsOfDays(cells)) {
            return Shape.TIME;
        }
        List<Shape> shapes = cells.stream()
                .map(text -> !numbersCount && isBareNumber(text) ? Shape.OTHER : shapeOf(text))
                .toList();
        // Spreadsheets leave out midnight. A slip in a later row is refused with its line.
        return shapes.get(0) == Shape.DATE && shapes.contains(Shape.TIME) ? Shape.TIME : shapes.get(0);
    }

    /** Whole day numbers could as well be an index. */
    private static boolean areFractionsOfDays(List<String> cells) {
        return cells.stream().allMatch(Timestamps::isSpreadsheetDay)
                && cells.stream().anyMatch(text -> text.matches("\\d+[.,]\\d*[1-9]\\d*"));
    }

    private static boolean isBareNumber(String text) {
        return BARE_NUMBER.matcher(text).matches() && text.indexOf('.') == text.lastIndexOf('.');
    }

    private static Shape shapeOf(String text) {
        if (CLOCK.matcher(text).matches()) {
            return Shape.CLOCK;
        }
        return Timestamps.hasTimeOfDay(text)
                .map(timed -> timed ? Shape.TIME : Shape.DATE)
                .orElse(Shape.OTHER);
    }
}
