package dev.basketrho.input.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.input.words.CurrencyMarks;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses one column's numbers into millionths, rounding half to even. */
@Internal
public final class Amounts {
    public static final long NOT_A_NUMBER = Long.MIN_VALUE;

    /** Stands for any size from 10^12 up, with its sign. */
    public static final long HUGE = 1_000_000_000_000L * Micros.ONE;

    private static final long[] MICROS_PER_LAST_DIGIT = {1_000_000, 100_000, 10_000, 1_000, 100, 10, 1};
    private static final int LONGEST_PLAIN = 12;
    private static final int LONGEST = 100;
    private static final String CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|(?i:kr|kč|zł|ft|lei|fr|rs|rp|руб)\\.?|"
            + Currency.getAvailableCurrencies().stream()
                    .map(Currency::getCurrencyCode)
                    .collect(Collectors.joining("|")) + ")";
    private static final Pattern DECORATED = Pattern.compile("(?<open>\\()? ?(?<sign>[+-])? ?(?:" + CURRENCY
            + " ?)?(?<inner>[-(])?(?<digits>[\\d.,][\\d.,' ]*?)(?<exponent>[eE][+-]?\\d{1,3})?"
            + "(?:[.,]-)?(?<close>\\))?(?: ?" + CURRENCY + ")? ?(?<end>[-)])?");
    private static final Pattern UNCLEAR = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WHOLE_PART = Pattern.compile("\\d*|[1-9]\\d{0,2}([.,' ])(\\d{2,3}\\1)*\\d{3}");

    private final boolean decimalComma;
    private final NumberClues clues;

    /** {@code decimalComma} decides only the values that read either way. */
    public Amounts(boolean decimalComma, NumberClues clues) {
        this.decimalComma = decimalComma;
        this.clues = clues;
    }

    public long parse(byte[] bytes, int from, int to) {
        long digits = 0;
        int mark = -1;
        boolean plain = to > from && to - from <= LONGEST_PLAIN;
        for (int at = from; plain && at < to; at++) {
            if ((bytes[at] == '.' || bytes[at] == ',') && mark < 0 && at > from) {
                mark = at;
            } else {
                plain = bytes[at] >= '0' && bytes[at] <= '9';
                digits = 10 * digits + bytes[at] - '0';
            }
        }
        int decimals = mark < 0 ? 0 : to - mark - 1;
        if (!plain || decimals > Micros.SCALE) {
            return to - from > LONGEST ? NOT_A_NUMBER : parseDecorated(new String(bytes, from, to - from, UTF_8));
        }
        if (mark >= 0) {
            boolean unclear = decimals == 3 && mark - from <= 3 && bytes[from] != '0';
            decimals =
                    isDecimalMark((char) bytes[mark], unclear ? () -> new String(bytes, from, to - from, UTF_8) : null)
                            ? decimals
                            : 0;
        }
        return digits * MICROS_PER_LAST_DIGIT[decimals];
    }

    /** Notes the clue. {@code unclear} gives the value if it reads either way. */
    private boolean isDecimalMark(char mark, @Nullable Supplier<String> unclear) {
        if (unclear == null) {
            clues.point |= mark == '.';
            clues.comma |= mark == ',';
            return true;
        }
        if (mark == '.' && clues.unclearPoint == null) {
            clues.unclearPoint = unclear.get();
        } else if (mark == ',' && clues.unclearComma == null) {
            clues.unclearComma = unclear.get();
        }
        return decimalComma == (mark == ',');
    }

    private long parseDecorated(String written) {
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('’', '\'');
        Matcher parts = DECORATED.matcher(text);

        if (!parts.matches()
                && !parts.reset(CurrencyMarks.removedFrom(text).orElse("")).matches()) {
            return NOT_A_NUMBER;
        }
        String signs = Stream.of("open", "sign", "inner", "close", "end")
                .map(parts::group)
                .filter(Objects::nonNull)
                .collect(Collectors.joining());
        String number = List.of("", "+", "-", "()").contains(signs)
                ? withoutGrouping(parts.group("digits").strip(), parts.group("exponent") != null)
                : null;
        if (number == null) {
            return NOT_A_NUMBER;
        }
        BigDecimal micros = new BigDecimal(number + Objects.requireNonNullElse(parts.group("exponent"), ""))
                .movePointRight(Micros.SCALE);
        long size = micros.compareTo(BigDecimal.valueOf(HUGE)) >= 0
                ? HUGE
                : micros.setScale(0, RoundingMode.HALF_EVEN).longValueExact();
        return signs.isEmpty() || signs.equals("+") ? size : -size;
    }

    /** The digits with a decimal point, or null if the grouping makes no sense. */
    private @Nullable String withoutGrouping(String digits, boolean scientific) {
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        boolean repeated = last >= 0 && digits.indexOf(digits.charAt(last)) < last;
        boolean unclear = !scientific && UNCLEAR.matcher(digits).matches();
        boolean hasFraction = last >= 0 && !repeated && (!unclear || isDecimalMark(digits.charAt(last), () -> digits));
        String whole = hasFraction ? digits.substring(0, last) : digits;
        String fraction = hasFraction ? digits.substring(last + 1) : "";
        if (!WHOLE_PART.matcher(whole).matches() || !fraction.matches("\\d*") || (whole + fraction).isEmpty()) {
            return null;
        }
        if (last >= 0 && !unclear) {
            // A mark that repeats groups thousands, which shows that the other one marks decimals.
            isDecimalMark(repeated == (digits.charAt(last) == '.') ? ',' : '.', null);
        }
        return "0" + whole.replaceAll("\\D", "") + "." + fraction + "0";
    }
}
