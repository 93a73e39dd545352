package dev.basketrho.input;

import java.util.List;

/** The columns that basketrho understands, with the names that they go by. Case, spaces and punctuation are ignored. */
public enum Column {
    BASKET_ID("basket_id", "InvoiceNo", "Invoice"),
    PRODUCT_ID("product_id", "StockCode"),
    TIMESTAMP("timestamp", "InvoiceDate"),
    QUANTITY("quantity"),
    PRICE("price", "UnitPrice"),
    NAME("name", "product_name", "Description"),
    CATEGORY("category"),
    SUBCATEGORY("subcategory"),
    BRAND("brand");

    /** The columns that describe a product. */
    public static final List<Column> LABELS = List.of(NAME, CATEGORY, SUBCATEGORY, BRAND);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Column(String... names) {
        this.names = List.of(names);
    }

    /** The name that the docs and the state use. */
    public String title() {
        return names.get(0);
    }

    /** Most preferred first. */
    List<String> names() {
        return names;
    }
}
