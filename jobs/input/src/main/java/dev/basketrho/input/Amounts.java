package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Micros;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Parses a decimal number into millionths, rounding half to even. */
final class Amounts {
    static final long NOT_A_NUMBER = Long.MIN_VALUE;

    /** Stands for any size from 10^12 up, with its sign. */
    static final long HUGE = 1_000_000_000_000L * Micros.ONE;

    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,60})?|\\.\\d{1,60})([eE][+-]?\\d{1,3})?");
    private static final long[] MICROS_PER_LAST_DIGIT = {1_000_000, 100_000, 10_000, 1_000, 100, 10, 1};
    private static final int LONGEST_PLAIN = 12;

    private Amounts() {}

    static long parse(byte[] bytes, int from, int to) {
        long digits = 0;
        int point = -1;
        boolean plain = to - from <= LONGEST_PLAIN;
        for (int at = from; plain && at < to; at++) {
            if (bytes[at] == '.' && point < 0 && at > from) {
                point = at;
            } else {
                plain = bytes[at] >= '0' && bytes[at] <= '9';
                digits = 10 * digits + bytes[at] - '0';
            }
        }
        int decimals = point < 0 ? 0 : to - point - 1;
        if (plain && to > from && decimals <= Micros.SCALE) {
            return digits * MICROS_PER_LAST_DIGIT[decimals];
        }
        return parseAnyForm(new String(bytes, from, to - from, UTF_8));
    }

    private static long parseAnyForm(String text) {
        if (!DECIMAL.matcher(text).matches()) {
            return NOT_A_NUMBER;
        }
        BigDecimal micros = new BigDecimal(text).movePointRight(Micros.SCALE);
        if (micros.abs().compareTo(BigDecimal.valueOf(HUGE)) >= 0) {
            return micros.signum() * HUGE;
        }
        return micros.setScale(0, RoundingMode.HALF_EVEN).longValueExact();
    }
}
