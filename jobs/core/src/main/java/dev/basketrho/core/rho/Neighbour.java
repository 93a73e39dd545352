package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Another product, as one product sees it. */
@Internal
public record Neighbour(String id, double rho, long basketsBoth, PairRelation relation) {
    /** By falling rho. The id settles ties, so a list never depends on the order of its making. */
    public static final Comparator<Neighbour> CLOSEST_FIRST =
            (one, other) -> one.rho == other.rho ? one.id.compareTo(other.id) : Double.compare(other.rho, one.rho);

    /** This neighbour with the relation that the ranker decided, in place of the one that its count alone suggests. */
    public Neighbour withRelationFrom(ProductRecommendations lists) {
        PairRelation decided = lists.relationTo(id, relation);
        return decided == relation ? this : new Neighbour(id, rho, basketsBoth, decided);
    }

    /** The first k of some neighbours, closest first. */
    public static List<Neighbour> closest(Collection<Neighbour> neighbours, int k) {
        List<Neighbour> sorted = new ArrayList<>(neighbours);
        sorted.sort(CLOSEST_FIRST);
        return sorted.subList(0, Math.min(k, sorted.size()));
    }
}
