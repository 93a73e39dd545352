package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import java.io.Serializable;
import java.util.regex.Pattern;

/**
 * What the ranker knows about one product, apart from its pairs.
 *
 * @param coPurchaseTotal the number of other products in its baskets, added up over those baskets
 * @param inScope whether it gets lists and may be on them. If not, its pairs still inform the other products' lists
 */
@Internal
public record RankableProduct(
        String id, ProductDescription description, long baskets, long coPurchaseTotal, boolean inScope)
        implements Serializable {
    private static final Pattern CODE = Pattern.compile("\\S*\\d\\S*");

    /** The name in the description or, failing that, an id that reads like one: "whole milk", but not AB-1234. */
    public String name() {
        return !description.name().isEmpty() || CODE.matcher(id).matches() ? description.name() : id;
    }
}
