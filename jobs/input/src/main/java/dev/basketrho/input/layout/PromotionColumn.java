package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.count.PromotionKinds;
import dev.basketrho.input.text.Cells;
import java.util.List;

/** A column with a name like "promo" may hold discounts rather than kinds of promotion. */
final class PromotionColumn {
    private PromotionColumn() {}

    /** Takes the column out of the layout if it was found by its name, and holds amounts or round percentages. */
    static void dropIfDiscounts(TableLayout layout, Cells cells, LayoutOptions options) {
        for (int field : Layout.fieldList(layout, Column.PROMOTION)) {
            List<String> values = cells.filled(field).stream()
                    .distinct()
                    .filter(value -> !PromotionKinds.of(value).isEmpty())
                    .toList();
            boolean holdsDiscounts = !values.isEmpty()
                    && values.stream()
                            .allMatch(value -> PromotionKinds.isAmount(value) || value.matches("\\d+([.,]0)?"))
                    && (values.stream()
                                    .anyMatch(value ->
                                            PromotionKinds.isAmount(value) && Math.abs(Cells.number(value)) != 1)
                            || values.stream().allMatch(value -> value.matches("\\d?[05]([.,]0)?")));
            if (holdsDiscounts && !options.columns().containsKey(Column.PROMOTION)) {
                layout.getColumns().remove(Column.PROMOTION.title());
            }
        }
    }
}
