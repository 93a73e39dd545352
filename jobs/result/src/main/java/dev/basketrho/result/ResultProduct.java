package dev.basketrho.result;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Shelf;
import java.util.Comparator;
import java.util.OptionalLong;

/**
 * A product of a {@link Result}, with all that the catalog or the receipts say about it.
 *
 * @param baskets how many baskets hold it, or 0 if its sales are not known
 * @param unitsMicros the units sold, in millionths. A result folder keeps them only for products with a rho
 */
@Internal
public record ResultProduct(String id, ProductDescription description, Status status, long baskets, long unitsMicros) {
    public static final Comparator<ResultProduct> BEST_SELLERS_FIRST =
            Comparator.comparingLong(ResultProduct::baskets).reversed().thenComparing(ResultProduct::id);

    /** How much the analysis could learn about a product, from the most to the least. */
    public enum Status {
        /** The product has a rho with others, and lists that were learned from its baskets. */
        ANALYSED,
        /** It is in too few baskets or only in the catalog, so its lists come from its name and shelf. */
        RARE,
        /** It sold often enough, but is outside the chosen category, is part of a virtual product, or has no rho. */
        WITHOUT_RHO,
        /** No analysis has counted its sales. */
        UNKNOWN
    }

    /** Creates a product whose sales are not known. */
    public static ResultProduct described(String id, ProductDescription description) {
        return new ResultProduct(id, description, Status.UNKNOWN, 0, 0);
    }

    public ResultProduct with(ProductDescription other) {
        return new ResultProduct(id, other, status, baskets, unitsMicros);
    }

    public OptionalLong basketsIfKnown() {
        return status == Status.UNKNOWN ? OptionalLong.empty() : OptionalLong.of(baskets);
    }

    public String name() {
        return description.name();
    }

    public String category() {
        return description.category();
    }

    public String subcategory() {
        return description.subcategory();
    }

    public Shelf shelf() {
        return Shelf.of(description);
    }

    /** Returns what to show a reader: the name, or the id if there is no name. */
    public String title() {
        return name().isEmpty() ? id : name();
    }

    /** Returns the name with the id in brackets, or the id alone if the name adds nothing. */
    public String titleWithId() {
        return title().equals(id) ? id : name() + " (" + id + ")";
    }
}
