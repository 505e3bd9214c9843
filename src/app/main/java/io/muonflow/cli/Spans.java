package io.muonflow.cli;

import io.muonflow.calendar.Rotation;
import io.muonflow.method.Analysis;
import io.muonflow.problem.BadInputException;
import io.muonflow.sector.SortedRotation;
import io.muonflow.yearly.Period;
import io.muonflow.yearly.PeriodResult;
import io.muonflow.yearly.YearData;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What {@code --span} asks for: runs of so many rotations, or named periods. */
record Spans(Function<List<Rotation>, List<Period>> periodsAmong) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+");
    private static final Pattern RANGE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)\\s*\\.\\.\\s*(\\d{4}-\\d\\d-\\d\\d)");
    private static final Pattern LENGTH = Pattern.compile("0*[1-9]\\d{0,3}");
    private static final Pattern NAME = Pattern.compile("\\P{Cc}{1,64}");

    /** Throws a {@link BadInputException} that quotes the value at fault. */
    static Spans parse(List<String> values) {
        List<String> texts = values.stream().map(String::strip).toList();
        if (texts.stream().anyMatch(NUMBER.asMatchPredicate())) {
            int length = length(texts);
            return new Spans(rotations -> Period.runsOf(length, rotations));
        }
        Map<String, Period> byName = new LinkedHashMap<>();
        for (String text : texts) {
            Period period = period(text);
            if (byName.put(period.name(), period) != null) {
                throw new BadInputException("--span names '" + period.name()
                        + "' twice; to join date ranges in one period, put commas between them");
            }
        }
        return new Spans(rotations -> List.copyOf(byName.values()));
    }

    List<PeriodResult> analyse(List<YearData> years, Analysis analysis) {
        List<Rotation> rotations = years.stream()
                .flatMap(year -> year.rotations().stream())
                .map(SortedRotation::rotation)
                .toList();
        return periodsAmong.apply(rotations).stream()
                .map(period -> PeriodResult.of(period, years, analysis))
                .toList();
    }

    private static int length(List<String> texts) {
        if (texts.size() > 1) {
            throw new BadInputException("--span with a number of rotations cannot be given with another --span");
        }
        if (!LENGTH.matcher(texts.get(0)).matches()) {
            throw new BadInputException("--span must be from 1 to 9999 rotations, not " + texts.get(0));
        }
        return Integer.parseInt(texts.get(0));
    }

    private static Period period(String text) {
        int equals = text.lastIndexOf('=');
        String name = text.substring(0, Math.max(0, equals)).strip();
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("--span must be a number of rotations, or a name of up to 64 characters"
                    + " with its dates, such as maximum=2000-01-01..2002-12-31, not '" + text + "'");
        }
        SortedSet<Rotation> rotations = new TreeSet<>();
        for (String range : text.substring(equals + 1).split(",", -1)) {
            rotations.addAll(startingIn(range.strip(), "--span " + name + ": "));
        }
        return new Period(name, rotations);
    }

    /** A rotation belongs where it starts, as it does to a year. */
    private static List<Rotation> startingIn(String range, String place) {
        Matcher ends = RANGE.matcher(range);
        if (!ends.matches()) {
            throw new BadInputException(place + "'" + range + "' is not a range such as 2000-01-01..2002-12-31");
        }
        LocalDate first = date(ends.group(1), place);
        LocalDate last = date(ends.group(2), place);
        if (last.isBefore(first)) {
            throw new BadInputException(place + range + " ends before it begins");
        }
        Rotation earliest = Rotation.of(first.minusDays(1)).next();
        if (earliest.firstDay().isAfter(last)) {
            throw new BadInputException(
                    place + "no rotation starts in " + range + "; the next one starts on " + earliest.firstDay());
        }
        return earliest.through(Rotation.of(last));
    }

    private static LocalDate date(String text, String place) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new BadInputException(place + "there is no day " + text, e);
        }
    }
}
