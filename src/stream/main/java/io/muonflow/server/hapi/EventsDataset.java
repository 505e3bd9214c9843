package io.muonflow.server.hapi;

import io.muonflow.avro.ForbushEvent;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ResultView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** The Forbush decreases of {@code alerts.csv}, each at its onset. */
final class EventsDataset extends ShortDataset<ForbushEvent> {
    private static final Schema SCHEMA = ForbushEvent.getClassSchema();
    private static final int TIME_LENGTH = Instant.EPOCH.toString().length();

    EventsDataset(ResultView view) {
        super(
                "events",
                "Forbush decreases",
                null,
                "Each Forbush decrease at its onset, with its highest level.",
                () -> view.all(Topics.EVENTS));
    }

    @Override
    List<Parameter<ForbushEvent>> values() {
        List<Parameter<ForbushEvent>> values = new ArrayList<>();
        values.add(SchemaParameters.text(SCHEMA, "level", "warning".length()));
        values.add(SchemaParameters.text(SCHEMA, "level_basis", "confirmed-station".length()));
        Stream.of("fall_start", "deepest_time", "last_active", "end")
                .forEach(time -> values.add(SchemaParameters.text(SCHEMA, time, TIME_LENGTH)));
        values.addAll(SchemaParameters.numbers(
                SCHEMA,
                "peak_fall_pct,peak_fall_10gv_pct,depth_pct,depth_10gv_pct,spectral_index,spectral_index_sigma,"
                        + "largest_anisotropy_pct"));
        return values;
    }

    @Override
    Span span(ForbushEvent event) {
        return new Span(event.getOnset(), event.getLastActive().plus(Utc.HOUR));
    }

    @Override
    boolean isSimulated(ForbushEvent event) {
        return event.getSimulated();
    }
}
