package io.muonflow.format.profile;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.LatLon;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.Quote;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.LenientJson;
import io.muonflow.format.text.Units;
import io.muonflow.format.text.Units.Unit;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Level;
import io.muonflow.observation.Profile;
import io.muonflow.observation.Provenance;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Open-Meteo's JSON with hourly pressure levels, for one point or a list of them. All of it is a model's forecast. */
public final class OpenMeteo implements Form {
    private static final Pattern SIGN =
            Pattern.compile("\"(generationtime_ms|hourly_units|temperature_\\d+hPa)\"|\"error\"\\s*:\\s*true");
    private static final Pattern TEMPERATURE = Pattern.compile("temperature_(\\d{1,4})hPa(_\\w+)?");
    private static final Pattern HAS_OFFSET = Pattern.compile(".*(Z|:\\d\\d[+-]\\d\\d:?\\d\\d)");

    private record Reply(JsonNode json, long line) {}

    /** One level's series, with their units. */
    private record Series(
            String name, double pressureHpa, JsonNode degrees, Unit scale, JsonNode heights, Unit length) {
        Optional<Level> at(int hour) {
            double value = LenientJson.number(degrees.path(hour), name);
            double heightM = length.convert(LenientJson.number(heights.path(hour), "the height of " + name));
            return Double.isNaN(value)
                    ? Optional.empty()
                    : Optional.of(new Level(pressureHpa, heightM, scale.convert(value)));
        }
    }

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return LenientJson.mentions(file, SIGN);
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Map<LatLon, List<Reply>> replies = new LinkedHashMap<>();
        LenientJson.forEachValue(file, file.text(), (json, line) -> {
            LatLon point = located(file, line, () -> pointOf(json));
            replies.computeIfAbsent(point, unused -> new ArrayList<>()).add(new Reply(json, line));
        });
        if (replies.isEmpty()) {
            return;
        }

        intake.places().nearest(replies.keySet()).forEach((station, point) -> {
            for (Reply reply : requireNonNull(replies.get(point))) {
                located(file, reply.line(), () -> profiles(reply.json(), station, intake))
                        .forEach(profile -> intake.accept(profile, reply.line()));
            }
        });
    }

    private static <T> T located(InputFile file, long line, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw file.refusal(line, String.valueOf(e.getMessage()));
        }
    }

    private static LatLon pointOf(JsonNode reply) {
        if (reply.path("error").asBoolean()) {
            throw new BadInputException("it holds a server's error, not data: "
                    + Quote.of(reply.path("reason").asText()));
        }
        if (!reply.has("latitude") || !reply.has("longitude")) {
            throw new BadInputException("the reply has no latitude and longitude");
        }
        return new LatLon(
                LenientJson.number(reply.path("latitude"), "latitude"),
                LenientJson.number(reply.path("longitude"), "longitude"));
    }

    private static List<Profile> profiles(JsonNode reply, String station, ObservationIntake intake) {
        Provenance provenance = intake.provenance("open-meteo", Grade.REALTIME);
        JsonNode times = reply.path("hourly").path("time");
        List<Series> series = series(reply, times.size());
        double offsetSeconds = LenientJson.number(reply.path("utc_offset_seconds"), "utc_offset_seconds");
        List<Profile> profiles = new ArrayList<>();
        for (int i = 0; i < times.size(); i++) {
            int hour = i;
            JsonNode stamp = times.path(hour);
            Instant time = LenientJson.time(stamp, "the time", intake.options().dateOrder());
            // Seconds since 1970 are in UTC, but a time in text is in the zone that was asked for.
            if (stamp.asText().contains(":")
                    && !HAS_OFFSET.matcher(stamp.asText()).matches()) {
                if (!(Math.abs(offsetSeconds) <= ZoneOffset.MAX.getTotalSeconds())) {
                    throw new BadInputException(
                            "its times are local, and no valid utc_offset_seconds gives their zone");
                }
                time = time.minusSeconds((long) offsetSeconds);
            }
            List<Level> levels =
                    series.stream().flatMap(level -> level.at(hour).stream()).toList();
            if (!levels.isEmpty()) {
                profiles.add(new Profile(station, time, levels, true, provenance));
            }
        }
        return profiles;
    }

    private static List<Series> series(JsonNode reply, int hours) {
        JsonNode hourly = reply.path("hourly");
        JsonNode units = reply.path("hourly_units");
        List<Series> series = new ArrayList<>();
        Set<String> models = new HashSet<>();
        for (Map.Entry<String, JsonNode> entry : hourly.properties()) {
            Matcher level = TEMPERATURE.matcher(entry.getKey());
            if (level.matches() && !units.path(entry.getKey()).asText().equals(OpenMeteoUnits.UNDEFINED)) {
                String name = entry.getKey();
                String heightName = name.replace("temperature", "geopotential_height");
                JsonNode heights = hourly.path(heightName);
                if (!isList(entry.getValue(), hours) || !(heights.isMissingNode() || isList(heights, hours))) {
                    throw new BadInputException(
                            "the values at " + level.group(1) + " hPa are not one for each of the " + hours + " times");
                }
                models.add(String.valueOf(level.group(2)));
                series.add(new Series(
                        name,
                        Double.parseDouble(level.group(1)),
                        entry.getValue(),
                        unit(units, name, OpenMeteoUnits.DEGREES),
                        heights,
                        unit(units, heightName, LevelColumns.METRES)));
            }
        }
        if (models.size() != 1) {
            throw new BadInputException(
                    models.isEmpty()
                            ? "it has no pressure levels; ask the forecast API for hourly=temperature_500hPa and the like"
                            : "it holds several models; ask for one");
        }
        return series;
    }

    private static Unit unit(JsonNode symbols, String series, Units units) {
        return OpenMeteoUnits.stated(symbols.path(series).asText(""), series, units, BadInputException::new);
    }

    private static boolean isList(JsonNode values, int size) {
        return values.isArray() && values.size() == size;
    }
}
