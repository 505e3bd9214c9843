package io.muonflow.server.hapi;

import io.muonflow.avro.SectorDay;
import io.muonflow.calendar.Rotation;
import io.muonflow.calendar.Span;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ResultView;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The days of {@code days.csv}. */
final class SectorsDataset extends Dataset<SectorDay> {
    private final ResultView view;
    private final SimulatedYears simulated;

    SectorsDataset(ResultView view) {
        super(
                "sectors",
                "Daily sectors of the solar wind",
                "P1D",
                "Each day's sector of the interplanetary magnetic field, and whether the yearly spectrum uses the day.");
        this.view = view;
        this.simulated = new SimulatedYears(view);
    }

    @Override
    List<Parameter<SectorDay>> values() {
        return List.of(
                Parameter.integer(
                        "rotation",
                        "The Bartels rotation.",
                        day -> Rotation.of(day.getDate()).number()),
                Parameter.text(
                        "sector",
                        "toward".length(),
                        "toward or away; fill with no field, or where Bz is larger than By.",
                        SectorDay::getSector),
                Parameter.flag("used", "Whether the day goes into its year's spectrum.", SectorDay::getUsed),
                Parameter.text(
                        "reason",
                        "rotation-rejected".length(),
                        "Why not: no-imf, bz-dominant, no-counts or rotation-rejected.",
                        SectorDay::getReason),
                Parameter.integer("year", "The year in which the day's rotation starts.", SectorsDataset::year),
                Parameter.number("bx_nt", "nT", "The field's daily mean, GSE x.", SectorDay::getBxNt),
                Parameter.number("by_nt", "nT", "The field's daily mean, GSE y.", SectorDay::getByNt),
                Parameter.number("bz_nt", "nT", "The field's daily mean, GSE z.", SectorDay::getBzNt),
                Parameter.number("speed_km_s", "km/s", "The wind's daily mean speed.", SectorDay::getSpeedKmS));
    }

    @Override
    Span span(SectorDay day) {
        return Span.ofDay(day.getDate());
    }

    @Override
    Stream<SectorDay> around(LocalDate firstDay, LocalDate lastDay) {
        return IntStream.rangeClosed(
                        Rotation.of(firstDay).number(), Rotation.of(lastDay).number())
                .boxed()
                .flatMap(rotation -> view.get(Topics.DAYS, rotation.toString()).stream())
                .flatMap(rotation -> rotation.getDays().stream());
    }

    @Override
    Optional<SectorDay> first() {
        // Rotations are keyed by their numbers, whose order as text is wrong below 1000. That of years is right.
        return view.first(Topics.YEARS).flatMap(year -> firstIn(Span.ofDay(year.getFirstDate())));
    }

    @Override
    Optional<SectorDay> last() {
        return view.last(Topics.YEARS).flatMap(year -> lastIn(Span.ofDay(year.getLastDate())));
    }

    @Override
    boolean isSimulated(SectorDay day) {
        return simulated.contains(year(day));
    }

    @Override
    boolean mayRestOnMonitors() {
        return false;
    }

    @Override
    boolean hasValues(SectorDay day) {
        return day.getSector() != null;
    }

    private static int year(SectorDay day) {
        return Rotation.of(day.getDate()).year().number();
    }
}
