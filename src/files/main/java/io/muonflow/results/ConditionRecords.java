package io.muonflow.results;

import static java.util.Objects.requireNonNull;

import io.muonflow.alert.Fall;
import io.muonflow.avro.ChannelResidual;
import io.muonflow.avro.HourConditions;
import io.muonflow.calendar.Utc;
import io.muonflow.conditions.Fit;
import io.muonflow.conditions.LossCone;
import io.muonflow.conditions.PowerLaw;
import io.muonflow.conditions.Residual;
import io.muonflow.monitor.MonitoredRotation;
import io.muonflow.monitor.MonitoredRotation.Hour;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** A rotation's hourly conditions as records. */
final class ConditionRecords {
    private ConditionRecords() {}

    static void conditions(MonitoredRotation rotation, BiConsumer<String, HourConditions> sink) {
        for (Hour hour : rotation.hours()) {
            if (rotation.isUnchanged(hour)) {
                continue;
            }
            HourConditions.Builder record = blind(hour).setSolarParticles(rotation.hasSolarParticles(hour));
            rotation.fit(hour).ifPresent(fit -> addFit(record, fit));
            if (hour.fall() != null) {
                addFall(record, hour.fall());
            }
            sink.accept(Utc.text(hour.time()), record.build());
        }
    }

    static Set<String> unchangedKeys(MonitoredRotation rotation) {
        return rotation.hours().stream()
                .filter(rotation::isUnchanged)
                .map(hour -> Utc.text(hour.time()))
                .collect(Collectors.toSet());
    }

    /** The record of an hour with no fit and no fall. */
    private static HourConditions.Builder blind(Hour hour) {
        return HourConditions.newBuilder()
                .setTime(hour.time())
                .setSimulated(hour.simulated())
                .setStations(List.of())
                .setUncorrected(false)
                .setResiduals(List.of())
                .setFallStations(List.of())
                .setFallUncorrected(false)
                .setState("blind")
                .setRevision(ResultOutput.NO_REVISION)
                .setFingerprint(ResultOutput.NO_FINGERPRINT);
    }

    private static void addFit(HourConditions.Builder record, Fit fit) {
        record.setStations(List.copyOf(fit.stations()))
                .setUncorrected(fit.uncorrected())
                .setDensityPct(fit.densityPct())
                .setDensitySigmaPct(fit.densitySigmaPct())
                .setXiXPct(fit.xiPct().x())
                .setXiYPct(fit.xiPct().y())
                .setXiZPct(fit.xiPct().z())
                .setXiXSigmaPct(fit.xiSigmaPct().x())
                .setXiYSigmaPct(fit.xiSigmaPct().y())
                .setXiZSigmaPct(fit.xiSigmaPct().z())
                .setXiGseXPct(fit.xiGsePct().x())
                .setXiGseYPct(fit.xiGsePct().y())
                .setXiGseZPct(fit.xiGsePct().z())
                .setChi2(fit.chi2())
                .setDegreesOfFreedom(fit.degreesOfFreedom())
                .setResiduals(
                        fit.residuals().stream().map(ConditionRecords::residual).toList());
        PowerLaw powerLaw = fit.powerLaw();
        if (powerLaw != null) {
            record.setDensity10gvPct(powerLaw.density10GvPct())
                    .setDensity10gvSigmaPct(powerLaw.density10GvSigmaPct())
                    .setSpectralIndex(powerLaw.index())
                    .setSpectralIndexSigma(powerLaw.indexSigma());
        }
        LossCone.of(fit.residuals())
                .ifPresent(cone -> record.setLossConePct(cone.deficitPct()).setLossConeSigmaPct(cone.sigmaPct()));
    }

    private static void addFall(HourConditions.Builder record, Fall fall) {
        record.setFallPct(fall.pct())
                .setFallStations(List.copyOf(fall.stations()))
                .setFallUncorrected(fall.uncorrected())
                .setFall10gvPct(fall.monitorsPct())
                .setLevelBasis(Labels.of(requireNonNull(fall.grounds()).basis()))
                .setState(Labels.of(fall.severity()));
    }

    private static ChannelResidual residual(Residual residual) {
        return new ChannelResidual(
                residual.channel().toString(),
                (float) residual.valuePct(),
                (float) residual.sigmaPct(),
                (float) residual.gseLatitudeDeg(),
                (float) residual.gseLongitudeDeg(),
                Double.isNaN(residual.pitchDeg()) ? null : (float) residual.pitchDeg(),
                (float) residual.deviationPct());
    }
}
