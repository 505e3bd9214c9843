package io.muonflow.server.hapi;

import io.muonflow.avro.YearDailyWave;
import io.muonflow.calendar.RotationYear;
import io.muonflow.calendar.Span;
import io.muonflow.results.Topics;
import io.muonflow.server.view.ResultView;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/** The years of {@code daily-wave.csv}. */
final class DailyWaveDataset extends ShortDataset<YearDailyWave> {
    private static final Schema SCHEMA = YearDailyWave.getClassSchema();

    DailyWaveDataset(ResultView view) {
        super(
                "daily_wave",
                "Yearly daily wave",
                "P1Y",
                "Each rotation year's mean equatorial anisotropy, for a flat spectrum and with the Earth's motion removed.",
                () -> view.all(Topics.DAILY_WAVE));
    }

    @Override
    List<Parameter<YearDailyWave>> values() {
        List<Parameter<YearDailyWave>> values = new ArrayList<>();
        values.add(Parameter.integer("year", "The rotation year.", YearDailyWave::getYear));
        values.addAll(SchemaParameters.numbers(
                SCHEMA,
                "amplitude_pct,phase_h,xi_x_pct,xi_y_pct,xi_gse_x_pct,xi_gse_y_pct,amplitude_sigma_pct,phase_sigma_h"));
        values.add(SchemaParameters.text(SCHEMA, "status", "closed".length()));
        return values;
    }

    @Override
    Span span(YearDailyWave wave) {
        return new RotationYear(wave.getYear()).span();
    }

    @Override
    boolean isSimulated(YearDailyWave wave) {
        return wave.getSimulated();
    }
}
