package dev.basketrho.core.evaluate;

import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.rank.math.SweepInverse;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The strongest baseline for completing a basket: EASE (Steck, 2019) over all products at once, with
 * {@code P = (X'X + ridge I)^-1} and {@code -P_ij / P_jj} as the score of j for i.
 */
final class Ease {
    /** The time grows with the cube of the number of products, so only this many best-sellers take part. */
    static final int MAX_PRODUCTS = 10_000;

    private static final float RIDGE = 200;

    private Ease() {}

    /** The lists of some products, whose scores are their baskets. It is empty if the matrix cannot be inverted. */
    static Map<String, Ranking> lists(PairChanges pairs, Ranking products, int k) {
        Map<String, Integer> numbers = IntStream.range(0, products.size())
                .boxed()
                .collect(Collectors.toMap(at -> products.ids()[at], at -> at));
        float[][] lower = new float[products.size()][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new float[i + 1];
            lower[i][i] = (float) products.scores()[i] + RIDGE;
        }
        int[] rows = Arrays.stream(pairs.ids())
                .mapToInt(id -> numbers.getOrDefault(id, -1))
                .toArray();
        for (int e = 0; e < pairs.size(); e++) {
            int a = rows[pairs.first()[e]];
            int b = rows[pairs.second()[e]];
            if (a >= 0 && b >= 0) {
                lower[Math.max(a, b)][Math.min(a, b)] = (float) pairs.baskets()[e];
            }
        }
        if (!SweepInverse.invertAndNegate(lower)) {
            return Map.of();
        }
        return IntStream.range(0, lower.length)
                .parallel()
                .boxed()
                .collect(Collectors.toMap(i -> products.ids()[i], i -> {
                    RankingBuilder best = new RankingBuilder(k);
                    for (int j = 0; j < lower.length; j++) {
                        double score = -lower[Math.max(i, j)][Math.min(i, j)] / lower[j][j];
                        if (j != i && score > 0) {
                            best.offer(products.ids()[j], score);
                        }
                    }
                    return best.ranking();
                }));
    }
}
