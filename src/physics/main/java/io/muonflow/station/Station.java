package io.muonflow.station;

import io.muonflow.calendar.Span;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A detector and its response to the atmosphere.
 *
 * @param detector a telescope's cells; a single cell for a monitor
 * @param alphaPctPerK each channel's temperature coefficient α; absent for a kind that needs no temperature
 * @param referenceTemperatureK H⁰, the mass-weighted temperature at which the correction is zero; NaN for such a kind
 * @param betaPctPerHpa each channel's barometric coefficient β; absent where it is not known
 * @param referencePressureHpa p₀, the pressure at which the barometric correction is zero; null if it is not known
 * @param credit the institution that runs it and owns its data; null if it is not known
 * @param periods when its geometry or coefficients were not those given here; in time order, and none overlapping
 */
public record Station(
        String code,
        String name,
        Site site,
        Detector detector,
        List<Direction> directions,
        PerDirection alphaPctPerK,
        double referenceTemperatureK,
        PerDirection betaPctPerHpa,
        @Nullable Double referencePressureHpa,
        DetectorKind kind,
        @Nullable String credit,
        List<StationPeriod> periods) {

    public Station {
        directions = directions.stream().sorted().distinct().toList();
        periods = List.copyOf(periods);
    }

    /** A station that never changes. */
    public Station(
            String code,
            String name,
            Site site,
            Detector detector,
            List<Direction> directions,
            PerDirection alphaPctPerK,
            double referenceTemperatureK,
            PerDirection betaPctPerHpa,
            @Nullable Double referencePressureHpa,
            DetectorKind kind,
            @Nullable String credit) {
        this(
                code,
                name,
                site,
                detector,
                directions,
                alphaPctPerK,
                referenceTemperatureK,
                betaPctPerHpa,
                referencePressureHpa,
                kind,
                credit,
                List.of());
    }

    /** A muon telescope. */
    public Station(
            String code,
            String name,
            Site site,
            Detector detector,
            List<Direction> directions,
            PerDirection alphaPctPerK,
            double referenceTemperatureK,
            PerDirection betaPctPerHpa,
            @Nullable Double referencePressureHpa) {
        this(
                code,
                name,
                site,
                detector,
                directions,
                alphaPctPerK,
                referenceTemperatureK,
                betaPctPerHpa,
                referencePressureHpa,
                new MuonTelescope(),
                null);
    }

    /** A detector with the one channel V and no temperature effect, such as a {@link NeutronMonitor}. */
    public static Station monitor(
            String code,
            String name,
            Site site,
            DetectorKind kind,
            double betaPctPerHpa,
            double referencePressureHpa,
            @Nullable String credit) {
        return new Station(
                code,
                name,
                site,
                new Detector(1, 1, 0, 0, false),
                List.of(Direction.V),
                PerDirection.ABSENT,
                Double.NaN,
                PerDirection.of(Map.of(Direction.V, betaPctPerHpa)),
                referencePressureHpa,
                kind,
                credit);
    }

    /** Whether it has a channel that looks this way. */
    public boolean has(Direction direction) {
        return directions.contains(direction);
    }

    /** Whether it tells no directions apart, as a neutron monitor does. Every other station is a telescope. */
    public boolean isMonitor() {
        return kind.verticalResponse().isPresent();
    }

    public Station withPeriods(List<StationPeriod> others) {
        return new Station(
                code,
                name,
                site,
                detector,
                directions,
                alphaPctPerK,
                referenceTemperatureK,
                betaPctPerHpa,
                referencePressureHpa,
                kind,
                credit,
                others);
    }

    /** The station with the geometry and the coefficients that it had at a time. */
    public Station at(Instant time) {
        for (StationPeriod period : periods) {
            if (period.span().contains(time)) {
                return new Station(
                        code,
                        name,
                        site,
                        period.detector(),
                        period.directions(),
                        period.alphaPctPerK(),
                        referenceTemperatureK,
                        period.betaPctPerHpa(),
                        referencePressureHpa,
                        kind,
                        credit);
            }
        }
        return this;
    }

    /** When its cells or channels change, in time order. Its counts have a step there, which is no decrease. */
    public List<Instant> geometryChanges() {
        return periods.stream()
                .flatMap(
                        period -> Stream.of(period.span().start(), period.span().end()))
                .filter(time -> !time.equals(Instant.MIN) && !time.equals(Instant.MAX))
                .distinct()
                .filter(time -> !at(time).hasGeometryOf(at(time.minusSeconds(1))))
                .toList();
    }

    /** All time, cut at the {@link #geometryChanges}. */
    public List<Span> stretchesOfOneGeometry() {
        List<Span> stretches = new ArrayList<>();
        Instant start = Instant.MIN;
        for (Instant change : geometryChanges()) {
            stretches.add(new Span(start, change));
            start = change;
        }
        stretches.add(new Span(start, Instant.MAX));
        return stretches;
    }

    public boolean hasGeometryOf(Station other) {
        return detector.equals(other.detector) && directions.equals(other.directions);
    }

    /** Such as "8 × 4 cells with 17 channels". */
    public String describeGeometry() {
        String turned = detector.turnedDeg() == 0 ? "" : ", turned by " + detector.turnedDeg() + "°,";
        return detector.cellsEast() + " × " + detector.cellsNorth() + " cells" + turned + " with " + directions.size()
                + " channels";
    }

    public List<Channel> channels() {
        return directions.stream()
                .map(direction -> new Channel(code, direction))
                .toList();
    }
}
