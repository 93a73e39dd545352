package dev.basketrho.input.layout;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The columns that basketrho understands. */
@Internal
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
    BRAND("--brand-column"),
    STORE_ID("--store-column"),
    CUSTOMER_ID("--customer-column"),
    /** What is subtracted from the price. A {@link DiscountKind} says how. */
    DISCOUNT("--discount-column"),
    /** The number of single units in one unit of the line's quantity, such as 12 for a box. */
    PACK_SIZE("--pack-size-column"),
    /** The kind of promotion, or whether there was one. */
    PROMOTION("--promotion-column");

    /** The columns whose fields may have a second role: the store and the customer in the basket id, and the promotion as a discount. */
    static final List<Column> SHARING = List.of(STORE_ID, CUSTOMER_ID, PROMOTION);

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

    /** The option for these fields, as a shell takes it. A name that would not survive that gives way to its number. */
    public String advice(List<String> header, List<Integer> fields) {
        return option + " '"
                + fields.stream().map(field -> reference(header, field)).collect(Collectors.joining(",")) + "'";
    }

    public static String reference(List<String> header, int field) {
        String name = header.get(field);
        return name.matches("(?!none$)[^-,'=!\\p{Cntrl}][^,'=!\\p{Cntrl}]{0,60}") && header.indexOf(name) == field
                ? name
                : Integer.toString(field + 1);
    }
}
