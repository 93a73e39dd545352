package dev.basketrho.core.evaluate;

import dev.basketrho.core.feed.Ranking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects the k products with the highest scores, in any order. Ties go to the lower id. */
final class RankingBuilder {
    private record Scored(String id, double score) {}

    private final int k;
    private final List<Scored> entries = new ArrayList<>();
    private double threshold = Double.NEGATIVE_INFINITY;

    RankingBuilder(int k) {
        this.k = k;
    }

    void offer(String id, double score) {
        if (score >= threshold) {
            entries.add(new Scored(id, score));
            if (entries.size() == 2 * k) {
                cut();
                threshold = entries.get(k - 1).score;
            }
        }
    }

    Ranking ranking() {
        cut();
        return Ranking.of(entries, Scored::id, Scored::score);
    }

    private void cut() {
        entries.sort(Comparator.comparingDouble(Scored::score).reversed().thenComparing(Scored::id));
        entries.subList(Math.min(k, entries.size()), entries.size()).clear();
    }
}
