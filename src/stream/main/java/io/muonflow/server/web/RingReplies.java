package io.muonflow.server.web;

import io.muonflow.avro.ChannelResidual;
import io.muonflow.avro.HourConditions;
import io.muonflow.calendar.Utc;
import io.muonflow.frame.Frames;
import io.muonflow.frame.Vector3;
import io.muonflow.server.view.ResultView;
import io.muonflow.station.Direction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The ring of stations: where each one's vertical channel looked in each hour, and what it saw there. */
final class RingReplies {
    private static final String VERTICAL = "-" + Direction.V;

    /** The asymptotic direction at the middle of an hour, in GSE and over the turning Earth. */
    record Look(
            Instant time,
            @Nullable Float deviationPct,
            float gseLatitudeDeg,
            float gseLongitudeDeg,
            float latitudeDeg,
            float longitudeDeg) {}

    record StationLooks(String station, List<Look> hours) {}

    private RingReplies() {}

    static List<StationLooks> ring(ResultView view, ApiQuery query) {
        SortedMap<String, List<Look>> byStation = new TreeMap<>();
        for (HourConditions hour : SeriesReplies.hours(view, query)) {
            Frames frames = Frames.at(Utc.centreOf(hour.getTime()));
            for (ChannelResidual residual : hour.getResiduals()) {
                String channel = residual.getChannel().toString();
                if (channel.endsWith(VERTICAL)) {
                    byStation
                            .computeIfAbsent(channel.substring(0, channel.lastIndexOf('-')), code -> new ArrayList<>())
                            .add(look(hour.getTime(), residual, frames));
                }
            }
        }
        return byStation.entrySet().stream()
                .map(station -> new StationLooks(station.getKey(), station.getValue()))
                .toList();
    }

    private static Look look(Instant time, ChannelResidual residual, Frames frames) {
        double latitudeRad = Math.toRadians(residual.getGseLatitudeDeg());
        double longitudeRad = Math.toRadians(residual.getGseLongitudeDeg());
        Vector3 overEarth = frames.gseToGeographic(new Vector3(
                Math.cos(latitudeRad) * Math.cos(longitudeRad),
                Math.cos(latitudeRad) * Math.sin(longitudeRad),
                Math.sin(latitudeRad)));
        return new Look(
                time,
                residual.getDeviationPct(),
                residual.getGseLatitudeDeg(),
                residual.getGseLongitudeDeg(),
                (float) Math.toDegrees(Math.atan2(overEarth.z(), Math.hypot(overEarth.x(), overEarth.y()))),
                (float) Math.toDegrees(Math.atan2(overEarth.y(), overEarth.x())));
    }
}
