package io.muonflow.server.hapi;

import io.muonflow.calendar.Span;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request's parameters. HAPI ignores none: one that the endpoint does not know is an error. */
final class HapiQuery {
    private static final Map<String, String> NAMES_OF_VERSION_2 =
            Map.of("id", "dataset", "time.min", "start", "time.max", "stop");

    private final Map<String, String> values = new HashMap<>();

    HapiQuery(@Nullable String encoded, String... known) {
        for (String pair : Objects.requireNonNullElse(encoded, "").split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            String[] parts = pair.split("=", 2);
            String given = decode(parts[0]);
            String name = NAMES_OF_VERSION_2.getOrDefault(given, given);
            if (!List.of(known).contains(name)) {
                throw HapiStatus.UNKNOWN_OPTION.refusal(
                        "this endpoint takes " + (known.length == 0 ? "none" : String.join(", ", known)));
            }
            if (values.put(name, parts.length == 1 ? "" : decode(parts[1])) != null) {
                throw HapiStatus.BAD_REQUEST.refusal(name + " is given twice");
            }
        }
    }

    String required(String name) {
        String value = values.get(name);
        if (value == null) {
            throw HapiStatus.BAD_REQUEST.refusal(name + " is missing");
        }
        return value;
    }

    /** One of the allowed values, if the parameter is given. */
    Optional<String> choice(String name, List<String> allowed, HapiStatus otherwise) {
        Optional<String> value = Optional.ofNullable(values.get(name));
        if (value.isPresent() && !allowed.contains(value.get())) {
            throw otherwise.refusal(name + " may be " + String.join(" or ", allowed));
        }
        return value;
    }

    /** The dataset's parameters that are asked for; none stands for all. */
    List<String> parameters() {
        String names = values.getOrDefault("parameters", "");
        return names.isEmpty() ? List.of() : List.of(names.split(",", -1));
    }

    Span span() {
        Instant start = time("start", HapiStatus.BAD_START);
        Instant stop = time("stop", HapiStatus.BAD_STOP);
        if (!start.isBefore(stop)) {
            throw HapiStatus.EMPTY_RANGE.refusal("stop itself is left out");
        }
        return new Span(start, stop);
    }

    private Instant time(String name, HapiStatus otherwise) {
        return HapiTime.parse(required(name))
                .orElseThrow(() -> otherwise.refusal(
                        name + " is written 2003-01-06T00:00:00Z or 2003-006T00:00:00Z, or cut short"));
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw HapiStatus.BAD_REQUEST.refusal(
                    "a percent sign in the query is not followed by two hexadecimal digits");
        }
    }
}
