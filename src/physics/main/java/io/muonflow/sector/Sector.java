package io.muonflow.sector;

import io.muonflow.observation.MagneticField;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** Which way the interplanetary field points along its spiral: toward the Sun or away from it. */
public enum Sector {
    TOWARD,
    AWAY;

    /** The sector of a day's mean field; none if Bz is larger than By. */
    public static Optional<Sector> of(MagneticField field, DayRules rules) {
        // Rounded, so that the order of a summation never decides a day.
        // Divided in decimal, since in binary 1 / 1e-9 falls just short of 1e9.
        double stepsPerNt = BigDecimal.ONE
                .divide(BigDecimal.valueOf(rules.fieldResolutionNt()), MathContext.DECIMAL64)
                .doubleValue();
        double by = Math.rint(field.byNt() * stepsPerNt);
        double bz = Math.rint(field.bzNt() * stepsPerNt);
        return Math.abs(bz) > Math.abs(by) ? Optional.empty() : Optional.of(by < 0 ? TOWARD : AWAY);
    }
}
