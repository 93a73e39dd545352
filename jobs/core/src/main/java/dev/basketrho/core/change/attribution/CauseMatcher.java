package dev.basketrho.core.change.attribution;

import dev.basketrho.core.change.Cause;
import dev.basketrho.core.change.detection.Candidate;
import dev.basketrho.core.change.history.ProductEmbedding;
import dev.basketrho.core.change.history.SalesByStep;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.core.change.history.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Decides whether two findings have one cause. Its score is the sum of two similarities in the embedding: that of their
 * products, and that of the directions in which their companions have shifted.
 */
final class CauseMatcher {
    /** The score at which two shifts have one cause. The directions must give half of it. */
    private static final double MIN_SCORE = 1.4;

    /** The lower score that is enough where a group has shifted, or the products' sales rose or fell together. */
    private static final double MIN_SEASONAL_SCORE = 0.4;

    /** Two pairs have one cause if each product is this similar to its counterpart. */
    private static final double MIN_PAIR_SIMILARITY = 0.85;

    private static final double MIN_SEASONAL_LOG_GROWTH = Math.log(1.2);

    /** A cause with this many products is the shift of a group, as in a season. */
    static final int MIN_GROUP_SIZE = 5;

    private final ShopSnapshot shop;
    private final SalesByStep sales;
    private final Map<String, Integer> numbers = new HashMap<>();

    CauseMatcher(ShopSnapshot shop, SalesByStep sales) {
        this.shop = shop;
        this.sales = sales;
        IntStream.range(0, shop.ids().size())
                .forEach(number -> numbers.put(shop.ids().get(number), number));
    }

    /** Returns the numbers of those of the products that are still sold. */
    int[] numbersOf(Set<String> ids) {
        return ids.stream().filter(numbers::containsKey).mapToInt(numbers::get).toArray();
    }

    /** Returns whether a product belongs in the new alert of a leading product, which has shifted in a direction. */
    boolean follows(ShiftedProduct shifted, int leader, double[] direction, boolean leaderShiftedWithPeers) {
        if (leaderShiftedWithPeers || sharesSeason(shifted, leader)) {
            return score(shifted, direction, leader) >= MIN_SEASONAL_SCORE;
        }
        return score(shifted, direction, leader) >= MIN_SCORE && alignment(shifted, direction) >= MIN_SCORE / 2;
    }

    /**
     * Returns whether a product follows a reported season late, or is a companion that sees the season's products come
     * or go. A product that has shifted alone joins no reported cause, because then no alert would ever name it.
     */
    boolean joins(ShiftedProduct shifted, boolean shiftedWithPeers, Cause cause) {
        if (cause.isPair()) {
            return false;
        }
        int[] products = numbersOf(cause.products());
        double[] direction = centroid(numbersOf(cause.gained()));
        Vectors.addScaled(direction, -1, centroid(numbersOf(cause.lost())));
        double side = sales.similarity(centroid(shifted.product()), direction);
        double scoreAsCompanion = Math.abs(side) + Math.signum(side) * alignment(shifted, centroid(products));
        boolean isGroup = shiftedWithPeers && products.length >= MIN_GROUP_SIZE;
        boolean isSeasonal = isGroup || sharesSeason(shifted, products);
        return (isSeasonal && score(shifted, direction, products) >= MIN_SEASONAL_SCORE)
                || (isGroup && scoreAsCompanion >= 2 * MIN_SEASONAL_SCORE);
    }

    /** Returns whether a pair is like the cause's pair, or links a product like its group to one of its companions. */
    boolean explainsPair(Cause cause, Candidate pair) {
        return fits(pair.product(), pair.companion(), cause) || fits(pair.companion(), pair.product(), cause);
    }

    private boolean fits(int one, int other, Cause cause) {
        int[] products = numbersOf(cause.products());
        String otherId = shop.ids().get(other);
        return cause.isPair()
                ? products.length == 2
                        && Math.min(similarity(one, products[0]), similarity(other, products[1])) >= MIN_PAIR_SIMILARITY
                : products.length >= MIN_GROUP_SIZE
                        && similarity(one, products) >= MIN_SEASONAL_SCORE
                        && (cause.gained().contains(otherId) || cause.lost().contains(otherId));
    }

    private double score(ShiftedProduct shifted, double[] direction, int... products) {
        return alignment(shifted, direction) + Math.max(0, similarity(shifted.product(), products));
    }

    private double alignment(ShiftedProduct shifted, double[] direction) {
        return sales.similarity(shifted.candidate().meanShift(), direction);
    }

    private double similarity(int product, int... others) {
        return sales.similarity(centroid(product), centroid(others));
    }

    private static boolean sharesSeason(ShiftedProduct shifted, int... products) {
        double own = shifted.trend().logGrowth(shifted.product());
        DoubleStream others = Arrays.stream(products).mapToDouble(shifted.trend()::logGrowth);
        return Math.abs(own) > MIN_SEASONAL_LOG_GROWTH
                && Math.signum(own) * others.average().orElse(0) > MIN_SEASONAL_LOG_GROWTH;
    }

    private double[] centroid(int... products) {
        float[] direction = new float[ProductEmbedding.DIMENSIONS];
        ProductEmbedding.meanDirection(shop.vectors(), products, 0, products.length, direction);
        return ProductEmbedding.vectorOf(direction, 0);
    }
}
