package dev.basketrho.present.text;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.range.RangeProduct;

/** The words that qualify a product's sales. */
@Internal
public final class SalesText {
    /** The note for a period whose units are estimated. */
    public static final String ESTIMATED_UNITS =
            "Without prices on the receipts, some units are estimated for that period.";

    private SalesText() {}

    /** Returns "new" or "seasonal" for a product whose sales say little about a usual period, and otherwise an empty text. */
    public static String labelOf(RangeProduct product) {
        return product.sales().isNew() ? "new" : product.sales().isSeasonal() ? "seasonal" : "";
    }
}
