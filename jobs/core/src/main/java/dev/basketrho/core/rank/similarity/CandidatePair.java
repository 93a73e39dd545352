package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;

/**
 * A query product and an eligible product that is a candidate for its lists, with all the evidence about the two.
 *
 * @param number the candidate's index among the eligible products
 */
@Internal
public record CandidatePair(ComparedProduct query, int number, float behaviour, float name, float shelf) {
    static final double NAME_WEIGHT = 1.4;
    static final double MAX_TIE_BREAK = 0.005;
    private static final double BASKETS_FOR_HALF_TIE_BREAK = 50;

    /** A signal is named in the basis if it contributes this much, or if it is the strongest. */
    private static final double MIN_NAMED_SIGNAL = 0.2;

    public RankableProduct product() {
        return query.counts().row(number).product();
    }

    public String id() {
        return product().id();
    }

    private ProductTraits traits() {
        return query.index.traits.get(number);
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
        return query.traits.shelf().isSameAs(traits().shelf());
    }

    public boolean isOnOtherShelf() {
        return query.traits.shelf().isApartFrom(traits().shelf());
    }

    public boolean isInSameCategory() {
        return query.traits.shelf().category().equals(traits().shelf().category());
    }

    public boolean namesDifferInKind() {
        return query.index.names.differInKind(query.traits.words(), number);
    }

    public boolean namesMayBeOneKind() {
        return query.index.names.mayBeOneKind(query.traits.words(), number);
    }

    /** Whether both products have a name. */
    public boolean hasNames() {
        return !query.traits.words().isEmpty() && !traits().words().isEmpty();
    }

    public boolean isAccessory() {
        return name > 0 && Accessories.isOneForTheOther(query.traits.words(), traits().words());
    }

    public boolean differInModel() {
        return query.index.attributes.differInModel(query.traits, traits());
    }

    public double attributeAgreement() {
        return query.index.attributes.agreement(query.traits, traits());
    }

    /** Returns the logarithm of the higher price over the lower, or 0 if a price is unknown. */
    public double priceGap() {
        double ratio = product().price() / query.product().price();
        return Double.isNaN(ratio) ? 0 : Math.abs(StrictMath.log(ratio));
    }

    /** Returns the same for their sizes. */
    public double sizeGap() {
        return query.traits.numbers().sizeGapTo(traits().numbers());
    }

    public int sharedBaskets() {
        return query.isRare() ? Recommendation.UNKNOWN : query.counts().shared(query.number(), number);
    }

    /** An upper bound on the shared baskets. Like {@link #expectedBaskets}, it needs a query that is not rare. */
    public double sharedAtMost() {
        return query.counts().sharedAtMost(query.number(), number);
    }

    public double expectedBaskets() {
        return query.counts().expected(query.number(), number);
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
