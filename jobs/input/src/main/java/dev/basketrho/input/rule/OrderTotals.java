package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.text.Lists;
import java.util.List;
import java.util.Optional;

/** An export of orders repeats each order's total on all its lines, or gives it on the first. */
final class OrderTotals {
    private OrderTotals() {}

    static Optional<String> apply(Draft draft) {
        Optional<Integer> total = PriceOrTotal.recognised(draft).filter(field -> isOfOrder(draft, field));
        if (total.isEmpty()) {
            return Optional.empty();
        }
        Optional<Integer> own = draft.unused("price", "total").stream()
                .filter(field -> draft.cells().numberFraction(field) > 0.9 && !isOfOrder(draft, field))
                .findFirst();
        boolean isPrice = own.filter(draft.named("price")::contains).isPresent();
        draft.assign(Column.PRICE, own.filter(field -> isPrice).stream().toList());
        draft.assign(Column.LINE_TOTAL, own.filter(field -> !isPrice).stream().toList());
        return Optional.of(draft.name(total.get()) + " is the total of the whole order, so "
                + own.map(field -> "prices come from " + draft.name(field)).orElse("there are no prices"));
    }

    /** A shop with one price for everything has one value a basket too, but not another for each basket. */
    static boolean isOfOrder(Draft draft, int field) {
        List<List<String>> values = draft.baskets().stream()
                .filter(basket -> Lists.countDistinct(basket, Line::products) > 1)
                .map(basket ->
                        Line.cellsOf(basket).filled(field).stream().distinct().toList())
                .filter(amounts -> !amounts.isEmpty())
                .toList();
        long different = values.stream().distinct().count();
        return values.size() >= 2
                && Lists.atLeast(0.9, values, amounts -> amounts.size() == 1)
                && different >= Math.min(values.size(), Math.max(3, Math.min(10, values.size() / 3)));
    }
}
