package io.muonflow.format.text;

import io.muonflow.format.reader.DateOrder;
import io.muonflow.problem.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times as people and programs write them, to the nearest second. A time with no offset is in UTC. */
public final class Timestamps {
    /** What {@link #readIso} gives for any other spelling. */
    static final long NOT_ISO = Long.MIN_VALUE;

    private static final int LONGEST = 64;
    private static final List<String> MONTHS = List.of(
            "january february march april may june july august september october november december".split(" ", -1));
    private static final String CLOCK = "(?:(?:T|_|,? +|:)(?<h>\\d{1,2})(?:[:.h]?(?<min>\\d\\d)"
            + "(?:[:.]?(?<s>\\d\\d)(?<fraction>[.,]\\d+)?)?)? ?(?<half>[AP]M)?)?"
            + " ?(?:Z|UTC?|GMT)? ?(?<offset>(?<=\\d\\d:\\d\\d.{0,18}|T\\d\\d.{0,18})[+-]\\d\\d?(?::?\\d\\d)?)?(?: UTC)?";
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final List<Pattern> UNMISTAKABLE = Stream.of(
                    "(?<y>\\d{4})[-/.](?<m>\\d\\d?|[a-z]{3,9})[-/.](?<d>\\d\\d?)",
                    "(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)",
                    "(?<d>\\d\\d?)\\. ?(?<m>\\d\\d?)\\. ?(?<y>\\d{4})",
                    WEEKDAY + "(?<d>\\d\\d?)[-/. ]{0,2}(?<m>[a-z]{3,9})[-/., ]{0,2}(?<y>\\d{4})",
                    WEEKDAY + "(?<m>[a-z]{3,9})\\.? (?<d>\\d\\d?),? (?<y>\\d{4})")
            .map(Timestamps::withClock)
            .toList();
    private static final Pattern DAY_OF_YEAR = withClock("(?<y>\\d{4})-(?<d>\\d{3})");
    private static final Pattern EITHER_ORDER = withClock("(?<a>\\d\\d?)[-/.](?<b>\\d\\d?)[-/.](?<y>\\d{4}|\\d\\d)");
    private static final Pattern DIGITS_ONLY = Pattern.compile("(?:19|20)\\d{8}(?:\\d\\d){0,2}");
    private static final Pattern UNIX_TIME = Pattern.compile("\\d{9,10}(?:\\.0*)?|\\d{9,10}000");
    private static final Pattern SPREADSHEET_DAYS = Pattern.compile("[2-7]\\d{4}(?:[.,]\\d+)?");
    private static final Pattern ZONE =
            Pattern.compile("(?i).*(?:Z|UTC?|GMT|(?::\\d\\d|T\\d\\d)[\\d.,]* ?[+-]\\d\\d?(?::?\\d\\d)?)");
    private static final long SPREADSHEET_DAY_OF_1970 = 25_569;
    private static final int FIRST_SHORT_YEAR = 1970;

    private final Optional<DateOrder> chosenOrder;
    private final Supplier<Optional<DateOrder>> shownOrder;

    /**
     * A reader of one file's times.
     *
     * @param shownOrder the order of day and month that the whole file shows; asked only where a date needs it
     */
    Timestamps(Optional<DateOrder> chosenOrder, Supplier<Optional<DateOrder>> shownOrder) {
        this.chosenOrder = chosenOrder;
        this.shownOrder = shownOrder;
    }

    /** Reads a time that stands alone, or throws a {@link BadInputException} that goes on from its text. */
    public static Instant parse(String text, Optional<DateOrder> order) {

        long second = readIso(text.toCharArray(), 0, text.length());
        return Instant.ofEpochSecond(
                second != NOT_ISO ? second : new Timestamps(order, () -> orderShownBy(text)).read(text));
    }

    private static Pattern withClock(String date) {
        return Pattern.compile(date + CLOCK, Pattern.CASE_INSENSITIVE);
    }

    /** The epoch second of a valid {@code 2003-01-06T00:00:00Z}, with or without its T and Z, or {@link #NOT_ISO}. */
    static long readIso(char[] text, int at, int end) {
        boolean shaped = (end - at == 19 || (end - at == 20 && text[at + 19] == 'Z'))
                && text[at + 4] == '-'
                && text[at + 7] == '-'
                && (text[at + 10] == 'T' || text[at + 10] == ' ')
                && text[at + 13] == ':'
                && text[at + 16] == ':';
        if (!shaped) {
            return NOT_ISO;
        }
        int century = twoDigits(text, at, 99);
        int year = twoDigits(text, at + 2, 99);
        int month = twoDigits(text, at + 5, 12);
        int day = twoDigits(text, at + 8, 31);
        int hour = twoDigits(text, at + 11, 23);
        int minute = twoDigits(text, at + 14, 59);
        int second = twoDigits(text, at + 17, 59);
        if ((century | year | hour | minute | second) < 0 || month < 1 || day < 1) {
            return NOT_ISO;
        }
        int fullYear = 100 * century + year;
        return day > Month.of(month).length(Year.isLeap(fullYear))
                ? NOT_ISO
                : secondOf(LocalDate.of(fullYear, month, day).toEpochDay(), hour, minute) + second;
    }

    private static int twoDigits(char[] text, int at, int most) {
        int tens = text[at] - '0';
        int ones = text[at + 1] - '0';
        return tens < 0 || tens > 9 || ones < 0 || ones > 9 || 10 * tens + ones > most ? -1 : 10 * tens + ones;
    }

