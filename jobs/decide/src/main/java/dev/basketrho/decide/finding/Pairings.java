package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Set;

/**
 * The pairs of products that shoppers buy together, by what a shop could do with them.
 *
 * @param hasCategories whether the shop has several
 * @param bundles the pairs of unlike products, which cross categories if the shop has several
 * @param sets the pairs that are so often bought together that they could be sold as one
 * @param placements the other bundles that are strong enough for a second place in the shop. Only categories show that two products stand apart now
 */
@Internal
public record Pairings(boolean hasCategories, List<Bundle> bundles, List<Bundle> sets, List<Bundle> placements) {
    /** A set is in this share of the rarer product's baskets, and in the next share of the other's, which is then no staple. */
    private static final double SET_OF_RARER = 2.0 / 3;

    private static final double SET_OF_OTHER = 1.0 / 3;

    /** A placement is in this share of the rarer product's baskets. */
    private static final double PLACEMENT_OF_RARER = 0.1;

    private static final double PLACEMENT_LIFT = 5;

    /** A set or a placement needs this many baskets, and this many households where those are known. */
    private static final int LEAST_SHARED = 50;

    private static final int LEAST_HOUSEHOLDS = 10;

    /** {@code changed} has the ids of the products that are now bought in another way, so that their past baskets may mislead. */
    static Pairings of(Subjects shop, Set<String> changed) {
        Bundles finder = new Bundles(shop);
        boolean hasCategories = finder.hasCategories();
        List<Bundle> all = finder.all();
        List<Bundle> bundles = all.stream()
                .filter(pair -> (!hasCategories || pair.crossesCategories()) && !finder.areAlike(pair))
                .toList();
        return new Pairings(
                hasCategories,
                bundles,
                all.stream()
                        .filter(pair -> isSet(pair) && isFirm(pair, shop, changed))
                        .toList(),
                bundles.stream()
                        .filter(pair -> pair.crossesCategories()
                                && !isSet(pair)
                                && pair.attachRate() >= PLACEMENT_OF_RARER
                                && pair.lift() >= PLACEMENT_LIFT
                                && isFirm(pair, shop, changed))
                        .toList());
    }

    private static boolean isSet(Bundle pair) {
        return pair.attachRate() >= SET_OF_RARER
                && pair.shared() >= SET_OF_OTHER * (double) pair.other().baskets();
    }

    private static boolean isFirm(Bundle pair, Subjects shop, Set<String> changed) {
        return pair.shared() >= LEAST_SHARED
                && (!shop.knowsHouseholds() || pair.buyers().households() >= LEAST_HOUSEHOLDS)
                && !changed.contains(pair.rarer().id())
                && !changed.contains(pair.other().id());
    }
}
