package dev.basketrho.core.rank;

import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides what a shopper would take instead. A <i>sure</i> substitute is avoided, or is very alike by a name or shelf as
 * well. A product with none may get one <i>likely</i> one, if that is among the better third of the shop's.
 */
final class Substitutes {

    private static final double SURE_FROM = Recommendation.HIGH_SIMILARITY;

    private static final double LIKELY_FROM = 0.55;
    private static final double FRACTION_WITH_ANY = 0.345;

    private static final int SAMPLE = 1000;

    /** An avoided product goes before those that are merely as alike. */
    static final double FOR_AVOIDED = 0.5;

    private static final double FOR_ANOTHER_KIND = 0.3;
    private static final double FOR_NO_COMMON_WORD = 0.35;
    private static final double FOR_BEING_TOGETHER = 0.1;

    /** Cosines of names: a word in common, most of the name, and nearly all of it. */
    private static final double SOME_NAME = 0.3;

    private static final double NAMESAKE = 0.5;
    private static final double CLEAR_NAME = 0.8;

    private static final double AMPLE_CHANCE = 30;
    private static final double RIVAL_LIFT = 1.2;

    /** A rare product has no behaviour to add, so it is credited with a little. */
    private static final double FOR_BEING_RARE = 0.2;

    /** From another shelf, behaviour and name must each be this alike, unless it is next door and the name is clear. */
    private static final double ACROSS_SHELVES = 0.6;

    /** Two that share more than this of their baskets are a set. */
    private static final double INSEPARABLE = 0.6;

    /** An offer this far behind the best is not worth the risk. */
    private static final double MOST_BEHIND = 1;

    private final Evidence evidence;

    /** Whether most products have some that they avoid, so that being bought together speaks against a substitute. */
    private final boolean shoppersPickOne;

    private final double usuallyShared;
    private final double likelyFrom;

    private Substitutes(Evidence evidence, boolean shoppersPickOne, double usuallyShared, double likelyFrom) {
        this.evidence = evidence;
        this.shoppersPickOne = shoppersPickOne;
        this.usuallyShared = usuallyShared;
        this.likelyFrom = likelyFrom;
    }

    static Substitutes onlySure(Evidence evidence) {
        return new Substitutes(evidence, false, 1, SURE_FROM);
    }

    /** Learns the shop's habits from evenly spaced products, the same in every task. */
    static Substitutes calibrated(Evidence evidence, Cosines vectors) {
        int size = Math.min(SAMPLE, evidence.size());
        int[] sample = IntStream.range(0, size)
                .map(at -> (int) ((long) at * evidence.size() / size))
                .toArray();
        List<Avoidance> habits = new ArrayList<>();
        evidence.compare(sample, vectors, own -> habits.add(Avoidance.of(own, evidence.profiles)));
        boolean pickOne =
                3 * habits.stream().filter(habit -> !habit.avoided().isEmpty()).count() > size;
        double usuallyShared = Math.max(
                1, habits.stream().mapToDouble(Avoidance::sharedWithNearest).sum() / size);
        Substitutes lenient = new Substitutes(evidence, pickOne, usuallyShared, LIKELY_FROM);
        if (pickOne) {
            return lenient;
        }
        DoubleArrayList best = new DoubleArrayList();
        Iterator<Avoidance> habit = habits.iterator();
        evidence.compare(sample, vectors, own -> {
            Avoidance avoidance = habit.next();
            best.add(lenient.among(own, avoidance, ListMaker.mostAlike(own, avoidance, evidence.profiles, 0)).stream()
                    .mapToDouble(offer -> offer.isConfident() ? SURE_FROM : offer.score())
                    .max()
                    .orElse(LIKELY_FROM));
        });
        best.sort(null);
        return new Substitutes(evidence, false, usuallyShared, best.getDouble((int) ((1 - FRACTION_WITH_ANY) * size)));
    }

    /** Best first. */
    List<Recommendation> among(Comparison own, Avoidance avoidance, int[] candidates) {
        List<Recommendation> sure = new ArrayList<>();
        List<Recommendation> likely = new ArrayList<>();
        for (int other : candidates) {
            double score = score(own, avoidance, other);
            boolean isSure = isSure(own, avoidance, other);
            if (isSure
                    || (score >= likelyFrom
                            && hasHabits(own.number())
                            && hasHabits(other)
                            && !areASet(own.number(), other))) {
                (isSure ? sure : likely)
                        .add(ListMaker.offer(
                                own, other, score, basis(own, avoidance, other), isSure, evidence.profiles));
            }
        }
        sure.sort(Recommendation.BEST_FIRST);
        likely.sort(Recommendation.BEST_FIRST);
        if (shoppersPickOne) {
            return Stream.concat(sure.stream(), likely.stream())
                    .sorted(Recommendation.BEST_FIRST)
                    .toList();
        }
        return sure.isEmpty()
                ? likely.stream().limit(1).toList()
                : sure.stream()
                        .filter(offer -> offer.score() >= sure.get(0).score() - MOST_BEHIND)
                        .toList();
    }

    Basis basis(Comparison own, Avoidance avoidance, int other) {
        Basis basis = own.basis(other, own.spot().isSameAs(evidence.shelves.spotOf(other)));
        return isAvoided(own, avoidance, other) ? basis.with(Basis.BEHAVIOUR) : basis;
    }

