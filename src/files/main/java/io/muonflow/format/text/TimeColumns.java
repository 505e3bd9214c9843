package io.muonflow.format.text;

import io.muonflow.format.reader.DateOrder;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns that give a row's time: one column, a date and a time of day, or the year, the day and so on. */
public final class TimeColumns {
    private static final Pattern YEAR = Pattern.compile("year|yyyy|yr");
    private static final Pattern MONTH = Pattern.compile("month|mon|mo");
    private static final Pattern DAY = Pattern.compile("day|dd|dy");
    private static final Pattern DAY_OF_YEAR = Pattern.compile("doy|dayofyear");
    private static final Pattern HOUR = Pattern.compile("(hour|hr|hh)(utc?)?");
    private static final Pattern MINUTE = Pattern.compile("minute|min|mn");
    static final Pattern DATE = Pattern.compile("date(utc?)?");
    private static final Pattern TIME = Pattern.compile(
            "(time|datetime|timestamp|validtime|epoch|epochtime|timeatcenterofhour)(utc?|gmt|1800|yyyymmdd.*)?|utc(time)?");
    private static final Pattern DATE_PATTERN = Pattern.compile("(?i)(?<![a-z/.-])(?:(dd[-/.]mm)|mm[-/.]dd)[-/.]yy");
    static final Pattern UTC_NAME = Pattern.compile(".*(utc?|gmt)|utctime");

    private final Header header;
    private final Timestamps timestamps;
    private final boolean onLocalClock;
    private final Optional<String> localZone;
    private final int lastHour;
    private final boolean inParts;
    private final int year;
    private final int month;
    private final int day;
    private final int hour;
    private final int minute;
    private final int date;
    private final int time;
    private int firstHour;
    private boolean surveyed;
    private Optional<DateOrder> shownOrder = Optional.empty();

    /** Refuses a header that has no time. */
    public TimeColumns(Header header, ReadOptions options) {
        this(header, options.dateOrder(), false, 23);
    }

    private TimeColumns(Header header, Optional<DateOrder> dateOrder, boolean onLocalClock, int lastHour) {
        if (!areIn(header)) {
            throw missingFrom(header);
        }
        this.header = header;
        this.onLocalClock = onLocalClock;
        this.lastHour = lastHour;
        inParts = hasParts(header);
        year = header.column(YEAR);
        month = header.has(DAY) ? header.column(MONTH) : Header.NONE;
        day = header.column(month == Header.NONE && header.has(DAY_OF_YEAR) ? DAY_OF_YEAR : DAY);
        hour = header.column(HOUR);
        minute = header.column(MINUTE);
        date = header.column(DATE);
        time = inParts ? Header.NONE : header.column(TIME);
        timestamps = new Timestamps(statedOrder().or(() -> dateOrder), this::shownOrder);
        localZone = onLocalClock ? Optional.empty() : LocalClock.of(header, clockColumn());
    }

    /** The order of a pattern such as dd-mm-yyyy, in the column's name or unit or else in a title. */
    private Optional<DateOrder> statedOrder() {
        return Stream.concat(
                        Stream.of(header.names().get(keyColumn()), header.unit(keyColumn())), header.remarks().stream())
                .map(DATE_PATTERN::matcher)
                .filter(Matcher::find)
                .findFirst()
                .map(pattern -> pattern.group(1) != null ? DateOrder.DMY : DateOrder.MDY);
    }

    /**
     * The times of a logger that the user has described. Unless a row {@link #isUtc}, {@link #epochSecond} gives what
     * its clock showed.
     *
     * @param hasZone whether the description has the clock's zone, so that the table may call its times local
     * @param stampsEnds whether a row has the time of its end, so that a day's last hour may be 24
     */
    public static TimeColumns ofLogger(
            Header header, Optional<DateOrder> dateOrder, boolean hasZone, boolean stampsEnds) {
        return new TimeColumns(header, dateOrder, hasZone, stampsEnds ? 24 : 23);
    }

    /**
     * The times of the GMDN archive, some of whose files may count a day's hours from 1 to 24. Such a file is warned of, and
     * its hour 1 is the one that starts at midnight.
     */
    public static TimeColumns ofArchive(Header header, ObservationIntake intake) throws IOException {
        TimeColumns usual = new TimeColumns(header, intake.options());
        if (!usual.inParts || !usual.countsHoursFromOne()) {
            return usual;
        }
        intake.warn("its hours run from 1 to 24, so hour 1 is read as the one that starts at 00:00");
        TimeColumns ordinal = new TimeColumns(header, intake.options().dateOrder(), false, 24);
        ordinal.firstHour = 1;
        return ordinal;
    }

