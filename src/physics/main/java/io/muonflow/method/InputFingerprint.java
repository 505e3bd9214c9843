package io.muonflow.method;

import io.muonflow.observation.Admission;
import io.muonflow.station.Station;
import io.muonflow.station.StationPeriod;
import java.util.List;

/**
 * A digest of all that decides which observations pass {@link Admission}, and which rotations need them. While it stays
 * the same, what has been stored serves a new configuration too. The values of coefficients are not in it.
 */
public final class InputFingerprint {
    private InputFingerprint() {}

    public static String of(Method method) {
        return Fingerprint.of(
                Analysis.CODE_REVISION,
                method.temperature().widestGap(),
                CorrectedRotation.lookBackDays(method),
                method.network().all().stream().map(InputFingerprint::admitted).toList());
    }

    private static List<Object> admitted(Station station) {
        return List.of(
                station.code(),
                station.directions(),
                station.betaPctPerHpa().asMap().keySet(),
                station.referencePressureHpa() != null,
                station.periods().stream().map(InputFingerprint::admitted).toList());
    }

    private static List<Object> admitted(StationPeriod period) {
        return List.of(
                period.span(),
                period.directions(),
                period.betaPctPerHpa().asMap().keySet());
    }
}
