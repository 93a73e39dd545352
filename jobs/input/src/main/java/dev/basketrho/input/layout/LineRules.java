package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.words.ColumnNames;
import dev.basketrho.input.words.RowWords;
import java.util.ArrayList;
import java.util.List;

/** Writes into a layout how each line's values are read. That follows from the options and from what the input has settled. */
@Internal
public final class LineRules {
    private static final List<Rule> WITHOUT_SAMPLE =
            List.of(Rule.ID_SPELLING, Rule.ROUNDED_IDS, Rule.QUANTITY_UNITS, Rule.DISCOUNT_LINES);

    private LineRules() {}

    public static void applyTo(TableLayout layout, LayoutOptions options) {
        LearnedColumns learned = options.learned();
        List<Rule> rules = new ArrayList<>(WITHOUT_SAMPLE);
        if (learned.continuesRelease()) {
            rules.removeAll(List.of(Rule.ID_SPELLING, Rule.ROUNDED_IDS));
        }
        if (learned.has(Learned.VOIDED_LINES)) {
            rules.add(Rule.VOIDED_LINES);
        }
        rules.removeAll(options.withoutRules());
        if (options.sales().minusVoids()) {
            rules.add(Rule.VOIDED_LINES);
        }
        layout.setLineRules(rules.stream().distinct().map(Rule::name).toList());
        layout.setIdWidth(options.allows(Rule.LEADING_ZEROS) ? learned.number(Learned.ID_WIDTH) : 0);
        layout.setSharedIds(
                options.allows(Rule.SHARED_ID)
                        ? learned.value(Learned.SHARED_IDS).lines().toList()
                        : List.of());
        layout.setDropsNegativePrices(learned.has(Learned.DISCOUNT_LINES));
        layout.setDiscountKind(discountKind(layout, options));
        addCurrentQuantity(layout, options);
        Totals.refreshId(layout);
    }

    public static boolean has(TableLayout layout, Rule rule) {
        return layout.getLineRules().contains(rule.name());
    }

    private static String discountKind(TableLayout layout, LayoutOptions options) {
        DiscountKind given = options.sales().discountKind();
        return given != null
                ? given.name()
                : Layout.fieldList(layout, Column.DISCOUNT).stream()
                        .map(field -> ColumnNames.plain(layout.getHeader().get(field)))
                        .map(name -> options.learned().value(Learned.DISCOUNT_KIND, name))
                        .filter(kind -> !kind.isEmpty())
                        .findFirst()
                        .orElse(DiscountKind.LINE.name());
    }

    /** The quantity gets a second field, which replaces the first on the lines where it is filled. */
    private static void addCurrentQuantity(TableLayout layout, LayoutOptions options) {
        List<Integer> quantity = Layout.fieldList(layout, Column.QUANTITY);
        if (quantity.size() == 1
                && options.allows(Rule.EDITED_ORDERS)
                && !options.columns().containsKey(Column.QUANTITY)) {
            Layout.unusedFields(layout).stream()
                    .filter(field -> RowWords.names(
                            "current-quantity-column", layout.getHeader().get(field)))
                    .findFirst()
                    .ifPresent(
                            field -> layout.getColumns().put(Column.QUANTITY.title(), List.of(quantity.get(0), field)));
        }
    }
}
