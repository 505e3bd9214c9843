package io.muonflow.format.profile;

import io.muonflow.format.reader.Fills;
import io.muonflow.format.reader.Quote;
import io.muonflow.observation.Level;
import io.muonflow.problem.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A sounding's columns. Each number ends under the end of its column's name, and an absent one leaves blanks. */
final class FixedColumns {
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,9}([.,]\\d{0,9})?");
    private static final Pattern HEADER = Pattern.compile("(?i)\\s*+PRES\\s++HGHT\\s++TEMP\\b.*");
    private static final double MOST_M = 90_000;

    private final List<Integer> ends;

    FixedColumns(String header) {
        ends = WORD.matcher(header).results().map(MatchResult::end).toList();
    }

    static boolean isHeader(String line) {
        return HEADER.matcher(line).matches();
    }

    /** Whether most of the line's words are numbers. */
    static boolean isRow(String line) {
        List<String> words =
                WORD.matcher(line).results().map(MatchResult::group).toList();
        return 2 * words.stream().filter(NUMBER.asMatchPredicate()).count() > words.size();
    }

    /** The row's level, unless it has no temperature. Throws a {@link BadInputException} with the cause. */
    Optional<Level> levelOf(String row) {
        List<MatchResult> words = WORD.matcher(row).results().toList();
        double[] values = {Double.NaN, Double.NaN, Double.NaN};
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i).group();
            int column =
                    words.size() == ends.size() ? i : ends.indexOf(words.get(i).end());
            if (column < 0) {
                throw new BadInputException(
                        Quote.of(word) + " stands under no column of the header; is the row cut short or shifted?");
            }
            if (column < values.length) {
                if (!NUMBER.matcher(word).matches()) {
                    throw new BadInputException(Quote.of(word) + " is not a number");
                }
                values[column] = Fills.toAbsent(Double.parseDouble(word.replace(',', '.')), MOST_M);
            }
        }
        return Double.isNaN(values[0] + values[2])
                ? Optional.empty()
                : Optional.of(new Level(values[0], values[1], LevelColumns.kelvins(values[2])));
    }
}
