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

/** Chooses one of the names and categories that receipts give a product. The order of the receipts does not matter. */
@Internal
public final class Labels {
    // A priced line wins, as unpriced ones often carry a note for a name. Then the latest wins, to follow renamings.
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
        String brand = text.apply(Column.BRAND);
        return new ProductDescription(
                text.apply(Column.NAME),
                text.apply(Column.CATEGORY),
                text.apply(Column.SUBCATEGORY),
                brand.isEmpty() ? Map.of() : Map.of(ProductDescription.BRAND, brand));
    }
}
