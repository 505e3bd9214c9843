package io.muonflow.server.web;

import io.javalin.http.Context;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A request's parameters. One that is unknown, repeated or malformed is a {@link ApiException} that names it. */
final class ApiQuery {
    static final int FIRST_YEAR = 1800;
    static final int LAST_YEAR = 2999;

    private static final Span ALL_TIME =
            new Span(Utc.startOf(LocalDate.of(FIRST_YEAR, 1, 1)), Utc.startOf(LocalDate.of(LAST_YEAR + 1, 1, 1)));

    private final Map<String, String> values;

    ApiQuery(Context context, List<String> known) {
        values = new HashMap<>(context.pathParamMap());
        context.queryParamMap().forEach((name, given) -> {
            if (!known.contains(name)) {
                throw ApiException.badParameter(
                        name,
                        "is not a parameter of this route, which takes "
                                + (known.isEmpty() ? "none" : String.join(", ", known)));
            }
            if (given.size() != 1) {
                throw ApiException.badParameter(name, "must have one readable value");
            }
            values.put(name, given.get(0));
        });
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** A part of the path, which is always there. */
    String pathParameter(String name) {
        return text(name).orElseThrow();
    }

    Optional<Integer> integer(String name, int least, int most) {
        return text(name).map(text -> {
            if (text.matches("[0-9]{1,9}") && Integer.parseInt(text) >= least && Integer.parseInt(text) <= most) {
                return Integer.parseInt(text);
            }
            throw ApiException.badParameter(name, "must be a whole number from " + least + " to " + most);
        });
    }

    Optional<Integer> year(String name) {
        return integer(name, FIRST_YEAR, LAST_YEAR);
    }

    boolean wantsCsv() {
        String format = text("format").orElse("json");
        if (!List.of("json", "csv").contains(format)) {
            throw ApiException.badParameter("format", "must be one of json, csv");
        }
        return format.equals("csv");
    }

    /** {@code from} and {@code to}, with no limit where one is left out. */
    Span span() {
        return span(ALL_TIME);
    }

    /** {@code from} and {@code to}. One that is left out is that of the default, as far as the other allows. */
    Span span(Span otherwise) {
        Optional<Instant> from = time("from");
        Optional<Instant> to = time("to");
        Instant start = from.orElse(otherwise.start());
        Instant end = to.orElse(otherwise.end());
        if (start.isBefore(end)) {
            return new Span(start, end);
        }
        if (from.isPresent() && to.isPresent()) {
            throw ApiException.badParameter("to", "must be after 'from'");
        }
        return new Span(from.orElse(end), from.orElse(end));
    }

    Optional<Instant> time(String name) {
        return text(name)
                .map(text -> parseTime(text)
                        .filter(ALL_TIME::contains)
                        .orElseThrow(() -> ApiException.badParameter(
                                name,
                                "must be a UTC day such as 2003-10-29, or a time such as 2003-10-29T06:00:00Z, in the years "
                                        + FIRST_YEAR + " to " + LAST_YEAR)));
    }

    private static Optional<Instant> parseTime(String text) {
        try {
            return Optional.of(
                    text.contains("T") ? OffsetDateTime.parse(text).toInstant() : Utc.startOf(LocalDate.parse(text)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
