package dev.basketrho.core.rho;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The k highest rhos so far, for each column of a panel, in flat arrays. */
final class TopLists {
    /** Offers wait unsorted in these places beyond k, as sorting each one in would fetch its list from memory. */
    private static final int SPARE = 16;

    private static final double LEAST = -1;

    /** For each column, the score below which nothing is wanted. */
    final double[] floors;

    private final CountMatrix matrix;
    private final int k;
    private final int room;

    private final int[] sizes;
    private final double[] scores;

    /** Beside each score, the other product's row and then the baskets that the two share. */
    private final long[] pairs;

    TopLists(CountMatrix matrix, int columns, int k) {
        this.matrix = matrix;
        this.k = k;

        room = k + SPARE;
        floors = new double[columns];
        sizes = new int[columns];
        scores = new double[columns * room];
        pairs = new long[columns * room];
    }

    /** Empties a column's list. No score under the floor is taken. */
    void reset(int column, double floor) {
        sizes[column] = 0;
        floors[column] = Math.max(LEAST, floor);
    }

    /** The products of a full list; otherwise none. */
    Product[] fullList(int column) {
        Product[] list = new Product[sizes[column] == k ? k : 0];
        Arrays.setAll(list, rank -> otherOf(pairs[column * room + rank]));
        return list;
    }

    void offer(int column, double score, Product other, int both) {
        if (score < floors[column]) {
            return;
        }
        synchronized (this) {
            int at = column * room + sizes[column]++;
            scores[at] = score;
            pairs[at] = (long) other.row << Integer.SIZE | both;
            if (sizes[column] == room) {
                settle(column);
            }
        }
    }

    /** Puts a column's offers in order, and keeps the first k. Call this before reading it. */
    void settle(int column) {
        int first = column * room;
        for (int next = first + 1; next < first + sizes[column]; next++) {
            double score = scores[next];
            long pair = pairs[next];
            int at = next;
            for (; at > first && precedes(score, pair, at - 1); at--) {
                scores[at] = scores[at - 1];
                pairs[at] = pairs[at - 1];
            }
            scores[at] = score;
            pairs[at] = pair;
        }
        if (sizes[column] >= k) {
            sizes[column] = k;
            floors[column] = scores[first + k - 1];
        }
    }

    private boolean precedes(double score, long pair, int place) {
        return score > scores[place]
                || (score == scores[place] && otherOf(pair).id.compareTo(otherOf(pairs[place]).id) < 0);
    }

    private Product otherOf(long pair) {
        return matrix.inRow((int) (pair >> Integer.SIZE));
    }

    List<Neighbour> neighbours(Product product, RhoView view) {
        int first = product.column * room;
        List<Neighbour> neighbours = new ArrayList<>(sizes[product.column] + 2);
        for (int at = first; at < first + sizes[product.column]; at++) {
            neighbours.add(view.describe(product, otherOf(pairs[at]), scores[at], (int) pairs[at]));
        }
        return neighbours;
    }
}
