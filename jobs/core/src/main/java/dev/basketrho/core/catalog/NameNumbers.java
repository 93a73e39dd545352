package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The numbers in a product's name, which {@link NameTokenizer} drops.
 *
 * @param sizes for each kind of quantity, the logarithm of the first amount that the text gives. "6 x 330 ml" is 1,980 ml
 * @param codes the other words with a digit, such as "DDR4" or the 7 of "iPhone 7", in lower case
 */
@Internal
public record NameNumbers(Map<String, Double> sizes, Set<String> codes) {
    /** A size in a name: its kind of quantity, the logarithm of its amount, and how the name writes it. */
    public record Size(String quantity, double logarithm, String text) {}

    private record Unit(String quantity, double factor) {}

    private static final Map<String, Unit> UNITS = new HashMap<>();

    static {
        // A millilitre of most groceries weighs about a gram, and an ounce may be either.
        define("contents", Map.of("mg", 0.001, "g gr ml", 1.0, "cl", 10.0, "dl", 100.0, "kg l lt ltr", 1000.0));
        define("contents", Map.of("oz floz", 29.0, "lb lbs", 454.0, "gal", 3785.0));
        define("pieces", Map.of("ct count pk pack pcs", 1.0));
        define("length", Map.of("mm", 0.1, "cm", 1.0, "inch \"", 2.54, "ft", 30.5, "m", 100.0));
        define("storage", Map.of("mb", 0.001, "gb", 1.0, "tb", 1000.0));
        define("power", Map.of("w", 1.0));
        define("charge", Map.of("mah", 1.0));
    }

    /** An optional number of packs, an amount, and what may be a unit; or else any word with a digit. */
    private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d])(?:(?:(\\d{1,3}) ?[x×] ?)?"
            + "((?:\\d{1,2} )?[1-7][/⁄][2348]|\\d{1,6}(?:[.,]\\d{1,3})?|\\.\\d{1,3})[ -]?(?:fl\\.? ?)?("
            + String.join("|", new TreeSet<>(UNITS.keySet()))
            + ")(?:(?<=\")|(?![\\p{L}\\d]))|\\p{L}*+\\d[\\p{L}\\d]*+)");

    private static final Pattern FRACTION = Pattern.compile("(?:(\\d+) )?(\\d)[/⁄](\\d)");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private static void define(String quantity, Map<String, Double> factors) {
        factors.forEach((names, factor) ->
                List.of(names.split(" ", -1)).forEach(name -> UNITS.put(name, new Unit(quantity, factor))));
    }

    /** Reads a name, and takes the sizes that it lacks from the values of the product's attributes, which are normalised. */
    public static NameNumbers of(String name, Collection<String> attributes) {
        NameNumbers found = of(name);
        for (String value : attributes) {
            if (value.chars().anyMatch(Character::isDigit)) {
                of(value).sizes.forEach(found.sizes::putIfAbsent);
            }
        }
        return found;
    }

    static NameNumbers of(String text) {
        NameNumbers found = new NameNumbers(new HashMap<>(), new HashSet<>());
        for (Matcher number = NUMBER.matcher(NameTokenizer.normalise(text)); number.find(); ) {
            if (number.group(3) == null) {
                found.codes.add(number.group());
            } else {
                sizeOf(number).ifPresent(size -> found.sizes.putIfAbsent(size.quantity, size.logarithm));
            }
        }
        return found;
    }

    public static Optional<Size> firstSize(String name) {
        return NUMBER.matcher(NameTokenizer.normalise(name))
                .results()
                .flatMap(number -> sizeOf(number).stream())
                .findFirst();
    }

    private static Optional<Size> sizeOf(MatchResult number) {
        Unit unit = UNITS.get(number.group(3));
        if (unit == null) {
            return Optional.empty();
        }
        double packs = number.group(1) == null ? 1 : Integer.parseInt(number.group(1));
        double amount = packs * amountOf(number.group(2), unit) * unit.factor;
        return amount > 0
                ? Optional.of(new Size(unit.quantity, StrictMath.log(amount), number.group()))
                : Optional.empty();
    }

    /** Small units have no three decimals, so "1,000 ml" is a litre, whereas "1,125 kg" is a little over a kilogram. */
    private static double amountOf(String text, Unit unit) {
        Matcher fraction = FRACTION.matcher(text);
        if (fraction.matches()) {
            double whole = fraction.group(1) == null ? 0 : Integer.parseInt(fraction.group(1));
            return whole + Double.parseDouble(fraction.group(2)) / Integer.parseInt(fraction.group(3));
        }
        boolean hasThousands = unit.factor <= 1 && THOUSANDS.matcher(text).matches();
        return Double.parseDouble(hasThousands ? text.replaceAll("[.,]", "") : text.replace(',', '.'));
    }

    /** Returns the largest logarithm of a ratio between the two products' sizes, or 0 if they cannot be compared. */
    public double sizeGapTo(NameNumbers other) {
        double gap = 0;
        for (Map.Entry<String, Double> size : sizes.entrySet()) {
            gap = Math.max(gap, Math.abs(size.getValue() - other.sizes.getOrDefault(size.getKey(), size.getValue())));
        }
        return gap;
    }

    /** Returns the fraction of the two products' codes and kinds of quantity that both have, or 0 if they have none. */
    public double overlapWith(NameNumbers other) {
        int shared = 0;
        for (String quantity : sizes.keySet()) {
            shared += other.sizes.containsKey(quantity) ? 1 : 0;
        }
        for (String code : codes) {
            shared += other.codes.contains(code) ? 1 : 0;
        }
        return shared / Math.max(1.0, sizes.size() + codes.size() + other.sizes.size() + other.codes.size() - shared);
    }
}
