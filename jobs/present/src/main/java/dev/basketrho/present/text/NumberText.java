package dev.basketrho.present.text;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.range.Total;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Writes numbers and dates as the report and the commands show them. */
@Internal
public final class NumberText {
    private NumberText() {}

    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    public static String count(long number, String thing) {
        return count(number) + " " + thing + (number == 1 ? "" : "s");
    }

    public static String decimal(double number) {
        return String.format(Locale.ROOT, "%.2f", number).replace('-', '−');
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, share > 0 && share < 0.1 ? "%.1f%%" : "%.0f%%", 100 * share);
    }

    /** Writes an estimated quantity, with a decimal only where it is small and not whole. */
    public static String quantity(double units) {
        return String.format(Locale.ROOT, Math.abs(units) < 10 && units != Math.rint(units) ? "%.1f" : "%,.0f", units);
    }

    /** Writes a sum of money. The receipts do not name their currency. */
    public static String money(double amount) {
        return String.format(Locale.ROOT, "%,.2f", amount);
    }

    /** Writes a change, with a plus sign if it is a gain. */
    public static String signed(double change, DoubleFunction<String> format) {
        return (change > 0 ? "+" : "") + format.apply(change);
    }

    /** Writes a change as words such as "falls by 9.29". */
    public static String risesOrFalls(double change, DoubleFunction<String> format) {
        return (change < 0 ? "falls by " : "rises by ") + format.apply(Math.abs(change));
    }

    /** Says what a figure leaves out, if anything. {@code covered} is a phrase such as "products that have a price". */
    public static Optional<String> coverage(String figure, Total total, String covered) {
        return total.leftOut() == 0
                ? Optional.empty()
                : Optional.of("The " + figure + " covers only the " + covered + ", which are "
                        + count(total.covered()) + " of "
                        + count(total.covered() + total.leftOut()) + ".");
    }

    public static String day(Instant time, ZoneId zone) {
        return DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH).format(time.atZone(zone));
    }

    /** Returns by what fraction sales change when a price with this elasticity is cut by a tenth. */
    public static double changeAtTenPercentOff(double elasticity) {
        return Math.pow(0.9, elasticity) - 1;
    }

    /** Rounds to thousandths, for a table or for the data of a page. */
    public static double round(double value) {
        return Math.rint(value * 1000) / 1000;
    }
}
