package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import java.util.List;
import java.util.Optional;

/** Odoo, and any report with merged cells, give an order's id only on its first line. */
final class FillDown {
    private static final double LEAST_FRACTION = 0.1;

    private FillDown() {}

    static Optional<String> apply(Draft draft) {
        List<Integer> basket = draft.fields(Column.BASKET_ID);
        int product = draft.fields(Column.PRODUCT_ID).get(0);
        List<Integer> time = draft.fields(Column.TIMESTAMP);
        List<Line> lines = draft.lines();
        int following = 0;
        int repeats = 0;
        Line first = null;
        for (Line line : lines) {
            if (!String.join("", line.cells(basket)).isEmpty()) {
                repeats += first != null && line.cells(basket).equals(first.cells(basket)) ? 1 : 0;
                first = line;
            } else if (first != null
                    && !line.cell(product).isEmpty()
                    && (String.join("", line.cells(time)).isEmpty()
                            || line.cells(time).equals(first.cells(time)))) {
                following++;
            }
        }
        if (draft.layout.getFillDown() || repeats > 0 || following < Math.max(2, LEAST_FRACTION * lines.size())) {
            return Optional.empty();
        }
        draft.layout.setFillDown(true);
        return Optional.of(draft.name(basket.get(0))
                + " is filled in only on each basket's first line, so the following lines get the same basket id");
    }
}
