package io.muonflow.study.planning;

import io.muonflow.pairing.ChannelPair;
import io.muonflow.spectrum.RigidityBins;
import io.muonflow.study.Csv;
import io.muonflow.study.StudyOutput;
import io.muonflow.study.SummaryText;
import io.muonflow.text.Decimals;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Presents a plan. */
public final class PlanStudy {
    private PlanStudy() {}

    public static StudyOutput of(Plan plan) {
        SortedMap<String, String> files = new TreeMap<>();
        files.put("plan-pairs.csv", pairsTable(plan));
        files.put("plan-responses.csv", responsesTable(plan));
        files.put("plan-errors.csv", errorsTable(plan));
        files.put("plan.svg", PlanFigure.of(plan).svg());
        return new StudyOutput(summary(plan), files);
    }

    private static String summary(Plan plan) {
        SummaryText out = new SummaryText();
        out.line("Planned: %s", String.join(", ", plan.planned()));
        printPairs(
                "Pairs before, from " + stations(plan.before()),
                plan.before().pairs(),
                pair -> plan.after().has(pair) ? "" : "dropped",
                out);
        printPairs(
                "Pairs after, from " + stations(plan.after()),
                plan.after().pairs(),
                pair -> plan.isNew(pair) ? "new" : "",
                out);
        if (!plan.verticalPairs().isEmpty()) {
            printPairs(
                    "Vertical pairs of the planned stations",
                    plan.verticalPairs(),
                    pair -> plan.after().has(pair) ? "" : "not matched",
                    out);
        }
        out.blank();
        out.line(
                "Expected error of the spectrum [%%], by the paper's estimator; the prior alone gives %s",
                Decimals.plain(plan.prior().sigmaPct()));
        out.line("  bin  rigidity [GV]  before   after  ratio");
        for (int bin = 0; bin < plan.prior().bins().count(); bin++) {
            double before = plan.before().sigmaPct().get(bin);
            double after = plan.after().sigmaPct().get(bin);
            out.line(
                    "  %3d %14.1f %7.4f %7.4f %6.2f",
                    bin + 1, plan.prior().bins().medianGv(bin), before, after, after / before);
        }
        out.line(
                "  degrees of freedom %7.2f %7.2f",
                plan.before().degreesOfFreedom(), plan.after().degreesOfFreedom());
        out.blank();
        out.line(
                "Error model: %d used days, a daily density scatter of %s%%, and %s counts an hour through a vertical pair of cells.",
                plan.errors().days(),
                Decimals.plain(plan.errors().densityScatterPct()),
                Decimals.plain(plan.errors().verticalRatePerHour()));
        return out.text();
    }

    private static String stations(ExpectedPerformance outlook) {
        List<String> codes = outlook.layout().network().codes();
        return codes.isEmpty() ? "no station" : String.join(", ", codes);
    }

    private static void printPairs(
            String title, List<PlannedPair> pairs, Function<ChannelPair, String> remark, SummaryText out) {
        out.blank();
        out.line("%s%s", title, pairs.isEmpty() ? ": none" : "");
        if (!pairs.isEmpty()) {
            out.line("  north       south           cz  below 20 GV  negative  sensitivity  error [%%]");
        }
        for (PlannedPair pair : pairs) {
            ChannelPair channels = pair.pair().channels();
            out.line(
                    "  %-11s %-11s %6.3f %12.3f %9.3f %12.2f %10.4f  %s",
                    channels.north(),
                    channels.south(),
                    pair.pair().cz(),
                    pair.lowRigidityResponse(),
                    pair.negativeResponse(),
                    pair.pair().sensitivity(),
                    pair.sigmaPct(),
                    remark.apply(channels));
        }
    }

    private static void forEachPair(Plan plan, BiConsumer<String, PlannedPair> action) {
        plan.before().pairs().forEach(pair -> action.accept("before", pair));
        plan.after().pairs().forEach(pair -> action.accept("after", pair));
        plan.verticalPairs().forEach(pair -> action.accept("vertical", pair));
    }

    private static String pairsTable(Plan plan) {
        Csv csv = new Csv("case,north,south,new,cz,cz_below_20_gv,cz_negative,sensitivity,sigma_pct");
        forEachPair(
                plan,
                (group, pair) -> csv.row(
                        group,
                        pair.pair().channels().north(),
                        pair.pair().channels().south(),
                        !group.equals("before") && plan.isNew(pair.pair().channels()),
                        pair.pair().cz(),
                        pair.lowRigidityResponse(),
                        pair.negativeResponse(),
                        pair.pair().sensitivity(),
                        pair.sigmaPct()));
        return csv.text();
    }

    private static String responsesTable(Plan plan) {
        RigidityBins bins = plan.prior().bins();
        Csv csv = new Csv("case,north,south,bin,rigidity_gv,response");
        forEachPair(plan, (group, pair) -> {
            for (int bin = 0; bin < bins.count(); bin++) {
                csv.row(
                        group,
                        pair.pair().channels().north(),
                        pair.pair().channels().south(),
                        bin + 1,
                        bins.medianGv(bin),
                        pair.responseBetween(bins.lowLog10Gv(bin), bins.lowLog10Gv(bin + 1)));
            }
        });
        return csv.text();
    }

    private static String errorsTable(Plan plan) {
        Csv csv = new Csv("bin,rigidity_gv,sigma_before_pct,sigma_after_pct");
        for (int bin = 0; bin < plan.prior().bins().count(); bin++) {
            csv.row(
                    bin + 1,
                    plan.prior().bins().medianGv(bin),
                    plan.before().sigmaPct().get(bin),
                    plan.after().sigmaPct().get(bin));
        }
        return csv.text();
    }
}
