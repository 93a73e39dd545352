package dev.basketrho.bench;

import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Baskets shaped like a drugstore chain's: 4.5 products each, 60% of them from the shelves of one mission. */
final class SyntheticBaskets {
    private static final int SHELF_SIZE = 25;
    private static final int MISSIONS = 200;
    private static final int SHELVES_PER_MISSION = 6;

    private final SplittableRandom random = new SplittableRandom(1);
    private final String[] ids;
    private final double[] cumulativeAppeal;
    private final int[] missionShelves;

    SyntheticBaskets(int products) {
        ids = IntStream.range(0, products).mapToObj("P%05d"::formatted).toArray(String[]::new);
        cumulativeAppeal = new double[products + 1];
        for (int p = 0; p < products; p++) {
            cumulativeAppeal[p + 1] = cumulativeAppeal[p] + Math.exp(1.2 * random.nextGaussian());
        }
        missionShelves = random.ints(MISSIONS * SHELVES_PER_MISSION, 0, products / SHELF_SIZE)
                .toArray();
    }

    /** Adds baskets until their number and that of their distinct pairs is enough, and returns the changes. */
    List<CountChanges> until(BiPredicate<Integer, Integer> enough) {
        BasketTally tally = new BasketTally();
        Numbering numbering = new Numbering();
        LongSet pairs = new LongOpenHashSet();
        for (int baskets = 0; !enough.test(baskets, pairs.size()); baskets++) {
            CountedBasket basket = CountedBasket.of(numbering, 0, 1, next());
            tally.add(basket);
            for (int a : basket.products()) {
                Arrays.stream(basket.products()).filter(b -> a < b).forEach(b -> pairs.add((long) a << 32 | b));
            }
        }
        return tally.changes();
    }

    /** With their bonuses, for the ranker. */
    List<CountChanges> weighed(int baskets) {
        Numbering numbering = new Numbering();
        BasketTally tally = new BasketTally(Long.MIN_VALUE);
        IntStream.range(0, baskets).forEach(n -> tally.add(CountedBasket.of(numbering, 0, 1, next())));
        return tally.changes();
    }

    /** All at one time. */
    PackedBaskets packed(int baskets, long time) {
        Numbering numbering = new Numbering();
        PackedBaskets.Builder packed = new PackedBaskets.Builder();
        IntStream.range(0, baskets).forEach(n -> packed.add(CountedBasket.of(numbering, time, 1, next())));
        return packed.build();
    }

    private List<String> next() {
        int mission = random.nextInt(MISSIONS);
        List<String> basket = new ArrayList<>();
        for (int n = 1 + geometric() + geometric(); n > 0; n--) {
            int shelf = missionShelves[mission * SHELVES_PER_MISSION + random.nextInt(SHELVES_PER_MISSION)];
            basket.add(
                    random.nextDouble() < 0.6
                            ? pick(shelf * SHELF_SIZE, (shelf + 1) * SHELF_SIZE)
                            : pick(0, ids.length));
        }
        return basket;
    }

    private int geometric() {
        return (int) (Math.log(1 - random.nextDouble()) / Math.log(3.5 / 5.5));
    }

    private String pick(int from, int to) {
        int at = Arrays.binarySearch(cumulativeAppeal, random.nextDouble(cumulativeAppeal[from], cumulativeAppeal[to]));
        return ids[at >= 0 ? at : -at - 2];
    }
}
