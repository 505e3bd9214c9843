package io.muonflow.format.profile;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Lines;
import io.muonflow.format.text.Timestamps;
import io.muonflow.observation.Level;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Radiosonde ascents as the University of Wyoming lists them: one or many, as text or as the saved page. */
public final class SoundingText implements Form {
    private static final int LONGEST_LINE = 1_000;
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern TITLE = Pattern.compile("(?i)\\bat (\\d\\d) ?(?:Z|UTC) (\\d\\d? [a-z]{3} \\d{4})");
    private static final Pattern OBSERVED = Pattern.compile("(?i)Observation time: *(\\d\\d)(\\d{4})/(\\d{4})");
    private static final Pattern COORDINATE = Pattern.compile("(?i)(latitude|longitude): *(-?\\d{1,3}(?:\\.\\d+)?)");
    private static final Pattern TIME_IN_NAME = Pattern.compile("(?<!\\d)(19|20)\\d{8}(?!\\d)");
    /** The archive's two-digit years start here. */
    private static final int FIRST_YEAR = 1960;

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return file.headLines().stream().map(SoundingText::plain).anyMatch(FixedColumns::isHeader);
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Soundings soundings = new Soundings(file, intake);
        Ascent ascent = new Ascent(file, 1);
        FixedColumns columns = null;
        int ascents = 0;
        try (Lines lines = new Lines(file)) {
            while (lines.next()) {
                String line = plain(lines.text());
                boolean header = FixedColumns.isHeader(line);
                if (columns != null && (header || TITLE.matcher(line).find())) {
                    soundings.deliver(ascent);
                    ascent = new Ascent(file, lines.number());
                    columns = null;
                    ascents++;
                }
                columns = header ? new FixedColumns(line) : columns;
                Optional<Level> level;
                try {
                    level = take(line, columns, ascent);
                } catch (BadInputException e) {
                    throw file.refusal(lines.number(), String.valueOf(e.getMessage()));
                }
                if (level.isPresent()) {
                    soundings.add(level.get(), lines.number(), ascent);
                }
            }
        }
        if (columns == null) {
            throw file.refusal("the file is cut short: its last sounding has a title but no table");
        }
        Matcher named = TIME_IN_NAME.matcher(file.name());
        if (ascents == 0 && named.find()) {
            dateByName(ascent, named.group(), file, intake);
        }
        soundings.deliver(ascent);
        soundings.finish();
    }

    private static void dateByName(Ascent ascent, String digits, InputFile file, ObservationIntake intake) {
        if (!ascent.isDated()) {
            try {
                ascent.dateAt(time(digits));
            } catch (BadInputException e) {
                throw file.refusal("the sounding has no title, and in its name " + e.getMessage());
            }
            intake.warn("the sounding has no title, so its time is taken from its name");
        }
    }

    /** Tells the ascent the time and position on this line, and gives the level if it is a row. */
    private static Optional<Level> take(String line, @Nullable FixedColumns columns, Ascent ascent) {
        Matcher title = TITLE.matcher(line);
        Matcher observed = OBSERVED.matcher(line);
        if (title.find()) {
            ascent.dateAt(time(title.group(2) + " " + title.group(1) + ":00"));
        } else if (observed.find()) {
            int year = FIRST_YEAR + Math.floorMod(Integer.parseInt(observed.group(1)) - FIRST_YEAR, 100);
            ascent.dateAt(time(year + observed.group(2) + "T" + observed.group(3)));
        } else if (columns != null && FixedColumns.isRow(line)) {
            return columns.levelOf(line);
        }
        for (Matcher coordinate = COORDINATE.matcher(line); coordinate.find(); ) {
            double degrees = Double.parseDouble(coordinate.group(2));
            if (coordinate.group(1).equalsIgnoreCase("latitude")) {
                ascent.placeAtLatitude(degrees);
            } else {
                ascent.placeAtLongitude(degrees);
            }
        }
        return Optional.empty();
    }

    private static Instant time(String text) {
        try {
            return Timestamps.parse(text, Optional.empty());
        } catch (BadInputException e) {
            throw new BadInputException(Quote.of(text) + " " + e.getMessage(), e);
        }
    }

    /** The line without a page's tags and no-break spaces. A very long one is a page's script or style, and no part of a sounding. */
    private static String plain(String line) {
        return line.length() > LONGEST_LINE
                ? ""
                : TAG.matcher(line).replaceAll("").replace('\u00A0', ' ');
    }
}
