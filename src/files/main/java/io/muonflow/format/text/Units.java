package io.muonflow.format.text;

import io.muonflow.format.reader.Quote;
import io.muonflow.problem.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The units in which a quantity may come, and how a table says which it uses.
 *
 * @param quantity a pattern for the words by which a title may call it
 * @param known the first is the one that holds where nothing is said
 */
public record Units(String quantity, List<Unit> known) {
    /** What a row of units has for a column of which it says nothing, once a frame is taken out. */
    private static final Pattern NO_UNIT =
            Pattern.compile("|units?|none|null|na|value|number|numeric|float\\d*|double|real|int(eger)?");

    /**
     * A unit, and the way from it to the first: times {@code scale}, plus {@code offset}.
     *
     * @param spellings a pattern for its symbols, written as {@link Header#keyOf keys}
     */
    public record Unit(String spellings, double scale, double offset) {
        public Unit(String spellings, double scale) {
            this(spellings, scale, 0);
        }

        /** Rounded far below what is measured, so that the last bits of the arithmetic do not show. */
        public double convert(double value) {
            return scale == 1 && offset == 0 ? value : Math.rint((value * scale + offset) * 1e9) / 1e9;
        }
    }

    /** A pattern for the key of any of the units. */
    public String anySpelling() {
        return known.stream().map(Unit::spellings).collect(Collectors.joining("|", "(?:", ")"));
    }

    /** The column whose key is one of these names, with or without a unit; the first unit is preferred. */
    public int column(Header header, String names) {
        return known.stream()
                .map(unit -> Pattern.compile(
                        "(?:" + names + ")(?:" + unit.spellings() + (unit.equals(known.get(0)) ? ")?" : ")")))
                .filter(header::has)
                .findFirst()
                .map(header::column)
                .orElse(Header.NONE);
    }

    /**
     * A column's unit, by its name, the row of units and the titles. Refuses a table in which they disagree.
     *
     * @param inName the part of the column's key that is its unit, which may be empty
     */
    public Unit of(Header header, int column, String inName) {
        String name = Quote.of(header.names().get(column));
        String inRow = Header.keyOf(header.unit(column)).replaceAll("gse|gsm|[xyz]component", "");
        Map<Unit, String> said = new LinkedHashMap<>();
        spelled(inName).ifPresent(unit -> said.put(unit, "its name"));
        // A program that takes a name's last word for its unit writes s under speed_km_s.
        boolean endOfName = inName.endsWith(inRow) && spelled(inRow).isEmpty();
        if (!endOfName && !NO_UNIT.matcher(inRow).matches()) {
            Unit unit = required(inRow, header.unit(column), "the column " + name, header::refusal);
            said.putIfAbsent(unit, "its unit " + Quote.of(header.unit(column)));
        }
        Pattern phrase = Pattern.compile("(?i)(?<!station |site |surface |thermal |ground )\\b(?:" + quantity
                + ")s?(?: (?:are|is|given|values|components|units?)){0,3}(?: in | ?[(\\[:=] ?)"
                + "((?:deg(?:rees?)?\\.? |° )?[^\\s,;.)\\]]{1,12})");
        for (String remark : header.remarks()) {
            phrase.matcher(remark)
                    .results()
                    .forEach(words -> spelled(Header.keyOf(words.group(1)))
                            .ifPresent(unit -> said.putIfAbsent(unit, "the words " + Quote.of(words.group()))));
        }
        if (said.size() > 1) {
            throw header.refusal("the column " + name + " has one unit by "
                    + said.values().stream().limit(2).collect(Collectors.joining(" and another by "))
                    + "; put the wrong one right");
        }
        return said.isEmpty() ? known.get(0) : said.keySet().iterator().next();
    }

    /**
     * The unit that has this {@link Header#keyOf key}. One that is not known is refused.
     *
     * @param written the unit as the file has it
     * @param owner what is said to be in it
     */
    public Unit required(String key, String written, String owner, Function<String, BadInputException> refusal) {
        return spelled(key)
                .orElseThrow(() -> refusal.apply(
                        owner + " is in " + Quote.of(written) + ", which is no unit that muonflow knows for it"));
    }

    private Optional<Unit> spelled(String key) {
        return known.stream().filter(unit -> key.matches(unit.spellings())).findFirst();
    }
}
