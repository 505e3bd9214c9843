package io.muonflow.server.web;

import io.muonflow.avro.HourConditions;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.results.Topics;
import io.muonflow.server.view.Envelope;
import io.muonflow.server.view.ResultView;
import io.muonflow.server.view.Series;
import io.muonflow.station.Direction;
import io.muonflow.station.Network;
import io.muonflow.station.Station;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hourly series: thinned for a chart, or whole as CSV. */
final class SeriesReplies {
    private static final int DEFAULT_POINTS = 1_000;
    private static final int MAX_POINTS = 5_000;
    private static final Duration MAX_HOURS_SPAN = Duration.ofDays(7);

    record StationEntry(
            String code,
            String name,
            double latitudeDeg,
            double longitudeDeg,
            double altitudeM,
            List<Direction> channels,
            @Nullable Instant from,
            @Nullable Instant to,
            String kind,
            @Nullable String credit) {}

    record Thinned(Instant from, Instant to, Instant start, int stepHours, Map<String, Column> columns) {}

    /** One value for each step. The least and the greatest are null in a step that has no value. */
    record Column(List<@Nullable Float> min, List<@Nullable Float> max, List<Integer> missing) {
        static Column of(Envelope envelope, int index) {
            Column column = new Column(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            for (int step = 0; step < envelope.steps(); step++) {
                column.min.add(finiteOrNull(envelope.least(step, index)));
                column.max.add(finiteOrNull(envelope.greatest(step, index)));
                column.missing.add(envelope.missing(step, index));
            }
            return column;
        }

        private static @Nullable Float finiteOrNull(float value) {
            return Float.isFinite(value) ? value : null;
        }
    }

    private SeriesReplies() {}

    /** The configured stations, and those built-in monitors that have counts. */
    static List<StationEntry> stations(Backend backend) {
        Network network = backend.analysis().method().network();
        return network.all().stream()
                .map(station -> entry(station, backend.view().extent(Series.of(station))))
                .filter(entry -> entry.from() != null || network.codes().contains(entry.code()))
                .toList();
    }

    static Station station(Backend backend, String code) {
        Network network = backend.analysis().method().network();
        return network.find(code)
                .orElseThrow(
                        () -> ApiException.notFound("there is no such station; these are " + network.describeCodes()));
    }

    static Object counts(Backend backend, ApiQuery query) {
        Station station = station(backend, query.pathParameter("code"));
        return series(backend.view(), Series.of(station), station.code() + "-hourly", query);
    }

    static Object series(ResultView view, Series series, String name, ApiQuery query) {
        Span span = query.span(view.extent(series).orElse(new Span(Instant.EPOCH, Instant.EPOCH)));
        int points = query.integer("points", 2, MAX_POINTS).orElse(DEFAULT_POINTS);
        Map<String, Integer> places = series.placesByName();
        List<String> columns = columns(List.copyOf(places.keySet()), query);
        int[] indices = columns.stream().mapToInt(places::get).toArray();
        if (query.wantsCsv()) {
            List<String> header =
                    Stream.concat(Stream.of("time"), columns.stream()).toList();
            String file = name + (view.hasSimulated() ? "-simulated.csv" : ".csv");
            return new CsvDownload(file, header, view.rows(series, span).map(row -> cells(row, indices)));
        }
        Envelope envelope = view.envelope(series, span, points);
        Map<String, Column> thinned = new LinkedHashMap<>();
        IntStream.range(0, indices.length).forEach(i -> thinned.put(columns.get(i), Column.of(envelope, indices[i])));
        return new Thinned(span.start(), span.end(), envelope.start(), envelope.stepHours(), thinned);
    }

    /** Whole records of the conditions; by default those of the last day that has any. */
    static List<HourConditions> hours(ResultView view, ApiQuery query) {
        Instant end = query.time("to")
                .or(() -> query.time("from").map(from -> from.plus(Duration.ofDays(1))))
                .or(() -> view.extent(Series.CONDITIONS).map(Span::end))
                .orElse(Instant.EPOCH);
        Span span = query.span(new Span(end.minus(Duration.ofDays(1)), end));
        if (span.start().plus(MAX_HOURS_SPAN).isBefore(span.end())) {
            throw ApiException.badParameter("to", "must be at most " + MAX_HOURS_SPAN.toDays() + " days after 'from'");
        }
        return view.onDays(Topics.CONDITIONS, "", Utc.dayOf(span.start()), Utc.dayOf(span.end()))
                .filter(hour -> span.contains(hour.getTime()))
                .toList();
    }

    private static StationEntry entry(Station station, Optional<Span> extent) {
        return new StationEntry(
                station.code(),
                station.name(),
                station.site().latitudeDeg(),
                station.site().longitudeDeg(),
                station.site().altitudeM(),
                station.directions(),
                extent.map(Span::start).orElse(null),
                extent.map(Span::end).orElse(null),
                station.kind().label(),
                station.credit());
    }

    private static List<String> columns(List<String> known, ApiQuery query) {
        List<String> wanted = query.text("columns")
                .map(text -> Stream.of(text.split(",", -1)).distinct().toList())
                .orElse(known);
        if (!known.containsAll(wanted)) {
            throw ApiException.badParameter("columns", "must list some of " + String.join(",", known));
        }
        return wanted;
    }

    private static List<String> cells(Series.Row row, int[] indices) {
        List<String> cells = new ArrayList<>(List.of(row.time().toString()));
        for (int index : indices) {
            cells.add(Double.isNaN(row.values()[index]) ? "" : Double.toString(row.values()[index]));
        }
        return cells;
    }
}
