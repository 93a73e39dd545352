package dev.basketrho.core;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Quantities and prices as whole millionths, so that their sums do not depend on the order of adding. */
@Internal
public final class Micros {
    public static final int SCALE = 6;
    public static final long ONE = 1_000_000;

    private Micros() {}

    /** The smallest number of millionths that is at least {@code value}. */
    public static long atLeast(BigDecimal value) {
        return value.setScale(SCALE, RoundingMode.CEILING).unscaledValue().longValueExact();
    }

    public static BigDecimal toDecimal(long micros) {
        BigDecimal value = BigDecimal.valueOf(micros, SCALE).stripTrailingZeros();
        return value.scale() < 0 ? value.setScale(0) : value;
    }

    public static String toText(long micros) {
        return toDecimal(micros).toPlainString();
    }
}
