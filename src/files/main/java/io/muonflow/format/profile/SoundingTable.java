package io.muonflow.format.profile;

import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TableKind;
import io.muonflow.format.text.TextTable;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.observation.Level;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;

/** The University of Wyoming's CSV of a radiosonde, in which every level has its own time and position. */
public final class SoundingTable implements TableKind {
    private static final Pattern LATITUDE = Pattern.compile("latitude");
    private static final Pattern LONGITUDE = Pattern.compile("longitude");
    private static final Pattern DEW_POINT = Pattern.compile("dewpointtemperaturec");
    /** A longer pause between two rows starts another ascent. */
    private static final long LONGEST_PAUSE_SECONDS = 3_600;

    @Override
    public boolean recognises(Header header) {
        return LevelColumns.areIn(header) && header.has(LATITUDE) && header.has(LONGITUDE) && header.has(DEW_POINT);
    }

    @Override
    public void read(InputFile file, Header header, ObservationIntake intake) throws IOException {
        LevelColumns levels = new LevelColumns(header, intake);
        TimeColumns times = new TimeColumns(header, intake.options());
        Soundings soundings = new Soundings(file, intake);
        Ascent ascent = null;
        long lastSecond = 0;
        try (TextTable row = times.open(intake::warn)) {
            while (row.next()) {
                long second = times.epochSecond(row);
                if (ascent == null || Math.abs(second - lastSecond) > LONGEST_PAUSE_SECONDS) {
                    if (ascent != null) {
                        soundings.deliver(ascent);
                    }
                    ascent = new Ascent(file, row.line());
                    ascent.dateAt(Instant.ofEpochSecond(second).truncatedTo(ChronoUnit.MINUTES));
                }
                if (!ascent.isPlaced()) {
                    ascent.placeAtLatitude(row.number(header.column(LATITUDE)));
                    ascent.placeAtLongitude(row.number(header.column(LONGITUDE)));
                }
                lastSecond = second;
                Level level = levels.of(row);
                if (level != null) {
                    soundings.add(level, row.line(), ascent);
                }
            }
        }
        if (ascent != null) {
            soundings.deliver(ascent);
        }
        soundings.finish();
    }
}
