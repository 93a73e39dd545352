package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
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
    private static final double MAX_PRICE_GAP_OF_ONE_KIND = StrictMath.log(1.5);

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

    public boolean namesDifferInKind() {
        return query.index.names.differInKind(query.traits.words(), number);
    }

    public boolean namesMayBeOneKind() {
        return query.index.names.mayBeOneKind(query.traits.words(), number);
    }

    /** Whether the candidate may be on the lists of similar products and substitutes. Transfers ask for less. */
    public boolean mayBeListed() {
        return similarity() > SimilarityRow.MIN_SIMILARITY
                && query.counts().isOffered(number)
                && !query.counts().row(number).isConstant();
    }

    public boolean meetsMustMatch() {
        return product().mayReplace(query.product());
    }

    /** Whether no binding rule excludes the candidate as a substitute. Like prices show that a name only seemed an accessory's. */
    public boolean mayReplace() {
        return meetsMustMatch() && (!isAccessory() || Math.abs(logPriceRatio()) < MAX_PRICE_GAP_OF_ONE_KIND);
    }

    /** Returns how much the shop's names say, from 0 to 1. It is 0 unless both products have a name. */
    public double nameDetail() {
        return query.traits.words().isEmpty() || traits().words().isEmpty() ? 0 : query.index.names.detail();
    }

    public boolean isAccessory() {
        return name > 0 && query.traits.accessory().isOneForTheOther(traits().accessory());
    }

    public boolean differInModel() {
        return query.index.attributes.differInModel(query.traits, traits());
    }

    public double attributeAgreement() {
        return query.index.attributes.agreement(query.traits, traits());
    }

    /** Returns the logarithm of the higher price over the lower, or 0 if a price is unknown. */
    public double priceGap() {
        double gap = Math.abs(logPriceRatio());
        return Double.isNaN(gap) ? 0 : gap;
    }

    private double logPriceRatio() {
        return StrictMath.log(product().price() / query.product().price());
    }

    public double numberOverlap() {
        return query.traits.numbers().overlapWith(traits().numbers());
    }

    /** Returns the logarithm of the larger size over the smaller, or 0 if the sizes cannot be compared. */
    public double sizeGap() {
        return query.traits.numbers().sizeGapTo(traits().numbers());
    }

    public int sharedBaskets() {
        return query.isRare() ? Recommendation.UNKNOWN : query.counts().shared(query.number(), number);
    }

    /** Returns the fraction of the co-purchases of the product with fewer of them that are with the other product. */
    public double fractionOfCoPurchases() {
        return Math.max(0, sharedBaskets())
                / (Math.min(query.product().coPurchaseTotal(), product().coPurchaseTotal()) + 1.0);
    }

    /** Returns the {@linkplain PrunedMatrix#companionOverlap overlap of their companions}, or 1 for a rare product. */
    public double companionOverlap() {
        return query.isRare() ? 1 : query.counts().companionOverlap(query.number(), query.shared, number);
    }

    /** Returns the mean number of other products in the baskets of the two. */
    public double companionsPerBasket() {
        return (double) (query.product().coPurchaseTotal() + product().coPurchaseTotal())
                / (double) Math.max(1, query.product().baskets() + product().baskets());
    }

    /** Whether each of the two is bought with some product more often than chance explains. */
    public boolean haveSignificantPairs() {
        return !query.isRare()
                && query.counts().hasSignificantPair(query.number())
                && query.counts().hasSignificantPair(number);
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
