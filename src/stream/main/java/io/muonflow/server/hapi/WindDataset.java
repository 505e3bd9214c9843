package io.muonflow.server.hapi;

import io.muonflow.avro.SettledWindHour;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.observation.Provenance;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ResultView;
import io.muonflow.server.view.Series;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The hourly solar wind that the analysis uses, with the geomagnetic indices. */
final class WindDataset extends Dataset<SettledWindHour> {
    private final ResultView view;

    WindDataset(ResultView view) {
        super(
                "solar_wind",
                "Hourly solar wind",
                "PT1H",
                "The interplanetary magnetic field in GSE and the wind's speed near the Earth, with Kp and Dst."
                        + " They belong to their providers, such as NASA's OMNI and NOAA's SWPC.");
        this.view = view;
    }

    @Override
    List<Parameter<SettledWindHour>> values() {
        return SchemaParameters.numbers(SettledWindHour.getClassSchema(), "bx_nt,by_nt,bz_nt,speed_km_s,kp,dst_nt");
    }

    @Override
    Span span(SettledWindHour hour) {
        return new Span(hour.getTime(), hour.getTime().plus(Utc.HOUR));
    }

    @Override
    Stream<SettledWindHour> around(LocalDate firstDay, LocalDate lastDay) {
        return view.onDays(Topics.SETTLED_WIND, "", firstDay, lastDay).flatMap(day -> day.getHours().stream());
    }

    @Override
    Optional<SettledWindHour> first() {
        return view.extent(Series.WIND).flatMap(this::firstIn);
    }

    @Override
    Optional<SettledWindHour> last() {
        return view.extent(Series.WIND).flatMap(this::lastIn);
    }

    @Override
    boolean isSimulated(SettledWindHour hour) {
        return Stream.of(hour.getFieldSource(), hour.getSpeedSource())
                .anyMatch(source -> Provenance.SIMULATED.equals(String.valueOf(source)));
    }

    @Override
    boolean mayRestOnMonitors() {
        return false;
    }
}
