package io.muonflow.format.profile;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Lines;
import io.muonflow.observation.Level;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A station's soundings in NOAA's Integrated Global Radiosonde Archive, version 2: each a header and rows in fixed columns. */
public final class Igra2 implements Form {
    private static final Pattern HEADER = Pattern.compile(
            "#[A-Z0-9-]{11} (?<date>\\d{4} \\d\\d \\d\\d) (?<hour>\\d\\d) (?<release>[ \\d]{4}) (?<levels>[ \\d]{4})"
                    + " .{8} .{8} (?<latitude>[ \\d-]{7}) (?<longitude>[ \\d-]{8})");

    /** The level's type and the time since the launch; three values with their flags; then humidity and wind. */
    private static final Pattern ROW = Pattern.compile(
            "[123][012] [ \\d-]{5} (?<pascals>[ \\d-]{6})[ AB](?<metres>[ \\d-]{5})[ AB](?<tenths>[ \\d-]{5})[ AB][ \\d-]{23}");

    private static final Pattern WHOLE_NUMBER = Pattern.compile(" *-?\\d+");

    /** A value that is missing, and one that quality assurance has removed. */
    private static final Set<Integer> FILLS = Set.of(-9999, -8888);

    private static final int UNKNOWN_TIME = 99;
    private static final double PER_DEGREE = 1e4;

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return file.headLines().stream().map(String::strip).anyMatch(HEADER.asMatchPredicate());
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Soundings soundings = new Soundings(file, intake);
        Map<Instant, Integer> delivered = new HashMap<>();
        int undated = 0;
        int repeated = 0;
        try (Lines lines = new Lines(file)) {
            while (nextFilled(lines)) {
                Matcher header = HEADER.matcher(lines.text().strip());
                if (!header.matches()) {
                    requireNoData(file, lines);
                    continue;
                }
                Ascent ascent = readAscent(header, file, lines, soundings);
                if (ascent.levels().isEmpty()) {
                    continue; // A pilot balloon measures only the wind.
                }
                if (!ascent.isDated()) {
                    undated++;
                } else if (delivered.putIfAbsent(ascent.time(), ascent.levels().hashCode()) == null) {
                    soundings.deliver(ascent);
                } else if (!Objects.equals(
                        delivered.get(ascent.time()), ascent.levels().hashCode())) {
                    repeated++;
                }
            }
        }
        soundings.finish();
        if (undated + repeated > 0) {
            intake.warn("soundings are passed over: " + undated + " with no hour, and " + repeated
                    + " with the time of an earlier one");
        }
    }

    private static boolean nextFilled(Lines lines) {
        while (lines.next()) {
            if (!lines.text().replace('\32', ' ').isBlank()) {
                return true;
            }
        }
        return false;
    }

    /** Between soundings only a title or a comment may stand. */
    private static void requireNoData(InputFile file, Lines lines) {
        if (lines.text().strip().matches("\\d\\d\\s+[\\d-].*|#[A-Z0-9]{11}\\b.*")) {
            throw file.refusal(
                    lines.number(),
                    "an IGRA sounding's header is damaged, or the sounding above has more rows than its header says");
        }
    }

    private static Ascent readAscent(Matcher header, InputFile file, Lines lines, Soundings soundings) {
        Ascent ascent = new Ascent(file, lines.number());
        ascent.placeAtLatitude(number(header, "latitude", file, lines) / PER_DEGREE);
        ascent.placeAtLongitude(number(header, "longitude", file, lines) / PER_DEGREE);
        time(header, file, lines).ifPresent(ascent::dateAt);
        int rows = number(header, "levels", file, lines);
        for (int read = 0; read < rows; read++) {
            if (!nextFilled(lines) || lines.text().startsWith("#")) {
                throw file.refusal(
                        ascent.line(), "the sounding is cut short: it has " + read + " of its " + rows + " rows");
            }
            Matcher row = ROW.matcher(lines.text().strip());
            if (!row.matches()) {
                throw file.refusal(lines.number(), "the row does not fit IGRA's columns; is it cut short or shifted?");
            }
            int pascals = number(row, "pascals", file, lines);
            int metres = number(row, "metres", file, lines);
            int tenths = number(row, "tenths", file, lines);
            if (!FILLS.contains(pascals) && !FILLS.contains(tenths)) {
                double heightM = FILLS.contains(metres) ? Double.NaN : metres;
                soundings.add(
                        new Level(pascals / 100.0, heightM, LevelColumns.kelvins(tenths / 10.0)),
                        lines.number(),
                        ascent);
            }
        }
        return ascent;
    }

    /** The nominal hour or, where there is none, the time of the release. */
    private static Optional<Instant> time(Matcher header, InputFile file, Lines lines) {
        int nominal = number(header, "hour", file, lines);
        int release = nominal == UNKNOWN_TIME ? number(header, "release", file, lines) : 100 * nominal;
        if (release / 100 == UNKNOWN_TIME) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalDate.parse(header.group("date").replace(' ', '-'))
                    .atTime(release / 100, release % 100 == UNKNOWN_TIME ? 0 : release % 100)
                    .toInstant(ZoneOffset.UTC));
        } catch (DateTimeException e) {
            throw file.refusal(lines.number(), "the sounding's date or time does not exist");
        }
    }

    private static int number(Matcher fields, String name, InputFile file, Lines lines) {
        String text = fields.group(name);
        if (!WHOLE_NUMBER.matcher(text).matches()) {
            throw file.refusal(lines.number(), Quote.of(text) + " is not a number that fills one of IGRA's columns");
        }
        return Integer.parseInt(text.strip());
    }
}
