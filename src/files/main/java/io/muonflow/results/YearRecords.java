package io.muonflow.results;

import io.muonflow.avro.RotationDays;
import io.muonflow.avro.SectorDay;
import io.muonflow.avro.SourceShare;
import io.muonflow.avro.YearSummary;
import io.muonflow.calendar.Rotation;
import io.muonflow.observation.MagneticField;
import io.muonflow.observation.Provenance;
import io.muonflow.sector.DaySelection;
import io.muonflow.sector.Verdict;
import io.muonflow.yearly.GgCheck;
import io.muonflow.yearly.Outcome;
import io.muonflow.yearly.Tally;
import io.muonflow.yearly.YearData;
import io.muonflow.yearly.YearResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A year's days and its summary as records. */
public final class YearRecords {
    private YearRecords() {}

    /** Whether any of a year's input is. */
    public static boolean isSimulated(YearSummary year) {
        return year.getSources().stream().anyMatch(share -> Provenance.SIMULATED.contentEquals(share.getSource()));
    }

    static Map<String, RotationDays> days(YearResult year) {
        Map<String, RotationDays> records = new LinkedHashMap<>();
        year.unfolding().days().verdicts().stream()
                .collect(Collectors.groupingBy(
                        verdict -> Rotation.of(verdict.day().date()).number(),
                        TreeMap::new,
                        Collectors.mapping(YearRecords::day, Collectors.toList())))
                .forEach((rotation, days) -> records.put(
                        rotation.toString(),
                        new RotationDays(
                                rotation, number(year), days, ResultOutput.NO_REVISION, ResultOutput.NO_FINGERPRINT)));
        return records;
    }

    static Map<String, YearSummary> summary(YearResult year) {
        YearData data = year.data();
        DaySelection days = year.unfolding().days();
        YearSummary.Builder summary = YearSummary.newBuilder()
                .setYear(number(year))
                .setStatus(status(year))
                .setAwaiting(texts(data.awaited()))
                .setGrade(Labels.grade(data.grade()))
                .setFirstDate(days.verdicts().get(0).day().date())
                .setLastDate(
                        days.verdicts().get(days.verdicts().size() - 1).day().date())
                .setStations(texts(data.stations()))
                .setMonitors(texts(data.monitors()))
                .setChannels(texts(year.unfolding().takingPart()))
                .setSources(data.tallies().stream()
                        .map(tally -> share(tally, data.tallies()))
                        .toList())
                .setWarnings(texts(Stream.concat(data.warnings().stream(), NetworkNotes.warnings(year).stream())
                        .toList()))
                .setNetworkSkipped(NetworkNotes.skipped(year.unfolding()))
                .setUnloggedNotices(texts(data.unloggedNotices()))
                .setTowardDays(days.toward().size())
                .setAwayDays(days.away().size())
                .setRevision(ResultOutput.NO_REVISION)
                .setFingerprint(ResultOutput.NO_FINGERPRINT);
        if (year.unfolding().outcome() instanceof Outcome.Skipped reason) {
            summary.setSkipped(Labels.of(reason));
        }
        year.unfolded().ifPresent(unfolded -> addResults(summary, unfolded));
        return Map.of(Integer.toString(number(year)), summary.build());
    }

    static int number(YearResult year) {
        return year.data().year().number();
    }

    static String status(YearResult year) {
        return year.data().closed() ? "closed" : "open";
    }

    private static void addResults(YearSummary.Builder summary, Outcome.Unfolded unfolded) {
        summary.setPriorMeanPct(unfolded.paired().spectrum().priorMeanPct())
                .setPriorMeanSigmaPct(unfolded.paired().spectrum().priorMeanSigmaPct())
                .setR2(unfolded.paired().determination())
                .setBNt(unfolded.medium().magnitudeNt())
                .setPsiDeg(unfolded.medium().spiralAngleDeg())
                .setSpeedKmS(unfolded.medium().speedKmS());
        GgCheck gg = unfolded.paired().gg();
        if (gg != null) {
            summary.setGgObservedPct(gg.observedPct().value())
                    .setGgSigmaPct(gg.observedPct().sigma())
                    .setGgExpectedPct(gg.expectedPct());
        }
    }

    private static SectorDay day(Verdict verdict) {
        MagneticField field = verdict.day().field();
        return new SectorDay(
                verdict.day().date(),
                verdict.sector() == null ? null : Labels.of(verdict.sector()),
                verdict.used(),
                verdict.reason() == null ? null : Labels.of(verdict.reason()),
                texts(verdict.missing()),
                field == null ? null : field.bxNt(),
                field == null ? null : field.byNt(),
                field == null ? null : field.bzNt(),
                verdict.day().speedKmS());
    }

    private static SourceShare share(Tally tally, List<Tally> all) {
        long total = all.stream()
                .filter(other -> other.input() == tally.input())
                .mapToLong(Tally::hours)
                .sum();
        return new SourceShare(
                Labels.of(tally.input()),
                tally.source(),
                Labels.grade(tally.grade()),
                tally.hours(),
                (double) tally.hours() / total);
    }

    static List<CharSequence> texts(List<?> items) {
        return items.stream().<CharSequence>map(Object::toString).toList();
    }
}
