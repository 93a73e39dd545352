package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.util.List;

/**
 * Where a product's buyers go when it is missing, if they buy anything else in its place. Receipts cannot show how many of
 * them do, so that is an assumption which the users of this class add.
 *
 * @param destinations the most likely first. Their shares add up to 1, unless there are none
 * @param closeness from 0 to 1: how likely it is that the destination is the same kind of product
 */
@Internal
public record Transfers(List<Destination> destinations, double closeness) {
    public static final Transfers NONE = new Transfers(List.of(), 0);

    /** A product, and the fraction of those buyers that it gets. */
    public record Destination(String id, double share) {}
}
