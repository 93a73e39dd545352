package dev.basketrho.bench;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Micros;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountChanges;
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

    /** Adds baskets to a tally until it is enough, and returns the changes. */
    List<CountChanges> until(BiPredicate<Integer, BasketTally> enough) {
        BasketTally tally = new BasketTally();
        for (int baskets = 0; !enough.test(baskets, tally); baskets++) {
            tally.add(next(), id -> id, id -> Micros.ONE, 1);
        }
        return List.of(
                requireNonNull(tally.productChanges(id -> 0).get(0)),
                requireNonNull(tally.pairChanges(pair -> 0).get(0)));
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
