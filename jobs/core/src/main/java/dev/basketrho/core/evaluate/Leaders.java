package dev.basketrho.core.evaluate;

import dev.basketrho.core.feed.Ranking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The k best of many offers. */
final class Leaders {
    private record Offer(String id, double score) {}

    private final int k;
    private final List<Offer> offers = new ArrayList<>();
    private double floor = Double.NEGATIVE_INFINITY;

    Leaders(int k) {
        this.k = k;
    }

    void offer(String id, double score) {
        if (score >= floor) {
            offers.add(new Offer(id, score));
            if (offers.size() == 2 * k) {
                cut();
                floor = offers.get(k - 1).score;
            }
        }
    }

    Ranking ranking() {
        cut();
        return new Ranking(
                offers.stream().map(Offer::id).toArray(String[]::new),
                offers.stream().mapToDouble(Offer::score).toArray());
    }

    private void cut() {
        offers.sort(Comparator.comparingDouble(Offer::score).reversed().thenComparing(Offer::id));
        offers.subList(Math.min(k, offers.size()), offers.size()).clear();
    }
}
