package dev.basketrho.input.layout;

import java.util.List;
import java.util.Locale;

/** The columns that basketrho understands. */
public enum Column {
    BASKET_ID("--basket-column"),
    PRODUCT_ID("--product-column"),
    /** A date and time, or a date and then a time. */
    TIMESTAMP("--time-column"),
    QUANTITY("--quantity-column"),
    PRICE("--price-column"),
    LINE_TOTAL("--total-column"),
    NAME("--name-column"),
    CATEGORY("--category-column"),
    SUBCATEGORY("--subcategory-column"),
    BRAND("--brand-column");

    /** The columns that describe a product. */
    public static final List<Column> LABELS = List.of(NAME, CATEGORY, SUBCATEGORY, BRAND);

    private final String option;
    private final String title = name().toLowerCase(Locale.ROOT);

    Column(String option) {
        this.option = option;
    }

    /** The name that the docs and the state use. */
    public String title() {
        return title;
    }

    /** The option that names it in receipts. */
    public String option() {
        return option;
    }
}
