package dev.basketrho.input;

import dev.basketrho.avro.state.Label;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.layout.Column;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Chooses among the names and categories that receipts give one product, whatever order they come in. */
@Internal
public final class Labels {
    // Unpriced lines often carry a stock keeper's note in place of the name; the latest follows a renaming.
    private static final Comparator<Label> RANK = Comparator.comparing(Label::getPriced)
            .thenComparingLong(Label::getTimeMs)
            .thenComparing(Label::getText, Comparator.reverseOrder());

    private Labels() {}

    public static Label better(Label one, Label other) {
        return RANK.compare(one, other) >= 0 ? one : other;
    }

    public static ProductLabels merge(ProductLabels one, ProductLabels other) {
        Map<String, Label> labels = new HashMap<>(one.getLabels());
        other.getLabels().forEach((column, label) -> labels.merge(column, label, Labels::better));
        return new ProductLabels(one.getProductId(), labels);
    }

    public static ProductDescription describe(ProductLabels found) {
        Function<Column, String> text = column -> {
            Label label = found.getLabels().get(column.title());
            return label == null ? "" : label.getText();
        };
        return new ProductDescription(
                text.apply(Column.NAME), text.apply(Column.CATEGORY), text.apply(Column.SUBCATEGORY));
    }
}
