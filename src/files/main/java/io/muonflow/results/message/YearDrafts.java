package io.muonflow.results.message;

import static java.util.Objects.requireNonNull;

import io.muonflow.avro.AlertMessage;
import io.muonflow.avro.SettledBin;
import io.muonflow.avro.SettledSpectrum;
import io.muonflow.avro.SpectrumBin;
import io.muonflow.avro.YearSpectrum;
import io.muonflow.avro.YearVersion;
import io.muonflow.calendar.RotationYear;
import io.muonflow.config.DeliverySettings;
import io.muonflow.results.YearRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a year's closing, and each revision of its spectrum, into words. */
public final class YearDrafts {
    public static final String KIND = "year-closed";

    /** A year closes within about two months of its end. Anything later is a backfill or a late revision. */
    private static final Duration YEAR_IS_RECENT = Duration.ofDays(90);

    private YearDrafts() {}

    /**
     * Empty for a year that has been reopened or withdrawn.
     *
     * @param before the previous settled version, if one was kept
     */
    public static Optional<AlertDraft> of(@Nullable YearVersion before, YearVersion after, DeliverySettings settings) {
        if (after.getSummary() == null) {
            return Optional.empty();
        }
        int year = after.getYear();
        String gist = spectrumOf(after).map(YearDrafts::gist).orElse("none");
        Instant recentUntil = new RotationYear(year).span().end().plus(YEAR_IS_RECENT);
        SettledSpectrum now = settled(after);
        SettledSpectrum earlier = before == null || before.getSummary() == null ? null : settled(before);
        return Optional.of(new AlertDraft(gist, recentUntil, recentUntil, type -> {
            boolean first = type == MessageType.INITIAL;
            String heading = "Rotation year " + year + (first ? " has closed" : " is revised");
            return AlertMessage.newBuilder()
                    .setKind(first ? KIND : "spectrum-revised")
                    .setHeadline(heading)
                    .setSummary(heading + (first ? ", with " + level(now) + "." : ", " + change(earlier, now)))
                    .setLink(settings.linkTo("year/" + year))
                    .setSimulated(YearRecords.isSimulated(after.getSummary()))
                    .setYear(year)
                    .setYearBefore(first ? null : earlier)
                    .setYearAfter(now);
        }));
    }

    private static String gist(YearSpectrum spectrum) {
        return spectrum.getBins().stream()
                        .map(SpectrumBin::getThetaPct)
                        .toList()
                        .hashCode() + " "
                + spectrum.getCovariancePct2().stream()
                        .map(List::copyOf)
                        .toList()
                        .hashCode();
    }

    private static String change(@Nullable SettledSpectrum before, SettledSpectrum after) {
        if (before == null) {
            return "to " + level(after) + ".";
        }
        if (before.getLevelPct() == null || after.getLevelPct() == null) {
            return "from " + level(before) + " to " + level(after) + ".";
        }
        return Words.format("from %s to %.4f%%.", level(before), after.getLevelPct()) + largestChange(before, after);
    }

    /** The level can stay as it was while the spectrum's shape changes. */
    private static String largestChange(SettledSpectrum before, SettledSpectrum after) {
        Map<Double, Double> earlierPct = new HashMap<>();
        before.getBins().forEach(bin -> earlierPct.put(bin.getRigidityGv(), bin.getThetaPct()));
        return after.getBins().stream()
                .filter(bin -> earlierPct.containsKey(bin.getRigidityGv()))
                .max(Comparator.comparingDouble(
                        bin -> Math.abs(bin.getThetaPct() - requireNonNull(earlierPct.get(bin.getRigidityGv())))))
                .map(bin -> Words.format(
                        " The spectrum has changed most at %.0f GV, from %.4f%% to %.4f%% ± %.4f%%.",
                        bin.getRigidityGv(),
                        requireNonNull(earlierPct.get(bin.getRigidityGv())),
                        bin.getThetaPct(),
                        bin.getSigmaPct()))
                .orElse("");
    }

    private static String level(SettledSpectrum spectrum) {
        return spectrum.getLevelPct() == null
                ? "no spectrum"
                : Words.format("a north-south anisotropy of %.4f%%", spectrum.getLevelPct());
    }

    private static SettledSpectrum settled(YearVersion version) {
        Optional<YearSpectrum> spectrum = spectrumOf(version);
        return new SettledSpectrum(
                version.getVersion(),
                spectrum.map(YearSpectrum::getPriorMeanPct).orElse(null),
                spectrum.stream()
                        .flatMap(it -> it.getBins().stream())
                        .map(bin -> new SettledBin(bin.getRigidityGv(), bin.getThetaPct(), bin.getSigmaPct()))
                        .toList());
    }

    private static Optional<YearSpectrum> spectrumOf(YearVersion version) {
        return version.getSpectra().stream()
                .filter(it -> "paper".contentEquals(it.getEstimator()))
                .findFirst();
    }
}
