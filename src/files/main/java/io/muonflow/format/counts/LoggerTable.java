package io.muonflow.format.counts;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.HeldCounts;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** A table of counts or of the pressure, as a station's logger writes it and {@code [stations.CODE.logger]} describes it. */
public final class LoggerTable implements Form {
    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return LoggerFiles.find(file, options).isPresent();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        LoggerFiles.Table table = LoggerFiles.find(file, intake.options()).orElseThrow();
        LoggerTimes times = new LoggerTimes(file, table, intake);
        LoggerValues values = new LoggerValues(file, table, times, intake);
        OptionalLong interval = times.intervalSeconds();
        List<LoggerValues.Row> lone = new ArrayList<>();
        intake.held()
                .noteLogger(
                        table.station(),
                        new HeldCounts.LoggerRows(
                                values.isBarometer(),
                                times.firstSecond().orElse(0),
                                interval.orElse(0),
                                seconds -> values.readLone(lone, seconds)),
                        values.lacksPressure());
        if (interval.isPresent()) {
            LoggerValues.Hours hours = values.hours(interval.getAsLong());
            times.forEachRow(intake::warn, (row, second) -> hours.add(values.read(row, second)));
            values.checkPressure();
            hours.deliver();
        } else {
            times.forEachRow(intake::warn, (row, second) -> lone.add(values.read(row, second)));
            values.checkPressure();
        }
    }
}
