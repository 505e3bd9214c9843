package io.muonflow.contract;

import io.muonflow.avro.ForbushEvent;
import io.muonflow.avro.HealthNotice;
import io.muonflow.method.CorrectedRotation;
import io.muonflow.monitor.Findings;
import io.muonflow.monitor.MonitoredRotation;
import io.muonflow.monitor.Monitoring;
import io.muonflow.yearly.YearResult;
import java.util.List;

/** Every result, by what it is made from. The stream and the batch run both go through these lists. */
public final class Outputs {
    public static final List<Output<CorrectedRotation, ?>> OF_ROTATION = List.of(
            new Output<>(Topics.CORRECTED_COUNTS, HourlyRecords::correctedCounts),
            Output.of(Topics.SETTLED_WIND, HourlyRecords::settledWind));

    public static final List<Output<MonitoredRotation, ?>> OF_MONITORED_ROTATION = List.of(
            new Output<>(Topics.CONDITIONS, (rotation, analysis, sink) -> ConditionRecords.conditions(rotation, sink)));

    public static final Output<Findings, ForbushEvent> EVENTS = Output.of(Topics.EVENTS, FindingRecords::events);

    public static final Output<Findings, HealthNotice> NOTICES = Output.of(Topics.NOTICES, FindingRecords::notices);

    public static final List<Output<Monitoring, ?>> OF_NETWORK =
            List.of(Output.of(Topics.HEALTH, FindingRecords::health));

    public static final List<Output<YearResult, ?>> OF_YEAR = List.of(
            Output.of(Topics.DAYS, YearRecords::days),
            Output.of(Topics.YEARS, YearRecords::summary),
            Output.of(Topics.PAIRS, SpectrumRecords::pairs),
            Output.of(Topics.SPECTRA, SpectrumRecords::spectra),
            Output.of(Topics.MODULATION, SpectrumRecords::modulation),
            Output.of(Topics.MEASUREMENTS, MeasurementRecords::of));

    private Outputs() {}
}
