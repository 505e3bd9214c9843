package io.muonflow.server.hapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.muonflow.avro.CorrectedCountsHour;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.format.reader.Fills;
import io.muonflow.observation.Provenance;
import io.muonflow.results.Labels;
import io.muonflow.results.Topics;
import io.muonflow.results.counts.CountsStep;
import io.muonflow.server.view.ResultView;
import io.muonflow.server.view.Series;
import io.muonflow.station.Channel;
import io.muonflow.station.Site;
import io.muonflow.station.Station;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One station's hourly counts. */
final class CountsDataset extends Dataset<CorrectedCountsHour> {
    private static final String PER_HOUR = "counts/h";

    private final ResultView view;
    private final Station station;

    CountsDataset(ResultView view, Station station, boolean temperatureCorrected) {
        super(
                "counts_" + station.code(),
                "Corrected " + station.kind().label() + " counts of " + station.code(),
                "PT1H",
                description(station, temperatureCorrected));
        this.view = view;
        this.station = station;
    }

    private static String description(Station station, boolean temperatureCorrected) {
        if (station.isMonitor()) {
            return "The hourly counts of the monitor at " + station.name() + ", corrected for pressure.";
        }
        return "The hourly muon counts of each directional channel at " + station.name() + ", corrected for pressure"
                + (temperatureCorrected ? " and temperature." : ". The temperature correction is off on this server.");
    }

    @Override
    List<Parameter<CorrectedCountsHour>> values() {
        List<Parameter<CorrectedCountsHour>> values = new ArrayList<>();
        values.addAll(channels("", "corrected", CountsStep.FULLY_CORRECTED));
        values.addAll(channels("_uncorrected", "corrected for pressure only", CountsStep.PRESSURE_CORRECTED));
        values.add(Parameter.number(
                "pressure_hpa", "hPa", "The air pressure at the station.", CorrectedCountsHour::getPressureHpa));
        values.add(Parameter.number(
                "temperature_k",
                "K",
                "The mass-weighted temperature of the air above the station.",
                CorrectedCountsHour::getTemperatureK));
        values.add(Parameter.text(
                "grade",
                "provisional".length(),
                "realtime, provisional or final.",
                hour -> Labels.of(hour.getGrade())));
        values.addAll(channels(
                CountsStep.PRESSURE_CORRECTED.suffix(), "corrected for pressure only", CountsStep.PRESSURE_CORRECTED));
        values.addAll(channels(CountsStep.RAW.suffix(), "with no correction, where they came so", CountsStep.RAW));
        return values;
    }

    @Override
    Span span(CorrectedCountsHour hour) {
        return new Span(hour.getTime(), hour.getTime().plus(Utc.HOUR));
    }

    @Override
    Stream<CorrectedCountsHour> around(LocalDate firstDay, LocalDate lastDay) {
        return view.onDays(Topics.CORRECTED_COUNTS, station.code() + "/", firstDay, lastDay)
                .flatMap(day -> day.getHours().stream());
    }

    @Override
    Optional<CorrectedCountsHour> first() {
        return view.extent(Series.of(station)).flatMap(this::firstIn);
    }

    @Override
    Optional<CorrectedCountsHour> last() {
        return view.extent(Series.of(station)).flatMap(this::lastIn);
    }

    @Override
    boolean isSimulated(CorrectedCountsHour hour) {
        return Provenance.SIMULATED.contentEquals(hour.getSource());
    }

    @Override
    boolean hasValues(CorrectedCountsHour hour) {
        return hour.getCorrected().stream().anyMatch(Objects::nonNull);
    }

    @Override
    boolean mayRestOnMonitors() {
        return station.isMonitor();
    }

    @Override
    void describe(ObjectNode info) {
        Site site = station.site();
        info.putArray("geoLocation")
                .add(site.longitudeDeg())
                .add(site.latitudeDeg())
                .add(site.altitudeM());
    }

    /** An hour's counts are in the order of the station's channels. */
    private List<Parameter<CorrectedCountsHour>> channels(String suffix, String state, CountsStep step) {
        List<Channel> channels = station.channels();
        return IntStream.range(0, channels.size())
                .mapToObj(i -> Parameter.<CorrectedCountsHour>number(
                        channels.get(i).direction() + suffix,
                        PER_HOUR,
                        "The counts of " + channels.get(i) + ", " + state + ".",
                        hour -> Fills.orNull(step.count(hour, i))))
                .toList();
    }
}
