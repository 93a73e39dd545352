package dev.basketrho.core.rank;

import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.List;

/**
 * One product against every eligible one, by each kind of evidence.
 *
 * @param number its place among the eligible products, or {@link #RARE}
 * @param behaviour the cosine of the two products' vectors
 * @param name the cosine of their names
 * @param shelf how close they stand in the catalog
 */
@SuppressWarnings("ArrayRecordComponent") // A comparison is never compared.
record Comparison(
        int number,
        RankableProduct item,
        List<String> words,
        Shelf spot,
        float[] behaviour,
        float[] name,
        float[] shelf) {
    static final int RARE = -1;

    private static final double NAME = 1.4;

    /** Less than this of one kind of evidence is not worth naming. */
    private static final double WORTH_NAMING = 0.2;

    boolean isRare() {
        return number == RARE;
    }

    double likeness(int other) {
        return likenessOffTheShelf(other) + shelf[other];
    }

    double likenessOffTheShelf(int other) {
        return behaviour[other] + NAME * name[other];
    }

    /** The shelf is named only if it is the same one. */
    Basis basis(int other, boolean sameShelf) {
        double byName = NAME * name[other];
        double byShelf = sameShelf ? shelf[other] : 0;
        double least = Math.max(
                Double.MIN_NORMAL, Math.min(WORTH_NAMING, Math.max(behaviour[other], Math.max(byName, byShelf))));
        boolean onlyTheCategory = behaviour[other] < least && byName < least;
        return Basis.of(behaviour[other] >= least, byName >= least, byShelf >= least || onlyTheCategory);
    }
}
