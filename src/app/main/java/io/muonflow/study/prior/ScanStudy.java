package io.muonflow.study.prior;

import static java.util.Objects.requireNonNull;

import io.muonflow.spectrum.Prior;
import io.muonflow.study.Csv;
import io.muonflow.study.StudyOutput;
import io.muonflow.study.SummaryText;
import io.muonflow.text.Decimals;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Presents the checks of the prior. */
public final class ScanStudy {

    private static final String GRID_COLUMNS =
            "prior_sigma_pct,prior_correlation_log10,in_use,r2,log_marginal_likelihood,degrees_of_freedom";
    private static final String BIN_COLUMNS =
            "bin,rigidity_gv,theta_pct,sigma_pct,variance_removed,own_weight,kernel_area";
    private static final String PLANE_COLUMNS =
            "distribution,bin_x,bin_y,mean_x_pct,mean_y_pct,sigma_x_pct,sigma_y_pct,correlation";

    private ScanStudy() {}

    /** Takes at least one check. All have the same prior. */
    public static StudyOutput of(List<ScannedSpectrum> all, ScanOptions options) {
        SortedMap<String, String> files = new TreeMap<>();
        files.put("scan-grid.csv", table(all, GRID_COLUMNS, ScanStudy::grid));
        files.put("scan-bins.csv", table(all, BIN_COLUMNS, ScanStudy::bins));
        files.put("scan-kernels.csv", table(all, "bin,true_bin,weight,weight_with_level", ScanStudy::kernels));
        files.put("scan-draws.csv", table(all, "draw,bin,theta_pct", check -> draws(check, options)));
        files.put("scan-plane.csv", table(all, PLANE_COLUMNS, check -> plane(check, options)));
        for (ScannedSpectrum one : all) {
            String stem = "scan-" + one.year() + "-" + one.estimator();
            files.put(stem + "-grid.svg", PriorFigures.grid(one).svg());
            files.put(stem + "-kernels.svg", PriorFigures.kernels(one).svg());
            files.put(stem + "-draws.svg", PriorFigures.draws(one, options).svg());
            PriorFigures.plane(one, options).ifPresent(figure -> files.put(stem + "-plane.svg", figure.svg()));
        }
        return new StudyOutput(summary(all), files);
    }

    private static String summary(List<ScannedSpectrum> all) {
        Prior prior = all.get(0).check().prior();
        SummaryText out = new SummaryText();
        out.line(
                "The prior in use has σ = %s%% and b = %s.",
                Decimals.plain(prior.sigmaPct()), Decimals.plain(prior.correlationLog10()));
        out.blank();
        out.line(
                "year  estimator      R²  freedom  likeliest σ     b  ln ratio  variance that the data remove, by bin [%%]");
        for (ScannedSpectrum one : all) {
            PriorCheck check = one.check();
            OptionalDouble determination = check.inUse().determination();
            out.line(
                    "%-5d %-9s %7s %8.2f %12s %5s %9.2f %s%s",
                    one.year(),
                    one.estimator(),
                    determination.isPresent() ? SummaryText.format("%.3f", determination.getAsDouble()) : "-",
                    check.kernels().degreesOfFreedom(),
                    Decimals.plain(check.likeliest().prior().sigmaPct()),
                    Decimals.plain(check.likeliest().prior().correlationLog10()),
                    check.likeliest().logEvidence() - check.inUse().logEvidence(),
                    IntStream.range(0, prior.bins().count())
                            .mapToObj(bin -> SummaryText.format("%3.0f", 100 * check.dataShare(bin)))
                            .collect(Collectors.joining(" ")),
                    one.simulated() ? "  [simulated]" : "");
        }
        out.blank();
        all.stream()
                .collect(Collectors.groupingBy(ScannedSpectrum::estimator, LinkedHashMap::new, Collectors.toList()))
                .forEach((estimator, years) -> printJoint(estimator, years, prior, out));
        out.line("The ratio is the marginal likelihood of the likeliest prior over that of the one in use.");
        return out.text();
    }

