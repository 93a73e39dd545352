package dev.basketrho.core.rank;

import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The profiles of all the eligible products, by their numbers. */
final class Profiles {
    private final List<Profile> all;
    private final Chance chance;

    /** These two are read for every pair, so they stand apart from the profiles. */
    private final boolean[] mayBeOffered;

    private final double[] baskets;

    Profiles(List<Profile> inAnyOrder, long totalCoPurchases) {
        all = inAnyOrder.stream()
                .sorted(Comparator.comparingInt(Profile::number))
                .toList();
        chance = Chance.among(all.size(), (double) totalCoPurchases);
        mayBeOffered = new boolean[all.size()];
        all.forEach(own -> mayBeOffered[own.number()] = own.item().inScope() && !own.isFlat());
        baskets = all.stream().mapToDouble(own -> (double) own.item().baskets()).toArray();
    }

    boolean mayBeOffered(int product) {
        return mayBeOffered[product];
    }

    double baskets(int product) {
        return baskets[product];
    }

    Profiles with(Profile replacement) {
        List<Profile> changed = new ArrayList<>(all);
        changed.set(replacement.number(), replacement);
        return new Profiles(changed, (long) chance.total());
    }

    int size() {
        return baskets.length;
    }

    Profile get(int product) {
        return all.get(product);
    }

    List<Profile> all() {
        return all;
    }

    List<RankableProduct> items() {
        return all.stream().map(Profile::item).toList();
    }

    /** The baskets that the two would share by chance, given the sizes of their baskets. */
    double expected(int one, int other) {
        return chance.expected((double) get(one).item().coPurchaseTotal(), (double)
                get(other).item().coPurchaseTotal());
    }

    /** The baskets that the two share, or {@link Recommendation#UNKNOWN}. */
    int shared(int one, int other) {
        int kept = Math.max(get(one).sharedWith(other), get(other).sharedWith(one));
        return kept == Recommendation.UNKNOWN && mostIfLeftOut(one, other) == 0 ? 0 : kept;
    }

    /** The same, or the most that it can be if neither profile kept the pair. */
    double mostShared(int one, int other) {
        int kept = shared(one, other);
        return kept == Recommendation.UNKNOWN ? mostIfLeftOut(one, other) : kept;
    }

    private double mostIfLeftOut(int one, int other) {
        double excess = Math.min(get(one).excessLeftOut(), get(other).excessLeftOut());
        return Math.max(0, Math.floor(chance.sharedAt(excess, expected(one, other)) + 1e-9));
    }
}