    static long secondOf(long epochDay, int hour, int minute) {
        return ((epochDay * 24 + hour) * 60 + minute) * 60;
    }

    /** Whether the text is a date, such as "Jan 6, 2003", whatever it starts with. */
    static boolean isWrittenOut(String text) {
        return text.length() <= LONGEST
                && UNMISTAKABLE.stream().anyMatch(date -> date.matcher(text).matches());
    }

    /** Whether a date has a time of day too. Empty for any other text, and for a spreadsheet's day, which looks like a count. */
    static Optional<Boolean> hasTimeOfDay(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        if (DIGITS_ONLY.matcher(text).matches() || UNIX_TIME.matcher(text).matches()) {
            return Optional.of(true);
        }
        return Stream.concat(UNMISTAKABLE.stream(), Stream.of(DAY_OF_YEAR, EITHER_ORDER))
                .map(spelling -> spelling.matcher(text.replace('\u202F', ' ')))
                .filter(Matcher::matches)
                .findFirst()
                .map(date -> date.group("h") != null);
    }

    static boolean isSpreadsheetDay(String text) {
        return SPREADSHEET_DAYS.matcher(text).matches();
    }

    /** Whether a time that has been read names its zone, or needs none. */
    static boolean statesItsZone(String text) {
        return ZONE.matcher(text).matches()
                || (UNIX_TIME.matcher(text).matches()
                        && !DIGITS_ONLY.matcher(text).matches());
    }

    /** The order that a date such as 13/01/2024 proves. */
    static Optional<DateOrder> orderShownBy(String text) {
        Matcher date = EITHER_ORDER.matcher(text.replace('\u202F', ' '));
        if (text.length() > LONGEST || !date.matches() || (part(date, "a") > 12) == (part(date, "b") > 12)) {
            return Optional.empty();
        }
        return Optional.of(part(date, "a") > 12 ? DateOrder.DMY : DateOrder.MDY);
    }

    /** The epoch second, or a {@link BadInputException} that goes on from the text. */
    long read(String text) {
        try {
            if (text.length() <= LONGEST) {
                return readSpelled(text.replace('\u202F', ' '));
            }
        } catch (DateTimeException e) {
            throw new BadInputException("is a date or time that does not exist", e);
        }
        throw notATime();
    }

    private long readSpelled(String text) {
        if (DIGITS_ONLY.matcher(text).matches()) {
            return readSpelled(text.substring(0, 8) + "T" + text.substring(8));
        }
        for (Pattern spelling : UNMISTAKABLE) {
            Matcher date = spelling.matcher(text);
            if (date.matches()) {
                return onDay(LocalDate.of(part(date, "y"), month(date.group("m")), part(date, "d")), date);
            }
        }
        Matcher date = DAY_OF_YEAR.matcher(text);
        if (date.matches()) {
            return onDay(LocalDate.ofYearDay(part(date, "y"), part(date, "d")), date);
        }
        date = EITHER_ORDER.matcher(text);
        if (date.matches()) {
            return onDay(inEitherOrder(date), date);
        }
        if (UNIX_TIME.matcher(text).matches()) {
            return (long) Double.parseDouble(text) / (text.length() > 10 && !text.contains(".") ? 1_000 : 1);
        }
        if (SPREADSHEET_DAYS.matcher(text).matches()) {
            double days = Double.parseDouble(text.replace(',', '.')) - SPREADSHEET_DAY_OF_1970;
            return 60 * Math.round(days * 24 * 60);
        }
        throw notATime();
    }

    private LocalDate inEitherOrder(Matcher date) {
        int first = part(date, "a");
        int second = part(date, "b");
        int year = part(date, "y");
        if (date.group("y").length() == 2) {
            if (chosenOrder.isEmpty()) {
                throw new BadInputException(
                        "has a two-digit year, so its order is not known; give --date-order dmy or mdy");
            }
            year = FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
        }
        if (first == second) {
            return LocalDate.of(year, first, second);
        }
        DateOrder order = chosenOrder
                .or(shownOrder)
                .orElseThrow(() -> new BadInputException(
                        "could have the day or the month first, and no row tells; give --date-order dmy or mdy"));
        return order == DateOrder.DMY ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
    }

    private static long onDay(LocalDate day, Matcher clock) {
        int hour = part(clock, "h");
        int minute = part(clock, "min");
        int second = part(clock, "s");
        String half = clock.group("half");
        boolean endOfDay = hour == 24 && minute == 0 && second == 0;
        if ((hour > 23 && !endOfDay) || minute > 59 || second > 59 || (half != null && hour > 12)) {
            throw new DateTimeException("no such time of day");
        }
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
        }
        String fraction = clock.group("fraction");
        String offset = clock.group("offset");
        return secondOf(day.toEpochDay(), hour, minute)
                + second
                + (fraction != null && fraction.charAt(1) >= '5' ? 1 : 0)
                - (offset == null
                        ? 0
                        : ZoneOffset.of(offset.replaceFirst("^(.)(\\d:)", "$10$2"))
                                .getTotalSeconds());
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        String start = text.toLowerCase(Locale.ROOT);
        return 1
                + IntStream.range(0, MONTHS.size())
                        .filter(i -> MONTHS.get(i).startsWith(start))
                        .findFirst()
                        .orElseThrow(Timestamps::notATime);
    }

    private static int part(Matcher date, String name) {
        String digits = date.group(name);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static BadInputException notATime() {
        return new BadInputException("is not a time such as 2003-01-06T00:00:00Z");
    }
}
