package io.muonflow.results.table;

import io.muonflow.avro.ModulationBin;
import io.muonflow.results.Labels;
import io.muonflow.results.NetworkNotes;
import io.muonflow.results.SpectrumRecords;
import io.muonflow.sector.Verdict;
import io.muonflow.station.Channel;
import io.muonflow.text.CsvText;
import io.muonflow.yearly.Estimate;
import io.muonflow.yearly.GgCheck;
import io.muonflow.yearly.Outcome;
import io.muonflow.yearly.PeriodResult;
import io.muonflow.yearly.Unfolding;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** The tables of {@code analyze --span}: the yearly ones, with a span's name in place of the year. */
public final class SpanTables {
    private static final String SUMMARY = "span,skipped,network_skipped,first_date,last_date,rotations,toward_days,"
            + "away_days,prior_mean_pct,r2,b_nt,psi_deg,speed_km_s,gg_observed_pct,gg_sigma_pct,gg_expected_pct,"
            + "status,stations,sources,warnings,fingerprint,prior_mean_sigma_pct";

    /** One row's values by column. A column that is not there is empty. */
    private static final class Row {
        private final Map<String, @Nullable Object> values = new HashMap<>();

        Row(PeriodResult period) {
            values.put("span", period.name());
        }

        Row with(String column, @Nullable Object value) {
            values.put(column, value);
            return this;
        }

        Row with(IndexedRecord record) {
            record.getSchema().getFields().forEach(field -> with(field.name(), record.get(field.pos())));
            return this;
        }

        List<String> cells(List<String> columns) {
            return columns.stream().map(values::get).map(ResultTable::text).toList();
        }
    }

    private SpanTables() {}

    /** Writes the periods in the order given. */
    public static void write(List<PeriodResult> periods, String fingerprint, Path folder) {
        write(
                folder.resolve("spans.csv"),
                List.of(SUMMARY.split(",")),
                periods.stream().map(period -> summary(period).with("fingerprint", fingerprint)));
        writeLike("pairs.csv", folder, periods.stream().flatMap(SpanTables::pairs));
        writeLike("spectrum.csv", folder, byEstimator(periods, (period, it) -> SpectrumRecords.bins(it.spectrum())));
        writeLike("modulation.csv", folder, byEstimator(periods, SpanTables::modulation));
        writeLike(
                "covariance.csv",
                folder,
                byEstimator(
                        periods, (period, it) -> CovarianceRows.of(it.spectrum().covariancePct2(), 1)));
    }

    /** Why a period has no spectrum; null if it has one. */
    public static @Nullable String skipped(PeriodResult period) {
        if (period.rotations().isEmpty()) {
            return "no-counts";
        }
        return period.unfolding().outcome() instanceof Outcome.Skipped reason ? Labels.of(reason) : null;
    }

    private static Stream<Row> pairs(PeriodResult period) {
        return period.unfolding().unfolded().stream()
                .flatMap(unfolded -> SpectrumRecords.matched(unfolded).stream())
                .map(pair -> new Row(period).with(pair));
    }

    private static List<ModulationBin> modulation(PeriodResult period, Estimate estimate) {
        return SpectrumRecords.bins(estimate, index -> period.measuredBalance(estimate, index));
    }

    private static Stream<Row> byEstimator(
            List<PeriodResult> periods, BiFunction<PeriodResult, Estimate, List<? extends IndexedRecord>> rows) {
        return periods.stream()
                .flatMap(period -> period.unfolding().estimates().stream()
                        .flatMap(estimate -> rows.apply(period, estimate).stream()
                                .map(record -> new Row(period)
                                        .with("estimator", estimate.estimator())
                                        .with(
                                                "prior_mean_pct",
                                                estimate.spectrum().priorMeanPct())
                                        .with(
                                                "prior_mean_sigma_pct",
                                                estimate.spectrum().priorMeanSigmaPct())
                                        .with(record))));
    }

    private static Row summary(PeriodResult period) {
        Unfolding unfolding = period.unfolding();
        List<Verdict> days = unfolding.days().verdicts();
        Row row = new Row(period)
                .with("skipped", skipped(period))
                .with("network_skipped", NetworkNotes.skipped(unfolding))
                .with("rotations", period.rotations().size())
                .with("toward_days", unfolding.days().toward().size())
                .with("away_days", unfolding.days().away().size())
                .with(
                        "stations",
                        unfolding.takingPart().stream()
                                .map(Channel::station)
                                .distinct()
                                .toList())
                .with("sources", period.sources())
                .with("warnings", NetworkNotes.warnings(unfolding));
        if (!days.isEmpty()) {
            row.with("first_date", days.get(0).day().date())
                    .with("last_date", days.get(days.size() - 1).day().date())
                    .with("status", period.closed() ? "closed" : "open");
        }
        unfolding.unfolded().ifPresent(unfolded -> addResults(row, unfolded));
        return row;
    }

    private static void addResults(Row row, Outcome.Unfolded unfolded) {
        row.with("prior_mean_pct", unfolded.paired().spectrum().priorMeanPct())
                .with("prior_mean_sigma_pct", unfolded.paired().spectrum().priorMeanSigmaPct())
                .with("r2", unfolded.paired().determination())
                .with("b_nt", unfolded.medium().magnitudeNt())
                .with("psi_deg", unfolded.medium().spiralAngleDeg())
                .with("speed_km_s", unfolded.medium().speedKmS());
        GgCheck gg = unfolded.paired().gg();
        if (gg != null) {
            row.with("gg_observed_pct", gg.observedPct().value())
                    .with("gg_sigma_pct", gg.observedPct().sigma())
                    .with("gg_expected_pct", gg.expectedPct());
        }
    }

    private static void writeLike(String yearlyFile, Path folder, Stream<Row> rows) {
        List<String> columns = ResultTables.YEARLY.stream()
                .filter(table -> table.file().equals(yearlyFile))
                .flatMap(table -> table.columns().stream())
                .map(column -> column.equals("year") ? "span" : column)
                .toList();
        write(folder.resolve("span-" + yearlyFile), columns, rows);
    }

    private static void write(Path file, List<String> columns, Stream<Row> rows) {
        String body = CsvText.of(rows.map(row -> row.cells(columns)).toList());
        TableWriter.write(file, columns, List.of(body));
    }
}