    /** Years are independent, so their logarithms add. */
    private static void printJoint(String estimator, List<ScannedSpectrum> years, Prior inUse, SummaryText out) {
        if (years.size() < 2) {
            return;
        }
        Map<Prior, Double> sums = years.stream()
                .flatMap(year -> year.check().trials().stream())
                .collect(Collectors.groupingBy(
                        HyperparameterTrial::prior,
                        LinkedHashMap::new,
                        Collectors.summingDouble(HyperparameterTrial::logEvidence)));
        Map.Entry<Prior, Double> best = Collections.max(sums.entrySet(), Map.Entry.comparingByValue());
        out.line(
                "All %d years together, %s: the likeliest has σ = %s%% and b = %s, with ln ratio %.2f.",
                years.size(),
                estimator,
                Decimals.plain(best.getKey().sigmaPct()),
                Decimals.plain(best.getKey().correlationLog10()),
                best.getValue() - requireNonNull(sums.get(inUse)));
    }

    /** Every table has a spectrum's year and estimator first, and says last whether its data are simulated. */
    private static String table(List<ScannedSpectrum> all, String columns, Function<PriorCheck, Stream<List<?>>> rows) {
        Csv csv = new Csv("year,estimator," + columns + ",simulated");
        for (ScannedSpectrum one : all) {
            rows.apply(one.check())
                    .forEach(cells ->
                            csv.row(Stream.of(List.of(one.year(), one.estimator()), cells, List.of(one.simulated()))
                                    .flatMap(List::stream)
                                    .toArray()));
        }
        return csv.text();
    }

    private static Stream<List<?>> grid(PriorCheck check) {
        return check.trials().stream()
                .map(trial -> List.of(
                        trial.prior().sigmaPct(),
                        trial.prior().correlationLog10(),
                        trial.prior().equals(check.prior()),
                        trial.determination().orElse(Double.NaN),
                        trial.logEvidence(),
                        trial.degreesOfFreedom()));
    }

    private static Stream<List<?>> bins(PriorCheck check) {
        return IntStream.range(0, check.prior().bins().count())
                .mapToObj(bin -> List.of(
                        bin + 1,
                        check.prior().bins().medianGv(bin),
                        check.spectrum().thetaPct().get(bin),
                        check.spectrum().sigmaPct(bin),
                        check.dataShare(bin),
                        check.kernels().ownWeight(bin),
                        check.kernels().area(bin)));
    }

    private static Stream<List<?>> kernels(PriorCheck check) {
        List<List<Double>> fixed = check.kernels().fixedLevel();
        List<List<Double>> fitted = check.kernels().fittedLevel();
        return cells(
                fixed,
                (bin, source) -> List.of(
                        bin + 1,
                        source + 1,
                        fixed.get(bin).get(source),
                        fitted.get(bin).get(source)));
    }

    private static Stream<List<?>> draws(PriorCheck check, ScanOptions options) {
        List<List<Double>> draws = check.draws(ScanOptions.DRAWS, options.seed());
        return cells(
                draws, (draw, bin) -> List.of(draw + 1, bin + 1, draws.get(draw).get(bin)));
    }

    /** A row of the table for each cell of a matrix. */
    private static Stream<List<?>> cells(List<List<Double>> matrix, BiFunction<Integer, Integer, List<?>> row) {
        return IntStream.range(0, matrix.size())
                .boxed()
                .flatMap(i -> IntStream.range(0, matrix.get(i).size()).mapToObj(j -> row.apply(i, j)));
    }

    private static Stream<List<?>> plane(PriorCheck check, ScanOptions options) {
        return options.plane(check).stream()
                .flatMap(plane -> plane.distributions().entrySet().stream())
                .map(entry -> {
                    BivariateNormal normal = entry.getValue();
                    return List.of(
                            entry.getKey(),
                            options.binX() + 1,
                            options.binY() + 1,
                            normal.meanXPct(),
                            normal.meanYPct(),
                            normal.sigmaXPct(),
                            normal.sigmaYPct(),
                            normal.correlation());
                });
    }
}
