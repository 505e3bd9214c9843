package io.muonflow.format.reader;

import io.muonflow.station.Direction;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Passes over the channels that a station lacks. The user cannot mend a public archive, so one too many must not cost the year. */
public final class ArchiveChannels {
    private final Set<Direction> passedOver = EnumSet.noneOf(Direction.class);

    /** Whether a channel is among the configured ones. Any other is noted if it has a count. */
    public boolean keeps(Direction channel, double count, List<Direction> configured) {
        boolean kept = configured.contains(channel);
        if (!kept && count > 0) {
            passedOver.add(channel);
        }
        return kept;
    }

    public void report(ObservationIntake intake) {
        if (!passedOver.isEmpty()) {
            intake.warn("channels that the station is not configured with are passed over: " + passedOver);
        }
    }
}
