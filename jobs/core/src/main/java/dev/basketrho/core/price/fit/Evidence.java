package dev.basketrho.core.price.fit;

import java.util.Arrays;

/**
 * A normal likelihood of some coefficients, in information form: its logarithm is {@code score . b - b' precision b / 2}.
 * Independent evidence adds up, and a coefficient that the data says nothing about simply has the precision 0.
 *
 * @param rows the precision matrix, with the score as one more column
 */
@SuppressWarnings("ArrayRecordComponent") // Evidence is never compared.
record Evidence(double[][] rows) {
    static Evidence none(int size) {
        return new Evidence(new double[size][size + 1]);
    }

    /** Returns the prior belief that the coefficients are 0, with these standard deviations. */
    static Evidence prior(double[] deviations) {
        Evidence prior = none(deviations.length);
        for (int at = 0; at < deviations.length; at++) {
            prior.rows[at][at] = 1 / (deviations[at] * deviations[at]);
        }
        return prior;
    }

    int size() {
        return rows.length;
    }

    /** Adds other evidence times a factor, so -1 takes it out again. */
    Evidence plus(Evidence other, double factor) {
        Evidence sum = none(size());
        for (int row = 0; row < size(); row++) {
            for (int column = 0; column <= size(); column++) {
                sum.rows[row][column] = rows[row][column] + factor * other.rows[row][column];
            }
        }
        return sum;
    }

    /** Returns what this says about other coefficients, which differ from these by independent errors of these standard deviations. */
    Evidence withScatter(double[] deviations) {
        int size = size();
        Evidence joint = none(2 * size);
        for (int row = 0; row < size; row++) {
            double link = 1 / (deviations[row] * deviations[row]);
            System.arraycopy(rows[row], 0, joint.rows[row], 0, size);
            joint.rows[row][2 * size] = rows[row][size];
            joint.rows[row][row] += link;
            joint.rows[row][size + row] = -link;
            joint.rows[size + row][row] = -link;
            joint.rows[size + row][size + row] = link;
        }
        return joint.eliminate(size);
    }

    /**
     * Integrates out the first coefficients by Gaussian elimination, and returns the evidence about the rest. It changes this
     * evidence in place, after which only {@link #backSubstitute} may be used on it.
     */
    Evidence eliminate(int first) {
        for (int pivot = 0; pivot < first; pivot++) {
            for (int row = pivot + 1; row < size(); row++) {
                double factor = rows[row][pivot] / rows[pivot][pivot];
                for (int column = pivot; factor != 0 && column <= size(); column++) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }
        return new Evidence(Arrays.stream(rows, first, size())
                .map(row -> Arrays.copyOfRange(row, first, row.length))
                .toArray(double[][]::new));
    }

    /** Returns all the coefficients: the likeliest values of the eliminated ones, followed by the given values of the rest. */
    double[] backSubstitute(double[] rest) {
        double[] all = new double[size()];
        System.arraycopy(rest, 0, all, size() - rest.length, rest.length);
        for (int row = size() - rest.length - 1; row >= 0; row--) {
            double score = rows[row][size()];
            for (int column = row + 1; column < size(); column++) {
                score -= rows[row][column] * all[column];
            }
            all[row] = score / rows[row][row];
        }
        return all;
    }

    /** Returns the likeliest coefficients. Like {@link #variance}, it needs evidence about each of them. */
    double[] mean() {
        Evidence copy = plus(this, 0);
        copy.eliminate(size());
        return copy.backSubstitute(new double[0]);
    }

    double variance(int coefficient) {
        Evidence unit = plus(this, 0);
        for (int row = 0; row < size(); row++) {
            unit.rows[row][size()] = row == coefficient ? 1 : 0;
        }
        return unit.mean()[coefficient];
    }
}
