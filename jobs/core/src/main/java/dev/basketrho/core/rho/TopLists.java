package dev.basketrho.core.rho;

import dev.basketrho.core.feed.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The k best so far by one score, for each column of a panel, in flat arrays. */
final class TopLists {
    /** For each column, the score below which nothing is wanted. */
    final double[] floors;

    private final CountMatrix matrix;
    private final int k;
    private final double least;
    private final int[] sizes;
    private final double[] scores;
    private final int[] rows;
    private final int[] boths;

    /** @param least the lowest score that belongs on a list at all */
    TopLists(CountMatrix matrix, int columns, int k, double least) {
        this.matrix = matrix;
        this.k = k;
        this.least = least;
        floors = new double[columns];
        sizes = new int[columns];
        scores = new double[columns * k];
        rows = new int[columns * k];
        boths = new int[columns * k];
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
        return sizes[column] == k ? scores[column * k + k - 1] : least;
    }

    void offer(int column, double score, Product other, int both) {
        if (score < floors[column]) {
            return;
        }
        int first = column * k;
        int at = first + sizes[column];
        if (sizes[column] < k) {
            sizes[column]++;
        } else if (!precedes(score, other, --at)) {
            return;
        }
        for (; at > first && precedes(score, other, at - 1); at--) {
            scores[at] = scores[at - 1];
            rows[at] = rows[at - 1];
            boths[at] = boths[at - 1];
        }
        scores[at] = score;
        rows[at] = other.row;
        boths[at] = both;
        if (sizes[column] == k) {
            floors[column] = scores[first + k - 1];
        }
    }

    private boolean precedes(double score, Product other, int place) {
        return score > scores[place]
                || (score == scores[place] && other.id.compareTo(matrix.inRow(rows[place]).id) < 0);
    }

    Ranking ranking(int column) {
        String[] ids = new String[sizes[column]];
        Arrays.setAll(ids, rank -> matrix.inRow(rows[column * k + rank]).id);
        return new Ranking(ids, Arrays.copyOfRange(scores, column * k, column * k + ids.length));
    }

    /** For lists whose score is rho. */
    List<Neighbour> neighbours(Product product, RhoView view) {
        int first = product.column * k;
        List<Neighbour> neighbours = new ArrayList<>(sizes[product.column] + 2);
        for (int at = first; at < first + sizes[product.column]; at++) {
            neighbours.add(view.describe(product, matrix.inRow(rows[at]), scores[at], boths[at]));
        }
        return neighbours;
    }
}