    /** Whether the two are too much of a kind to be complements, even if the list of substitutes has no room. */
    boolean isOfAKind(Comparison own, Avoidance avoidance, int other) {
        if (isSure(own, avoidance, other)) {
            return true;
        }
        if (!own.spot().isSameAs(evidence.shelves.spotOf(other))) {
            return false;
        }
        boolean hasMet = !own.isRare() && evidence.profiles.shared(own.number(), other) > 1;
        return !hasMet || (own.name()[other] >= SOME_NAME && !evidence.names.differInKind(own.words(), other));
    }

    private boolean isSure(Comparison own, Avoidance avoidance, int other) {
        return isAvoided(own, avoidance, other)
                || (own.likeness(other) + FOR_BEING_RARE >= SURE_FROM && score(own, avoidance, other) >= SURE_FROM);
    }

    /** Where shoppers happily take several of a kind, avoidance is as often a diet or a season, and needs a like name. */
    boolean isAvoided(Comparison own, Avoidance avoidance, int other) {
        return (avoidance.avoided().contains(other) && (shoppersPickOne || own.name()[other] >= SOME_NAME))
                || (!shoppersPickOne && areRivalNamesakes(own, other));
    }

    /** Two good sellers of one kind that meet hardly more than by chance. Each has its own shoppers, so their vectors differ. */
    private boolean areRivalNamesakes(Comparison own, int other) {
        if (own.name()[other] < NAMESAKE || own.isRare()) {
            return false;
        }
        double expected = evidence.profiles.expected(own.number(), other);
        return expected >= AMPLE_CHANCE
                && evidence.profiles.mostShared(own.number(), other) <= RIVAL_LIFT * expected
                && evidence.names.mayBeOneKind(own.words(), other)
                && (!own.spot().isApartFrom(evidence.shelves.spotOf(other))
                        || own.spot()
                                .category()
                                .equals(evidence.shelves.spotOf(other).category()));
    }

    private double score(Comparison own, Avoidance avoidance, int other) {
        if (isAvoided(own, avoidance, other)) {
            return own.likeness(other) + FOR_AVOIDED;
        }
        Shelf spot = evidence.shelves.spotOf(other);
        boolean sameShelf = own.spot().isSameAs(spot);
        boolean isAlikeEnough = !own.spot().isApartFrom(spot)
                || Math.min(own.behaviour()[other], own.name()[other]) >= ACROSS_SHELVES
                || (own.name()[other] >= CLEAR_NAME && own.spot().category().equals(spot.category()));
        if (!isAlikeEnough || (shoppersPickOne && isBeliedByBehaviour(own, avoidance, other, sameShelf))) {
            return Double.NEGATIVE_INFINITY;
        }
        double score = sameShelf ? own.likeness(other) : own.likenessOffTheShelf(other);
        if (own.name()[other] > 0) {
            score -= evidence.names.differInKind(own.words(), other) ? FOR_ANOTHER_KIND : 0;
        } else if (sameShelf) {
            score -= own.words().isEmpty() ? 0 : FOR_NO_COMMON_WORD;
        }
        if (!sameShelf && !own.isRare()) {
            // The less the names say, the more a pair that is often in one basket is taken for complements.
            double doubt = Math.max(0, 1 - own.name()[other] / CLEAR_NAME);
            score -= FOR_BEING_TOGETHER
                    * doubt
                    * Math.max(0, evidence.profiles.shared(own.number(), other))
                    / usuallyShared;
        }
        return own.isRare() ? score + FOR_BEING_RARE : score;
    }

    /** Where shoppers pick one of a kind, a substitute keeps the same company, and is not bought along. */
    private boolean isBeliedByBehaviour(Comparison own, Avoidance avoidance, int other, boolean sameShelf) {
        boolean hasOtherCompanions = !avoidance.avoided().isEmpty()
                && own.behaviour()[other]
                        < (sameShelf
                                ? LIKELY_FROM / 2
                                : own.behaviour()[avoidance.avoided().getInt(0)] * Avoidance.OF_THE_BEST);
        return hasOtherCompanions || (!sameShelf && meetAsUsual(own, avoidance, other));
    }

    private boolean meetAsUsual(Comparison own, Avoidance avoidance, int other) {
        return !own.isRare()
                && 3 * evidence.profiles.mostShared(own.number(), other)
                        >= avoidance.usualLift() * evidence.profiles.expected(own.number(), other);
    }

    /** Whether any of its pairs is beyond what luck gives the best of so many. Without one, its vector is noise. */
    private boolean hasHabits(int product) {
        if (product == Comparison.RARE) {
            return false;
        }
        Profile own = evidence.profiles.get(product);
        double luck = StrictMath.log(3.0 * evidence.size());
        return IntStream.range(0, own.others().length)
                .anyMatch(
                        at -> surprise(own.shared()[at], evidence.profiles.expected(product, own.others()[at])) > luck);
    }

    /** The log of the likelihood ratio of a Poisson count above its expectation. */
    private static double surprise(int count, double expected) {
        return count <= expected ? 0 : count * StrictMath.log(count / expected) - count + expected;
    }

    private boolean areASet(int one, int other) {
        Profiles profiles = evidence.profiles;
        return profiles.shared(one, other) > INSEPARABLE * Math.sqrt(profiles.baskets(one) * profiles.baskets(other));
    }
}
