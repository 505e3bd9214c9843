package io.muonflow.kafka.input;

import io.muonflow.problem.BadInputException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** The names of ingests, retractions and log entries. */
public final class Ids {
    /** Stands for the ingest of a record that names none, such as a feed's or another producer's. */
    public static final String NONE = "";

    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final DateTimeFormatter SECOND =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Ids() {}

    /** Such as {@code 20031030-061502-3fa9c1}: the time, and three random bytes. */
    public static String madeAt(Instant now) {
        return SECOND.format(now)
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 6);
    }

    static String checked(CharSequence id) {
        if (!VALID.matcher(id).matches()) {
            throw new BadInputException(
                    "an id has 1 to 64 letters, digits, '-', '_' or '.', and starts with a letter or digit");
        }
        return id.toString();
    }
}
