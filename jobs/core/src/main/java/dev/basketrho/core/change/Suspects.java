package dev.basketrho.core.change;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * The products and the pairs whose evidence passes a threshold that allows for how many were tested. The strongest come
 * first.
 */
record Suspects(List<Suspect> products, List<Suspect> pairs, double productThreshold) {
    /** A product in fewer baskets than this, in either period, is new, gone or too rare to judge. */
    private static final int FEWEST_BASKETS = 5;

    /** A product with all its moves, or with the one move of a pair. */
    record Suspect(int product, Comparison comparison, double evidence, List<Move> moves) {}

    static Suspects find(
            BasketSample sample, List<Comparison> comparisons, Predicate<String> watched, double falseAlarmRate) {
        // No threshold is lower than this.
        double least = Math.log(2 / falseAlarmRate);
        List<Suspect> products = new ArrayList<>();
        List<Suspect> pairs = new ArrayList<>();
        long productTests = 0;
        long pairTests = 0;
        for (int product = 0; product < sample.ids.size(); product++) {
            if (!watched.test(sample.ids.get(product))) {
                continue;
            }
            BasketSample.Baskets baskets = sample.gather(product);
            for (Comparison comparison : comparisons) {
                if (Math.min(comparison.before.baskets[product], comparison.after.baskets[product]) < FEWEST_BASKETS) {
                    continue;
                }
                Comparison.Verdict verdict = comparison.weigh(baskets, new BitSet());
                productTests++;
                pairTests += verdict.pairsTested();
                if (verdict.evidence() > least) {
                    products.add(new Suspect(product, comparison, verdict.evidence(), verdict.moves()));
                }
                for (Move move : verdict.moves()) {
                    if (move.evidence() > least) {
                        pairs.add(new Suspect(product, comparison, move.evidence(), List.of(move)));
                    }
                }
            }
        }
        double productThreshold = least + Math.log((double) Math.max(1, productTests));
        return new Suspects(
                above(productThreshold, products),
                above(least + Math.log((double) Math.max(1, pairTests)), pairs),
                productThreshold);
    }

    private static List<Suspect> above(double threshold, List<Suspect> suspects) {
        return suspects.stream()
                .filter(suspect -> suspect.evidence > threshold)
                .sorted(Comparator.comparingDouble(Suspect::evidence).reversed())
                .toList();
    }
}
