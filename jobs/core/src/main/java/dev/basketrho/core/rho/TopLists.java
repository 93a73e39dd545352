package dev.basketrho.core.rho;

import dev.basketrho.core.feed.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The k best so far by one score, for each column of a panel, in flat arrays. */
final class TopLists {
    /** Offers wait unsorted in these places beyond k, as sorting each one in would fetch its list from memory. */
    private static final int SPARE = 16;

    /** For each column, the score below which nothing is wanted. */
    final double[] floors;

    private final CountMatrix matrix;
    private final int k;
    private final int room;
    private final double least;
    private final int[] sizes;
    private final double[] scores;

    /** Beside each score, the other product's row and then the baskets that the two share. */
    private final long[] pairs;

    /** @param least the lowest score that belongs on a list at all */
    TopLists(CountMatrix matrix, int columns, int k, double least) {
        this.matrix = matrix;
        this.k = k;
        this.least = least;
        room = k + SPARE;
        floors = new double[columns];
        sizes = new int[columns];
        scores = new double[columns * room];
        pairs = new long[columns * room];
    }

    /** Empties a column's list. A floor above the least score is a guess, which {@link #isSure} checks afterwards. */
    void reset(int column, double floor) {
        sizes[column] = 0;
        floors[column] = Math.max(least, floor);
    }

    /** Whether the floor has kept nothing off the list that belongs on it. */
    boolean isSure(int column) {
        return sizes[column] == k || floors[column] == least;
    }

    /** Makes a column deaf to further offers. */
    void seal(int column) {
        floors[column] = Double.POSITIVE_INFINITY;
    }

    /** The last score of a full list; otherwise the least. */
    double lastScore(int column) {
        return sizes[column] == k ? scores[column * room + k - 1] : least;
    }

    void offer(int column, double score, Product other, int both) {
        if (score < floors[column]) {
            return;
        }
        int at = column * room + sizes[column]++;
        scores[at] = score;
        pairs[at] = (long) other.row << Integer.SIZE | both;
        if (sizes[column] == room) {
            settle(column);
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

    Ranking ranking(int column) {
        String[] ids = new String[sizes[column]];
        Arrays.setAll(ids, rank -> otherOf(pairs[column * room + rank]).id);
        return new Ranking(ids, Arrays.copyOfRange(scores, column * room, column * room + ids.length));
    }

    /** For lists whose score is rho. */
    List<Neighbour> neighbours(Product product, RhoView view) {
        int first = product.column * room;
        List<Neighbour> neighbours = new ArrayList<>(sizes[product.column] + 2);
        for (int at = first; at < first + sizes[product.column]; at++) {
            neighbours.add(view.describe(product, otherOf(pairs[at]), scores[at], (int) pairs[at]));
        }
        return neighbours;
    }
}
