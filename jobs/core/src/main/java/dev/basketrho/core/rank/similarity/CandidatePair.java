package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import java.util.List;

/**
 * A query product and an eligible product that is a candidate for its lists, with all the evidence about the two.
 *
 * @param number the candidate's index among the eligible products
 */
@Internal
public record CandidatePair(Query query, int number, float behaviour, float name, float shelf) {
    static final double NAME_WEIGHT = 1.4;
    static final double MAX_TIE_BREAK = 0.005;
    private static final double BASKETS_FOR_HALF_TIE_BREAK = 50;

    /** A signal is named in the basis if it contributes this much, or if it is the strongest. */
    private static final double MIN_NAMED_SIGNAL = 0.2;

    /** The product for which lists are made. Its number is its index among the eligible products, unless it is rare. */
    public record Query(HybridSimilarity index, int number, String id, List<String> words, Shelf shelf) {
        static final int RARE = -1;

        public boolean isRare() {
            return number == RARE;
        }

        public PrunedMatrix counts() {
            return index.counts();
        }
    }

    public String id() {
        return query.counts().row(number).product().id();
    }

    public double similarity() {
        return similarityIgnoringShelf() + shelf;
    }

    public double similarityIgnoringShelf() {
        return behaviour + NAME_WEIGHT * name;
    }

    /** Among equally similar candidates for a rare product, this small addition prefers the one that sells best. */
    public double tieBreak() {
        double baskets = query.counts().baskets(number);
        return query.isRare() ? MAX_TIE_BREAK * baskets / (baskets + BASKETS_FOR_HALF_TIE_BREAK) : 0;
    }

    public boolean isOnSameShelf() {
        return query.shelf.isSameAs(query.index.shelves.shelfOf(number));
    }

    public boolean isOnOtherShelf() {
        return query.shelf.isApartFrom(query.index.shelves.shelfOf(number));
    }

    public boolean isInSameCategory() {
        return query.shelf.category().equals(query.index.shelves.shelfOf(number).category());
    }

    public boolean namesDifferInKind() {
        return query.index.names.differInKind(query.words, number);
    }

    public boolean namesMayBeOneKind() {
        return query.index.names.mayBeOneKind(query.words, number);
    }

    public int sharedBaskets() {
        return query.isRare() ? Recommendation.UNKNOWN : query.counts().shared(query.number, number);
    }

    /** An upper bound on the shared baskets. Like {@link #expectedBaskets}, it needs a query that is not rare. */
    public double sharedAtMost() {
        return query.counts().sharedAtMost(query.number, number);
    }

    public double expectedBaskets() {
        return query.counts().expected(query.number, number);
    }

    /** The signals that the similarity rests on. The shelf counts if it is asked for, or if nothing else does. */
    public Basis basis(boolean withShelf) {
        double byName = NAME_WEIGHT * name;
        double byShelf = withShelf ? shelf : 0;
        double strongest = Math.max(behaviour, Math.max(byName, byShelf));
        double least = Math.max(Double.MIN_NORMAL, Math.min(MIN_NAMED_SIGNAL, strongest));
        boolean onlyTheCategory = behaviour < least && byName < least;
        return Basis.of(behaviour >= least, byName >= least, byShelf >= least || onlyTheCategory);
    }

    public Recommendation recommend(double score, Basis basis, boolean isConfident) {
        return new Recommendation(id(), score, basis, sharedBaskets(), isConfident);
    }
}
