package io.muonflow.format.profile;

import static java.util.Objects.requireNonNull;

import io.muonflow.format.reader.Fills;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.LatLon;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TextTable;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.format.text.TimeSearch;
import io.muonflow.format.text.Units;
import io.muonflow.format.text.Units.Unit;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Level;
import io.muonflow.observation.Profile;
import io.muonflow.observation.Provenance;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Open-Meteo's CSV: a small table of places, then a column for each level. All of it is a model's forecast. */
public final class OpenMeteoCsv implements Form {
    private static final Pattern TEMPERATURE = Pattern.compile("temperature(\\d{1,4})hpa(.*)");
    private static final Pattern LOCATION = Pattern.compile("locationid");
    private static final Pattern OFFSET = Pattern.compile("utcoffsetseconds");
    private static final Pattern LATITUDE = Pattern.compile("latitude");
    private static final Pattern LONGITUDE = Pattern.compile("longitude");

    private static final Pattern IN_BRACKETS = Pattern.compile("\\(([^()]*)\\)");
    private static final Pattern NAMES_A_TIME = Pattern.compile("(?i)(?<![a-z])time(?![a-z])");

    private static final double MOST_DEGREES = 400;
    private static final double MOST_FEET = 300_000;

    /** One level's columns. The height's may be {@link Header#NONE}. */
    private record Series(double pressureHpa, int temperature, Unit degrees, int height, Unit length) {
        Optional<Level> in(TextTable row) {
            double temperatureK = degrees.convert(Fills.toAbsent(row.number(temperature, MOST_DEGREES), MOST_DEGREES));
            double heightM = length.convert(Fills.toAbsent(row.number(height, MOST_FEET), MOST_FEET));
            return Double.isNaN(temperatureK)
                    ? Optional.empty()
                    : Optional.of(new Level(pressureHpa, heightM, temperatureK));
        }
    }

