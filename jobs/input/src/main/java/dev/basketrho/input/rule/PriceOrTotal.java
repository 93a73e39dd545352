package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.text.Cells;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells a unit price from a line's total by what the same product costs on lines with different quantities. */
final class PriceOrTotal {
    private static final double LEAST_AGREEMENT = 0.8;

    /** Closer quantities than this would be drowned by a promotion. */
    private static final double LEAST_RATIO = 1.4;

    /** One product is enough only where its figures are exact. */
    private static final double EXACT = 0.02;

    private PriceOrTotal() {}

    static Optional<Integer> recognised(Draft draft) {
        return draft.isOpen(Column.PRICE) && draft.isOpen(Column.LINE_TOTAL)
                ? draft.recognised(Column.PRICE).or(() -> draft.recognised(Column.LINE_TOTAL))
                : Optional.empty();
    }

    static Optional<String> apply(Draft draft) {
        return recognised(draft).flatMap(field -> {
            boolean isPrice = !draft.fields(Column.PRICE).isEmpty();
            double[] slopes = slopes(draft, field);
            double other = isPrice ? 1 : 0;
            long against = Arrays.stream(slopes)
                    .filter(slope -> Math.abs(slope - other) < (slopes.length > 2 ? 0.5 : EXACT))
                    .count();
            if (against == 0 || (double) against < LEAST_AGREEMENT * slopes.length) {
                return Optional.empty();
            }
            draft.assign(isPrice ? Column.PRICE : Column.LINE_TOTAL, List.of());
            draft.assign(isPrice ? Column.LINE_TOTAL : Column.PRICE, List.of(field));
            return Optional.of(draft.name(field)
                    + (isPrice
                            ? " grows with the quantity, so it is the line's total"
                            : " does not grow with the quantity, so it is the unit price")
                    + " (" + against + " of " + slopes.length + " products compared)");
        });
    }

    static boolean growsWithQuantity(Draft draft, int field) {
        return Arrays.stream(slopes(draft, field)).average().orElse(0) > 0.5;
    }

    /** For each product, the log of its amounts' ratio over that of its two commonest quantities: 0 for a price, 1 for a total. */
    private static double[] slopes(Draft draft, int field) {
        return draft.lines().stream()
                .filter(line -> line.isSale() && Cells.number(line.cell(field)) > 0)
                .collect(Collectors.groupingBy(
                        Line::products, Collectors.groupingBy(Line::quantityMicros, TreeMap::new, Collectors.toList())))
                .values()
                .stream()
                .map(byQuantity -> byQuantity.values().stream()
                        .sorted(Comparator.comparingInt(lines -> -lines.size()))
                        .limit(2)
                        .toList())
                .filter(two -> two.size() == 2 && Math.abs(logQuantityRatio(two)) >= Math.log(LEAST_RATIO))
                .mapToDouble(
                        two -> Math.log(median(two.get(0), field) / median(two.get(1), field)) / logQuantityRatio(two))
                .toArray();
    }

    private static double logQuantityRatio(List<List<Line>> two) {
        return Math.log((double) two.get(0).get(0).quantityMicros()
                / (double) two.get(1).get(0).quantityMicros());
    }

    private static double median(List<Line> lines, int field) {
        return lines.stream()
                .mapToDouble(line -> Cells.number(line.cell(field)))
                .sorted()
                .toArray()[lines.size() / 2];
    }
}
