package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import java.io.Serializable;
import java.util.regex.Pattern;

/**
 * A product as the ranker sees it.
 *
 * @param coPurchaseTotal the number of other products in its baskets, added up
 * @param inScope whether it gets lists and may be on them. One that is not still counts as a companion
 */
@Internal
public record RankableProduct(
        String id, ProductDescription description, long baskets, long coPurchaseTotal, boolean inScope)
        implements Serializable {
    private static final Pattern CODE = Pattern.compile("\\S*\\d\\S*");

    /** Where receipts have only "whole milk", the id is the name. An id like AB-1234 is not. */
    public String name() {
        return !description.name().isEmpty() || CODE.matcher(id).matches() ? description.name() : id;
    }
}