    /** Whether some row has hour 24 and none has hour 0. A usual file's first row settles it. */
    private boolean countsHoursFromOne() throws IOException {
        boolean has24 = false;
        try (Lines lines = new Lines(header.file(), header.separator())) {
            Cells cells = lines.cells();
            while (lines.next()) {
                double value = lines.number() > header.line() && cells.startsWithDigit(hour)
                        ? cells.plainDecimal(hour)
                        : Double.NaN;
                if (value == 0) {
                    return false;
                }
                has24 |= value == 24;
            }
        }
        return has24;
    }

    public static boolean areIn(Header header) {
        return header.has(TIME) || header.has(DATE) || hasParts(header);
    }

    public static BadInputException missingFrom(Header header) {
        return header.refusal(TimeSearch.doubt(header)
                .orElse("the header has no column for the time in UTC: time, or year, month, day and hour"));
    }

    /** Whether this is the key of a column that gives the time or a part of it. */
    public static boolean isKey(String key) {
        return Stream.of(YEAR, MONTH, DAY, DAY_OF_YEAR, HOUR, MINUTE, DATE, TIME)
                .anyMatch(name -> name.matcher(key).matches());
    }

    /** Whether this is the key of a column of times, or of dates. */
    static boolean isWholeKey(String key) {
        return TIME.matcher(key).matches() || DATE.matcher(key).matches();
    }

    static boolean hasHour(Header header) {
        return header.has(HOUR);
    }

    /** A day with no month is the day of the year, as OMNIWeb has it, but only right after the year. */
    static boolean hasParts(Header header) {
        boolean hasDay = header.has(DAY_OF_YEAR)
                || (header.has(DAY)
                        && (header.has(MONTH)
                                || header.keys().indexOf("day") == header.keys().indexOf("year") + 1));
        return header.has(YEAR) && hasDay && header.has(HOUR);
    }

    /** Opens the table whose times these are. */
    public TextTable open(Consumer<String> warnings) throws IOException {
        return new TextTable(header, keyColumn(), warnings, onLocalClock);
    }

    private int keyColumn() {
        if (inParts) {
            return year;
        }
        return date == Header.NONE ? time : date;
    }

    /** The current row's time, in seconds since 1970. */
    public long epochSecond(TextTable row) {
        if (localZone.isPresent() && !isUtc(row)) {
            throw header.refusal(LocalClock.complaint(localZone.get()));
        }
        if (inParts) {
            return fromParts(row);
        }
        if (date == Header.NONE) {
            return fromCell(row, time);
        }
        if (time == Header.NONE) {
            return fromCell(row, date) + secondOfDay(row);
        }
        String clock = row.text(time);
        return Timestamps.isWrittenOut(clock) ? fromCell(row, time) : fromText(row, date, row.text(date) + " " + clock);
    }

    /** Whether the row's time is tied to UTC: by its column's name, by an offset, or as Unix time. */
    public boolean isUtc(TextTable row) {
        int clock = clockColumn();
        return UTC_NAME.matcher(header.keys().get(clock)).matches() || Timestamps.statesItsZone(row.text(clock));
    }

    private int clockColumn() {
        if (time != Header.NONE) {
            return time;
        }
        return hour == Header.NONE ? date : hour;
    }

    private long fromCell(TextTable row, int column) {
        long second = row.cells().isoEpochSecond(column);
        return second == Timestamps.NOT_ISO ? fromText(row, column, row.text(column)) : second;
    }

    private long fromText(TextTable row, int column, String text) {
        try {
            return timestamps.read(text);
        } catch (BadInputException e) {
            throw row.refusal(
                    Quote.of(text) + " in column " + Quote.of(header.names().get(column)) + " " + e.getMessage());
        }
    }

    private long fromParts(TextTable row) {
        LocalDate first =
                LocalDate.of(row.whole(year, 1000, 9999), month == Header.NONE ? 1 : row.whole(month, 1, 12), 1);
        int days = row.whole(day, 1, month == Header.NONE ? first.lengthOfYear() : first.lengthOfMonth());
        return Timestamps.secondOf(first.toEpochDay() + days - 1, 0, 0) + secondOfDay(row);
    }

    private long secondOfDay(TextTable row) {
        return Timestamps.secondOf(
                0,
                hour == Header.NONE ? 0 : row.whole(hour, firstHour, lastHour) - firstHour,
                minute == Header.NONE ? 0 : row.whole(minute, 0, 59));
    }

    /** Reads the whole file, once, for a date whose day is past the 12th. */
    private Optional<DateOrder> shownOrder() {
        if (!surveyed) {
            surveyed = true;
            try (Lines lines = new Lines(header.file(), header.separator())) {
                Cells cells = lines.cells();
                while (shownOrder.isEmpty() && lines.next()) {
                    if (lines.number() > header.line() && cells.startsWithDigit(keyColumn())) {
                        shownOrder = Timestamps.orderShownBy(cells.text(keyColumn()));
                    }
                }
            } catch (IOException e) {
                throw header.file().refusal(e);
            }
        }
        return shownOrder;
    }
}
