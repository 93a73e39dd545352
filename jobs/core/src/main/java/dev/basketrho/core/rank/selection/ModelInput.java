package dev.basketrho.core.rank.selection;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.similarity.CandidatePair;
import java.util.List;
import java.util.Locale;

/** The inputs of the {@link SubstituteModel}. Each is a number that describes a product and one candidate for its lists. */
@Internal
public enum ModelInput {
    /** Always 1. */
    CONSTANT,
    /** How much the shop's names say, if both products have one. Informative names with no word in common speak against a pair. */
    NAMES_KNOWN,
    /** The square root of the cosine of the two names, because the first common word says the most. */
    NAME,
    /** How far the two have the same model numbers and the same kinds of unit, such as gigabytes or litres. */
    NUMBERS,
    /** 1 if the names show that one product is an accessory for the other. */
    ACCESSORY,
    /** The cosine of the two products' embeddings, if it is positive. */
    BEHAVIOUR,
    /** That cosine, as far as the products' own counts confirm that they have the same companions. */
    CONFIRMED_BEHAVIOUR,
    /** The mean cosine of the product's nearest neighbours. A high cosine says less where there are many. */
    USUAL_BEHAVIOUR,
    /** The fraction of the rarer product's co-purchases that are with the other. A product's main companion is a complement. */
    MAIN_COMPANION,
    /** In a shop whose customers pick one product of a kind: 1 if the two clearly avoid each other. */
    AVOIDED,
    /** In such a shop: their behavioural similarity, as far as they meet as often as similar products usually do. */
    BOUGHT_TOGETHER,
    /** 1 if both are on one shelf. */
    SAME_SHELF,
    /** Up to 1, the smaller the shelf or category is that they share. */
    SMALL_SHELF,
    /** 1 if they are known to be on different shelves, unless they avoid each other, which may show a misfiled product. */
    OTHER_SHELF,
    /** Up to 1, the more often customers have changed between the two. */
    SWITCHES,
    /** The logarithm of the factor by which their prices differ, beyond a usual difference. */
    PRICE_GAP,
    /** The logarithm of the factor by which their sizes differ. */
    SIZE_GAP,
    /** 1 if the names have different model numbers. */
    OTHER_MODEL,
    /** By how much their attributes in the catalog agree more than chance explains. */
    ATTRIBUTES,
    /** The cosine of the two names, as far as the products are clearly bought with different products. */
    OTHER_COMPANIONS,
    /** Their behavioural similarity, if one of the two has no companion beyond chance. Its embedding is then noise. */
    CHANCE_BEHAVIOUR,
    /** The logarithm of the candidate's baskets. */
    SALES;

    private static final List<ModelInput> ALL = List.of(values());
    private static final double USUAL_PRICE_GAP = StrictMath.log(1.25);
    private static final double MAX_SIZE_GAP = 2;
    private static final double SWITCHES_FOR_HALF = 5;

    /** Companions are clearly different well below this overlap in large baskets, and below the next in small ones. */
    private static final double LOW_OVERLAP = 0.2;

    private static final double LOW_OVERLAP_IN_SMALL_BASKETS = 0.6;
    private static final double COMPANIONS_IN_SMALL_BASKET = 3;
    private static final double LOW_BEHAVIOUR = 0.5;

    /** The values of all inputs for one pair. */
    @SuppressWarnings("EnumOrdinal") // The array is private, and is never stored.
    public static final class Values {
        private final double[] values = new double[ALL.size()];

        /**
         * Measures a pair.
         *
         * @param picksOne from 0 to 1, how far the shop's customers pick one product of a kind
         */
        Values(CandidatePair pair, Neighbourhood around, double picksOne, double switches) {
            // The overlap is the costliest measure, and it only scales the behaviour and the name.
            double overlap = pair.behaviour() > 0 || pair.name() > 0 ? pair.companionOverlap() : 1;
            ALL.forEach(input -> values[input.ordinal()] = input.measure(pair, around, picksOne, switches, overlap));
        }

        public double get(ModelInput input) {
            return values[input.ordinal()];
        }
    }

    private double measure(CandidatePair pair, Neighbourhood around, double picksOne, double switches, double overlap) {
        double behaviour = Math.max(0, pair.behaviour());
        return switch (this) {
            case CONSTANT -> 1;
            case NAMES_KNOWN -> pair.nameDetail();
            case NAME -> Math.sqrt(pair.name());
            case NUMBERS -> pair.numberOverlap();
            case ACCESSORY -> pair.isAccessory() ? 1 : 0;
            case BEHAVIOUR -> behaviour;
            case CONFIRMED_BEHAVIOUR -> behaviour * Math.min(1, overlap);
            case USUAL_BEHAVIOUR -> around.meanBehaviour();
            case MAIN_COMPANION -> pair.fractionOfCoPurchases();
            case AVOIDED -> around.avoids(pair) ? picksOne : 0;
            case BOUGHT_TOGETHER -> picksOne * behaviour * around.fractionOfUsualMeetings(pair);
            case SAME_SHELF -> pair.isOnSameShelf() ? 1 : 0;
            case SMALL_SHELF -> pair.shelf();
            case OTHER_SHELF -> pair.isOnOtherShelf() ? 1 - (around.avoids(pair) ? picksOne : 0) : 0;
            case SWITCHES -> switches / (switches + SWITCHES_FOR_HALF);
            case PRICE_GAP -> Math.max(0, pair.priceGap() - USUAL_PRICE_GAP);
            case SIZE_GAP -> Math.min(MAX_SIZE_GAP, pair.sizeGap());
            case OTHER_MODEL -> pair.differInModel() ? 1 : 0;
            case ATTRIBUTES -> pair.attributeAgreement();
            case OTHER_COMPANIONS ->
                pair.name()
                        * differenceOfCompanions(pair, overlap, around.avoided().isEmpty() ? 0 : picksOne);
            case CHANCE_BEHAVIOUR -> pair.haveSignificantPairs() ? 0 : behaviour;
            case SALES -> pair.query().counts().logBaskets(pair.number());
        };
    }

    /**
     * Returns from 0 to 1 how clearly two products have different companions. In small baskets, a companion shows what a product
     * is for. In large ones it often shows a household's habit, so the overlap must be lower and the embeddings must agree.
     *
     * @param hasRivals from 0 to 1, whether the product clearly avoids some others. Its embedding is then proof enough
     */
    private static double differenceOfCompanions(CandidatePair pair, double overlap, double hasRivals) {
        double size = pair.companionsPerBasket() / COMPANIONS_IN_SMALL_BASKET;
        double small = 1 / (1 + size * size);
        double low = LOW_OVERLAP + small * (LOW_OVERLAP_IN_SMALL_BASKETS - LOW_OVERLAP);
        double shortfall = Math.min(1, (1 + 2 * small) * Math.max(0, 1 - overlap / low));
        double byEmbedding = Math.max(0, 1 - Math.max(0, pair.behaviour()) / LOW_BEHAVIOUR);
        return Math.max(shortfall * Math.max(small, byEmbedding), hasRivals * byEmbedding);
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