    /** The stations that one of the file's places serves, and how far its clock is ahead of UTC. */
    private record Location(Set<String> stations, long offsetSeconds) {}

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return header(file).isPresent() || placesHeader(file).isPresent();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Header header = header(file)
                .orElseThrow(
                        () -> file.refusal(
                                "it is Open-Meteo's CSV with no pressure levels; ask the forecast API for hourly=temperature_500hPa and the like"));
        List<Series> series = series(header);
        Map<String, Location> locations = locations(file, header, intake);
        int id = header.column(LOCATION);
        String unused = header.unusedBesides(IntStream.concat(
                IntStream.of(id),
                series.stream().flatMapToInt(level -> IntStream.of(level.temperature(), level.height()))));
        if (!unused.isEmpty()) {
            intake.warn("only the temperatures and heights of pressure levels are read" + unused);
        }
        TimeColumns times = new TimeColumns(header, intake.options());
        Provenance provenance = intake.provenance("open-meteo", Grade.REALTIME);
        try (TextTable row = times.open(intake::warn)) {
            while (row.next()) {
                Location location = locations.get(id == Header.NONE ? "" : row.text(id));
                if (location == null) {
                    throw row.refusal("the row's location_id is not in the table of places above it");
                }
                Instant time = Instant.ofEpochSecond(
                        times.epochSecond(row) - (times.isUtc(row) ? 0 : location.offsetSeconds()));
                List<Level> levels =
                        series.stream().flatMap(level -> level.in(row).stream()).toList();
                for (String station : levels.isEmpty() ? Set.<String>of() : location.stations()) {
                    intake.accept(new Profile(station, time, levels, true, provenance), row.line());
                }
            }
        }
    }

    private static Optional<Header> header(InputFile file) {
        return TimeSearch.headerOf(file, header -> header.has(TEMPERATURE) && !isJson(header));
    }

    private static boolean isJson(Header header) {
        return header.names().stream().anyMatch(name -> name.contains("\":"));
    }

    private static Optional<Header> placesHeader(InputFile file) {
        return Header.find(
                file, header -> header.has(OFFSET) && header.has(LATITUDE) && header.has(LONGITUDE) && !isJson(header));
    }

    private static List<Series> series(Header header) {
        Map<String, Series> byLevel = new HashMap<>();
        for (int column = 0; column < header.keys().size(); column++) {
            Matcher level = TEMPERATURE.matcher(header.keys().get(column));
            if (level.matches()) {
                int height = header.column(Pattern.compile("geopotentialheight" + level.group(1) + "hpa.*"));
                Unit length = height == Header.NONE
                        ? LevelColumns.METRES.known().get(0)
                        : unit(header, height, LevelColumns.METRES);
                Series series = new Series(
                        Double.parseDouble(level.group(1)),
                        column,
                        unit(header, column, OpenMeteoUnits.DEGREES),
                        height,
                        length);
                if (byLevel.put(level.group(1), series) != null) {
                    throw header.refusal("it holds several models; ask for one");
                }
            }
        }
        return List.copyOf(byLevel.values());
    }

    /** The unit stands in brackets. A program that has replaced those leaves it as the letters that end the name. */
    private static Unit unit(Header header, int column, Units units) {
        String name = header.names().get(column);
        Matcher stated = IN_BRACKETS.matcher(name);
        String symbol = name.replaceFirst("^.*?[^A-Za-z]([A-Za-z]*)[^A-Za-z]*$", "$1");
        if (stated.find()) {
            symbol = stated.group(1);
            OpenMeteoUnits.stated(symbol, name, units, header::refusal); // refuses an unknown one
        }
        return units.of(header, column, OpenMeteoUnits.keyOf(symbol));
    }

    /** By their location_id, which is empty in a file of one place. */
    private static Map<String, Location> locations(InputFile file, Header rows, ObservationIntake intake)
            throws IOException {
        Optional<Header> found = placesHeader(file);
        if (found.isEmpty()) {
            intake.warn("it has no table of places, so its times are read as UTC unless they say otherwise");
            return Map.of("", new Location(Set.of(intake.places().profileStation()), 0));
        }
        Header header = found.get();
        int id = header.column(LOCATION);
        Map<String, LatLon> points = new HashMap<>();
        Map<String, Long> offsets = new HashMap<>();
        try (TextTable row = new TextTable(header, header.column(OFFSET), intake::warn)) {
            for (long left = placeRows(header, rows); left > 0 && row.next(); left--) {
                String name = id == Header.NONE ? "" : row.text(id);
                double offsetSeconds = row.number(header.column(OFFSET));
                double latitudeDeg = row.number(header.column(LATITUDE), 90);
                double longitudeDeg = row.number(header.column(LONGITUDE), 360);
                if (!(Math.abs(offsetSeconds) <= ZoneOffset.MAX.getTotalSeconds()
                        && Math.abs(latitudeDeg) <= 90
                        && longitudeDeg >= -180
                        && longitudeDeg <= 360)) {
                    throw row.refusal("the row has no valid latitude, longitude and utc_offset_seconds");
                }
                points.put(name, new LatLon(latitudeDeg, longitudeDeg));
                offsets.put(name, (long) offsetSeconds);
            }
        }
        if (points.isEmpty()) {
            throw header.refusal("the table of places has no row");
        }
        Map<String, LatLon> nearest = intake.places().nearest(points.values());
        Map<String, Location> locations = new HashMap<>();
        points.forEach((name, point) -> locations.put(
                name,
                new Location(
                        nearest.keySet().stream()
                                .filter(station -> point.equals(nearest.get(station)))
                                .collect(Collectors.toSet()),
                        requireNonNull(offsets.get(name)))));
        return locations;
    }

    /** The places end at the header of the next table. A line with no digit is none of them. */
    private static long placeRows(Header places, Header rows) {
        return rows.preamble().stream()
                .skip(places.preamble().size() + 1L)
                .takeWhile(NAMES_A_TIME.asPredicate().negate())
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .count();
    }
}
