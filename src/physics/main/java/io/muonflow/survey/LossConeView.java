package io.muonflow.survey;

import io.muonflow.calendar.HourGrid;
import io.muonflow.calendar.Utc;
import io.muonflow.conditions.LossCone;
import io.muonflow.observation.MagneticField;
import io.muonflow.sky.GseProjection;
import io.muonflow.station.Channel;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells which muon channels have looked towards the Sun along the field, where a shock casts its shadow ahead. */
final class LossConeView {
    /** A channel's field of view reaches this far beyond its mean direction. */
    private static final double FIELD_OF_VIEW_DEG = 20;

    /** The screening remembers a channel's share of its station for about this long. */
    private static final int MEMORY_HOURS = 8;

    private final HourGrid grid;
    private final IntFunction<@Nullable MagneticField> fields;
    private final Function<String, List<ChannelSensitivity>> channelsOf;

    LossConeView(
            HourGrid grid,
            IntFunction<@Nullable MagneticField> fields,
            Function<String, List<ChannelSensitivity>> channelsOf) {
        this.grid = grid;
        this.fields = fields;
        this.channelsOf = channelsOf;
    }

    /** Whether a channel has done so in the hours up to this one. */
    boolean hasFaced(Channel channel, int last) {
        return channelsOf.apply(channel.station()).stream()
                .filter(own -> own.channel().equals(channel))
                .anyMatch(own -> IntStream.rangeClosed(Math.max(0, last - MEMORY_HOURS), last)
                        .anyMatch(hour -> pitchDeg(own, hour) <= LossCone.WIDTH_DEG + FIELD_OF_VIEW_DEG));
    }

    private double pitchDeg(ChannelSensitivity channel, int hour) {
        GseProjection projection = new GseProjection(Utc.centreOf(grid.timeOf(hour)), fields.apply(hour));
        return projection.pitchDeg(projection.toGse(channel.coupling().view(hour)));
    }
}
