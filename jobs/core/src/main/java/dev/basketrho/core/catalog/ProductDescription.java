package dev.basketrho.core.catalog;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What the catalog or the receipts say about a product. Each text is empty where they say nothing.
 *
 * @param attributes the brand under {@code brand}, and the catalog's further columns, such as flavour or size, by their names
 */
@Internal
public record ProductDescription(String name, String category, String subcategory, Map<String, String> attributes)
        implements Serializable {
    public static final ProductDescription NONE = new ProductDescription("", "", "");

    /** The name of the one attribute that receipts can give too. */
    public static final String BRAND = "brand";

    /** The name of the attribute that has the catalog's price, in the form 1234.5. */
    public static final String PRICE = "price";

    /** The name of the attribute that has what the shop pays for a unit, in the same form. */
    public static final String COST = "cost";

    /** A name with no word in it, which keeps the ranker from reading the id as a name. */
    public static final String HIDDEN_NAME = "-";

    private static final Pattern CODE = Pattern.compile("\\S*\\d\\S*");
    private static final Pattern AMOUNT = Pattern.compile("\\d+(\\.\\d+)?");

    public ProductDescription {
        attributes = Map.copyOf(attributes);
    }

    public ProductDescription(String name, String category, String subcategory) {
        this(name, category, subcategory, Map.of());
    }

    /** Returns this description with its gaps filled from another. */
    public ProductDescription orElse(ProductDescription other) {
        Map<String, String> all = new HashMap<>(other.attributes);
        all.putAll(attributes);
        return new ProductDescription(
                name.isEmpty() ? other.name : name,
                category.isEmpty() ? other.category : category,
                subcategory.isEmpty() ? other.subcategory : subcategory,
                all);
    }

    public ProductDescription withAttributes(Map<String, String> others) {
        return new ProductDescription(name, category, subcategory, others);
    }

    /** Returns the catalog's price, or NaN if it gives no positive one. */
    public double price() {
        double price = amount(PRICE);
        return price > 0 ? price : Double.NaN;
    }

    /** Returns the catalog's cost, or NaN if it gives none. A cost may be zero, unlike a price. */
    public double cost() {
        return amount(COST);
    }

    /** With an option such as {@code --catalog-column cost=none}, a column of that name may hold any text. */
    private double amount(String attribute) {
        String text = attributes.getOrDefault(attribute, "");
        return AMOUNT.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Returns the name. Where receipts have only "whole milk", the id is the name, but a code like AB-1234 is not. */
    public String nameOr(String id) {
        return !name.isEmpty() || CODE.matcher(id).matches() ? name : id;
    }

    /** Returns the name of the {@link Shelf}: the subcategory, or the category if that is empty or like "other". */
    public String shelf() {
        return Shelf.isShelf(subcategory) ? subcategory : category;
    }

    /** Writes the name, the category and the subcategory. Savepoints hold this encoding. */
    public void writeLabels(ByteSink out) {
        out.writeText(name);
        out.writeText(category);
        out.writeText(subcategory);
    }

    /** Writes the number of attributes, and then the name and the value of each, in the order of the names. */
    public void writeAttributes(ByteSink out) {
        out.writeLong(attributes.size());
        new TreeMap<>(attributes).forEach((column, value) -> {
            out.writeText(column);
            out.writeText(value);
        });
    }

    public static Map<String, String> readAttributes(ByteSource in) {
        Map<String, String> attributes = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            attributes.put(in.readText().intern(), in.readText().intern());
        }
        return attributes;
    }

    /** Many products share a category, so equal ones share one string. */
    public static ProductDescription readLabels(ByteSource in) {
        return new ProductDescription(
                in.readText(), in.readText().intern(), in.readText().intern());
    }
}
