package dev.basketrho.core.choice;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The observations from which a decision tree is learned. Each is two products of one shelf that served as alternatives.
 *
 * @param pairs those of one source stand together
 */
@Internal
public record ChoicePairs(DecisionTree.Evidence evidence, List<Pair> pairs) {

    /** A product is paired with a quarter of its shelf, but with at least two products and at most this many. */
    public static final int MOST_NEIGHBOURS = 10;

    /** More pairs than this would only cost time, because this many give a share to within about 0.01. */
    private static final int MOST_PAIRS = 30_000;

    private static final int FEWEST_CUSTOMERS = 20;
    private static final int FEWEST_PAIRS_BY_BEHAVIOUR = 10;

    /** With fewer sources, a moderate preference could be missed, so finding none says little. */
    private static final int AMPLE_SOURCES = 300;

    /**
     * Two products, by their positions on the shelf.
     *
     * @param source the customer who switched, or a number of the pair's own. Pairs of different sources count as independent
     */
    public record Pair(int one, int other, float weight, int source) {}

    /** Pairs each product with the first of its neighbours, which are the products that are bought most like it. */
    public static ChoicePairs ofNeighbours(List<int[]> neighbours) {
        long compared = neighbours.stream().filter(own -> own.length > 0).count();
        long each = Math.max(2, compared / 4);
        Set<List<Integer>> seen = new HashSet<>();
        List<Pair> pairs = new ArrayList<>();
        for (int product = 0; product < neighbours.size(); product++) {
            for (int other : Arrays.stream(neighbours.get(product)).limit(each).toArray()) {
                if (seen.add(List.of(Math.min(product, other), Math.max(product, other)))) {
                    pairs.add(new Pair(product, other, 1, pairs.size()));
                }
            }
        }
        return new ChoicePairs(DecisionTree.Evidence.BEHAVIOUR, pairs);
    }

    int sources() {
        IntSet sources = new IntOpenHashSet();
        pairs.forEach(pair -> sources.add(pair.source));
        return sources.size();
    }

    /** Whether there are enough independent sources to look for a preference. */
    boolean areEnough() {
        return sources() >= (evidence == DecisionTree.Evidence.SWITCHES ? FEWEST_CUSTOMERS : FEWEST_PAIRS_BY_BEHAVIOUR);
    }

    /** Whether there are enough sources to conclude that shoppers have no preference. */
    boolean areAmple() {
        return sources() >= AMPLE_SOURCES;
    }

    /** Returns the pairs of an evenly spread sample of the sources, if there are too many pairs. */
    ChoicePairs sampled() {
        int step = pairs.size() / MOST_PAIRS + 1;
        List<Pair> kept = new ArrayList<>();
        int sources = 0;
        for (int at = 0; at < pairs.size(); at++) {
            sources += at > 0 && pairs.get(at).source != pairs.get(at - 1).source ? 1 : 0;
            if (sources % step == 0) {
                kept.add(pairs.get(at));
            }
        }
        return new ChoicePairs(evidence, kept);
    }

    /** Returns the pairs among some of the products, with each product numbered by its place in this ascending array. */
    ChoicePairs among(int[] products) {
        List<Pair> kept = new ArrayList<>();
        for (Pair pair : products.length < 2 ? List.<Pair>of() : pairs) {
            int one = Arrays.binarySearch(products, pair.one);
            int other = one < 0 ? -1 : Arrays.binarySearch(products, pair.other);
            if (other >= 0) {
                kept.add(new Pair(one, other, pair.weight, pair.source));
            }
        }
        return new ChoicePairs(evidence, kept);
    }
}
