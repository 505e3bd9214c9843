package io.muonflow.kafka.input;

import io.muonflow.problem.BadInputException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/** The names of ingests, retractions and log entries. */
public final class Ids {
    /** Stands for the ingest of a record that names none, such as a feed's or another producer's. */
    public static final String NONE = "";

    private static final int LONGEST = 64;
    private static final DateTimeFormatter SECOND =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Ids() {}

    /** Such as {@code 20031030-061502-3fa9c1}: the time, and three random bytes. */
    public static String madeAt(Instant now) {
        return SECOND.format(now)
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 6);
    }

    static String checked(CharSequence id) {
        if (!isValid(id)) {
            throw new BadInputException(
                    "an id has 1 to 64 letters, digits, '-', '_' or '.', and starts with a letter or digit");
        }
        return id.toString();
    }

    private static boolean isValid(CharSequence id) {
        boolean valid = id.length() > 0 && id.length() <= LONGEST;
        for (int i = 0; valid && i < id.length(); i++) {
            char c = id.charAt(i);
            valid = (c <= 'z' && Character.isLetterOrDigit(c)) || (i > 0 && "-_.".indexOf(c) >= 0);
        }
        return valid;
    }
}
