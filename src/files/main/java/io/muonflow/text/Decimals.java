package io.muonflow.text;

import java.math.BigDecimal;

/** Numbers as people write them. */
public final class Decimals {
    private Decimals() {}

    /** As short as it can be written, with no exponent. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
