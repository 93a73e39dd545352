package dev.basketrho.core.cluster;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A dendrogram in SciPy's form: the leaves are nodes 0 to n - 1, and merge r, by rising height, makes node n + r. */
@Internal
public record Tree(List<Merge> merges) implements Serializable {
    private static final int MOST_BY_DEFAULT = 60;

    /** One row of a linkage matrix. */
    public record Merge(int left, int right, double height, int size) implements Serializable {}

    public int leaves() {
        return merges.size() + 1;
    }

    /** Each leaf's cluster once the top k - 1 merges are undone, numbered from 0 in the given order of the leaves. */
    public int[] cut(int k, int[] order) {
        int[] top = IntStream.range(0, 2 * leaves() - 1).toArray();
        for (int r = leaves() - k - 1; r >= 0; r--) {
            top[merges.get(r).left] = top[leaves() + r];
            top[merges.get(r).right] = top[leaves() + r];
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        int[] clusters = new int[leaves()];
        for (int leaf : order) {
            clusters[leaf] = numbers.computeIfAbsent(top[leaf], first -> numbers.size());
        }
        return clusters;
    }

    /** The cut at the widest relative gap between heights, within a factor of two of sqrt(n / 2), and at most 60. */
    public int naturalClusters() {
        int most = (int) Math.min(Math.min(leaves() - 1, MOST_BY_DEFAULT), Math.ceil(Math.sqrt(2.0 * leaves())));
        int best = Math.max(2, most / 4);
        for (int k = best + 1; k <= most; k++) {
            best = gapAt(k) > gapAt(best) ? k : best;
        }
        return best;
    }

    private double gapAt(int k) {
        return merges.get(leaves() - k).height / merges.get(leaves() - k - 1).height;
    }

    /** Pearson's r between the pairs' distances and the heights at which they join; NaN if either is constant. */
    public double cophenetic(Distances distances) {
        int[] order = leafOrder();
        int[] placeOf = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> placeOf[order[place]] = place);
        double[] gaps = heightsBetweenNeighbours(placeOf);
        double[] heights = new double[order.length];
        // Sums of distances from a typical value keep their precision.
        double distanceShift = distances.between(0, 1);
        double heightShift = merges.get(merges.size() - 1).height;
        double sumD = 0;
        double sumH = 0;
        double sumDD = 0;
        double sumHH = 0;
        double sumDH = 0;
        for (int i = 1; i < order.length; i++) {
            fillJoinHeights(placeOf[i], gaps, heights);
            double[] row = distances.lower[i];
            for (int j = 0; j < i; j++) {
                double d = Math.sqrt(row[j]) - distanceShift;
                double h = heights[placeOf[j]] - heightShift;
                sumD += d;
                sumH += h;
                sumDD += d * d;
                sumHH += h * h;
                sumDH += d * h;
            }
        }
        double pairs = order.length * (order.length - 1.0) / 2;
        double spreads = (sumDD - sumD * sumD / pairs) * (sumHH - sumH * sumH / pairs);
        return spreads > 1e-24 ? (sumDH - sumD * sumH / pairs) / Math.sqrt(spreads) : Double.NaN;
    }

    /** Two leaves join at the highest of the merges between the neighbours that stand between them. */
    private static void fillJoinHeights(int from, double[] gaps, double[] heights) {
        heights[from] = 0;
        for (int place = from + 1; place < heights.length; place++) {
            heights[place] = gaps[place - 1] > heights[place - 1] ? gaps[place - 1] : heights[place - 1];
        }
        for (int place = from - 1; place >= 0; place--) {
            heights[place] = gaps[place] > heights[place + 1] ? gaps[place] : heights[place + 1];
        }
    }

    private double[] heightsBetweenNeighbours(int[] placeOf) {
        int[] lastPlace = Arrays.copyOf(placeOf, 2 * leaves() - 1);
        double[] gaps = new double[merges.size()];
        for (int r = 0; r < merges.size(); r++) {
            gaps[lastPlace[merges.get(r).left]] = merges.get(r).height;
            lastPlace[leaves() + r] = lastPlace[merges.get(r).right];
        }
        return gaps;
    }

    /** The leaves with each left branch first. */
    int[] leafOrder() {
        IntArrayList order = new IntArrayList();
        IntArrayList stack = IntArrayList.of(2 * leaves() - 2);
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            if (node < leaves()) {
                order.add(node);
            } else {
                stack.push(merges.get(node - leaves()).right);
                stack.push(merges.get(node - leaves()).left);
            }
        }
        return order.toIntArray();
    }
}
