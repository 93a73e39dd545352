package dev.basketrho.input.layout;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a table. A null, or a column left out, leaves it to detection.
 *
 * @param columns the names or numbers of a column's fields, or {@code none}
 */
public record LayoutOptions(
        @Nullable Character separator, @Nullable Shape shape, Map<Column, List<String>> columns, boolean fillDown)
        implements Serializable {
    public static final LayoutOptions DETECT = new LayoutOptions(null, null, Map.of(), false);

    /** What a line holds. */
    public enum Shape {
        /** One product of a basket, under a header. */
        LINES,
        /** The same with no header, so that columns go by number. */
        HEADERLESS,
        /** A whole basket's products, with no header. */
        BASKETS
    }
}
