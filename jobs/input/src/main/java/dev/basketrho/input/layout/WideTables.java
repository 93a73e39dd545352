package dev.basketrho.input.layout;

import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.words.ColumnNames;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a table with a row for each basket and a column for each product. */
@Internal
public final class WideTables {
    private static final Pattern ABSENT =
            Pattern.compile("(?i)|0|false|f|no|n|\\?|\\.|<na>|falsch|faux|falso|onwaar|fałsz|nepravda|yanlış");
    private static final Pattern PRESENT =
            Pattern.compile("(?i)1|true|t|yes|y|x|✓|wahr|vrai|verdadero|verdadeiro|vero|waar|prawda|pravda|doğru");

    /** Fuller than this, it is more likely a table of daily sales. */
    private static final double FULLEST = 0.7;

    /** A column with a name of one of these kinds is no product's. */
    private static final String[] NO_PRODUCT_KINDS = {
        "row-number", "place", "shopper", "total", "quantity", "price", "void", "refunded", "about-basket"
    };

    private WideTables() {}

    /** The quantity that a flag stands for, or -1 if the cell is no flag. */
    public static int flag(String cell) {
        return ABSENT.matcher(cell).matches() || Placeholders.meansNoValue(cell)
                ? 0
                : PRESENT.matcher(cell).matches() ? 1 : -1;
    }

    /** The products' fields; none if the table is not wide. With {@code isCertain} the user has said that it is. */
    static List<Integer> productFields(List<String> header, List<Integer> free, Cells cells, boolean isCertain) {
        Map<Integer, double[]> amounts = new TreeMap<>();
        Map<String, Double> known = new HashMap<>();
        for (int field : free) {
            double[] column = cells.column(field).stream()
                    .mapToDouble(cell -> known.computeIfAbsent(cell, WideTables::amount))
                    .toArray();
            if (!header.get(field).isEmpty()
                    && !ColumnNames.ALL.isAny(header.get(field), NO_PRODUCT_KINDS)
                    && Arrays.stream(column).filter(Double::isNaN).count() <= (column.length + 45) / 50) {
                amounts.put(field, column);
            }
        }
        // Beside columns of flags, a column of other numbers is the hour or the basket's size.
        boolean mostlyFlags = Lists.atLeast(0.7, amounts.values(), WideTables::isBinary);
        amounts.values()
                .removeIf(column -> !isBinary(column)
                        && filled(column) > (isCertain && !mostlyFlags ? 1 : mostlyFlags ? FULLEST : 0.99));
        return isCertain || isLikely(header, amounts, cells) ? List.copyOf(amounts.keySet()) : List.of();
    }

    private static boolean isLikely(List<String> header, Map<Integer, double[]> amounts, Cells cells) {
        double fill = amounts.values().stream()
                .mapToDouble(WideTables::filled)
                .average()
                .orElse(0);
        double[] sold = amounts.values().stream()
                .flatMapToDouble(Arrays::stream)
                .filter(amount -> amount > 0)
                .toArray();
        long whole = Arrays.stream(sold)
                .filter(amount -> amount == Math.rint(amount))
                .count();
        boolean areFlags = amounts.values().stream().allMatch(WideTables::isBinary);
        return cells.size() >= 2
                && amounts.size() >= Math.min(3, header.size())
                && amounts.size() >= Math.max(2, 0.5 * header.size())
                && fill > 0
                && fill <= (areFlags ? 0.9 : FULLEST)
                && whole >= 0.7 * sold.length
                && Lists.countDistinct(amounts.keySet(), header::get) == amounts.size()
                && (areFlags || hasGaps(List.copyOf(amounts.values())));
    }

    /** Baskets of numbered products, padded to one length, have their empty cells only at the end. */
    private static boolean hasGaps(List<double[]> columns) {
        return IntStream.range(1, columns.size())
                .anyMatch(field -> IntStream.range(0, columns.get(field).length)
                        .anyMatch(row -> columns.get(field - 1)[row] == 0 && columns.get(field)[row] != 0));
    }

    private static double amount(String cell) {
        int flag = flag(cell);
        return flag >= 0 ? flag : Cells.number(cell);
    }

    private static boolean isBinary(double[] column) {
        return Arrays.stream(column).noneMatch(amount -> amount != 0 && amount != 1 && !Double.isNaN(amount));
    }

    private static double filled(double[] column) {
        return (double) Arrays.stream(column).filter(amount -> amount > 0).count() / Math.max(1, column.length);
    }
}
