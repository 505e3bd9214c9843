package io.muonflow.format.coupling;

import io.muonflow.coupling.TracingRules;
import io.muonflow.station.Detector;
import io.muonflow.station.DetectorKind;
import io.muonflow.station.Direction;
import io.muonflow.station.Site;
import io.muonflow.station.Station;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;

/** All that a station's computed couplings depend on, besides the built-in fields. */
record Recipe(
        String code, Site site, DetectorKind kind, Detector detector, List<Direction> directions, TracingRules rules) {
    /** Raise this when the code or a built-in field changes a traced coefficient, so that cached tables are traced again. */
    private static final int CODE_REVISION = 2;

    Recipe(Station station, TracingRules rules) {
        this(
                station.code(),
                station.site(),
                station.kind(),
                unlabelled(station.detector()),
                station.directions(),
                rules);
    }

    /** A name that differs whenever the couplings could. */
    String key() {
        return code + "-"
                + DigestUtils.sha256Hex(List.of(CODE_REVISION, this).toString()).substring(0, 32);
    }

    private static Detector unlabelled(Detector detector) {
        return new Detector(
                detector.cellsEast(), detector.cellsNorth(), detector.turnedDeg(), detector.sidewaysCells(), false);
    }
}
