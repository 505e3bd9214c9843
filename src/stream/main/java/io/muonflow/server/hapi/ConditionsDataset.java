package io.muonflow.server.hapi;

import io.muonflow.avro.HourConditions;
import io.muonflow.calendar.Span;
import io.muonflow.calendar.Utc;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ResultView;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** The columns of {@code conditions.csv}. */
final class ConditionsDataset extends Dataset<HourConditions> {
    private static final Schema SCHEMA = HourConditions.getClassSchema();

    private final ResultView view;
    private final int longestStationList;

    /** The codes are those of every station that may be in a fit. */
    ConditionsDataset(ResultView view, List<String> codes) {
        super(
                "conditions",
                "Hourly density and anisotropy",
                "PT1H",
                "The density and first-order anisotropy of galactic cosmic rays, fitted each hour to the counts,"
                        + " and the fall of the density that Forbush-decrease alerts rest on.");
        this.view = view;
        this.longestStationList =
                Math.max("none".length(), String.join(";", codes).length());
    }

    @Override
    List<Parameter<HourConditions>> values() {
        List<Parameter<HourConditions>> values = new ArrayList<>();
        values.add(Parameter.integer(
                "stations",
                "How many stations are in the fit.",
                hour -> hour.getStations().size()));
        values.addAll(SchemaParameters.numbers(
                SCHEMA,
                "density_pct,xi_x_pct,xi_y_pct,xi_z_pct,fall_pct,density_sigma_pct,xi_x_sigma_pct,xi_y_sigma_pct,"
                        + "xi_z_sigma_pct,xi_gse_x_pct,xi_gse_y_pct,xi_gse_z_pct,chi2,degrees_of_freedom"));
        values.add(stations("station_codes", "stations", HourConditions::getStations));
        values.add(SchemaParameters.flag(SCHEMA, "uncorrected"));
        values.add(SchemaParameters.text(SCHEMA, "state", "warning".length()));
        values.add(stations("fall_stations", "fall_stations", HourConditions::getFallStations));
        values.add(SchemaParameters.flag(SCHEMA, "fall_uncorrected"));
        return values;
    }

    @Override
    List<Parameter<HourConditions>> valuesAfterSimulated() {
        List<Parameter<HourConditions>> values =
                new ArrayList<>(SchemaParameters.numbers(SCHEMA, "density_10gv_pct,fall_10gv_pct,spectral_index"));
        values.add(SchemaParameters.flag(SCHEMA, "solar_particles"));
        values.addAll(SchemaParameters.numbers(SCHEMA, "density_10gv_sigma_pct,spectral_index_sigma"));
        values.add(SchemaParameters.text(SCHEMA, "level_basis", "confirmed-station".length()));
        values.addAll(SchemaParameters.numbers(SCHEMA, "loss_cone_pct,loss_cone_sigma_pct"));
        return values;
    }

    @Override
    Span span(HourConditions hour) {
        return new Span(hour.getTime(), hour.getTime().plus(Utc.HOUR));
    }

    @Override
    Stream<HourConditions> around(LocalDate firstDay, LocalDate lastDay) {
        return view.onDays(Topics.CONDITIONS, "", firstDay, lastDay);
    }

    @Override
    Optional<HourConditions> first() {
        return view.first(Topics.CONDITIONS);
    }

    @Override
    Optional<HourConditions> last() {
        return view.last(Topics.CONDITIONS);
    }

    @Override
    boolean isSimulated(HourConditions hour) {
        return hour.getSimulated();
    }

    @Override
    boolean hasValues(HourConditions hour) {
        return hour.getFallPct() != null;
    }

    private Parameter<HourConditions> stations(
            String name, String field, Function<HourConditions, List<CharSequence>> codes) {
        return Parameter.text(
                name,
                longestStationList,
                SCHEMA.getField(field).doc() + " Semicolons part their codes.",
                hour -> String.join(";", codes.apply(hour)));
    }
}
