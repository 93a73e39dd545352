package dev.basketrho.core.lasso;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The non-zero coefficients, and the exact minimum over them while each keeps its sign. Coordinate descent alone
 * crawls when prices are nearly collinear, as they always are in the literal form.
 */
final class Support {
    private final Quadratic problem;
    private final double[] beta;
    private final IntArrayList members = new IntArrayList();
    /** The sign that each member came with; 0 for the others. */
    private final double[] signs;

    private final Cholesky factor;

    /** Works on {@code beta} in place. */
    Support(Quadratic problem, double[] beta) {
        this.problem = problem;
        this.beta = beta;
        signs = new double[beta.length];
        factor = new Cholesky(beta.length);
    }

    /** Walks towards the minimum, dropping each coefficient that reaches zero on the way. */
    void minimise(double lambda) {
        dropZeros();
        for (int j = 0; j < beta.length; j++) {
            while (beta[j] != 0 && signs[j] == 0) {
                admit(j);
            }
        }
        boolean arrived = false;
        while (!arrived) {
            double[] step = factor.solve(lambda);
            for (int i = 0; i < step.length; i++) {
                step[i] -= beta[members.getInt(i)];
            }
            arrived = advance(step, 1) == 1;
        }
    }

    /** Sets the negative gradient, c - Q beta, from scratch. */
    void computeGradient(double[] gradient) {
        double[] weights = new double[members.size()];
        double[][] columns = new double[members.size()][];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = -beta[members.getInt(i)];
            columns[i] = problem.column(members.getInt(i));
        }
        System.arraycopy(problem.linear, 0, gradient, 0, gradient.length);
        Vectors.addCombination(gradient, weights, columns, weights.length);
    }

    /**
     * Adds j; or, if it depends on the members, trades it against them. That leaves the fit as it is, so the trade goes
     * the way that lowers the penalty, until j or a member is zero.
     */
    private void admit(int j) {
        double[] column = problem.column(j);
        double[] cells = new double[members.size()];
        Arrays.setAll(cells, i -> column[members.getInt(i)]);
        double sign = Math.signum(beta[j]);
        double[] weights = factor.append(cells, column[j], problem.linear[j], sign);
        if (weights == null) {
            members.add(j);
            signs[j] = sign;
            return;
        }
        double saved = 0;
        for (int i = 0; i < cells.length; i++) {
            saved += sign * weights[i] * Math.signum(beta[members.getInt(i)]);
        }
        boolean grow = saved > 1 + 1e-9;
        double direction = grow ? sign : -sign;
        Arrays.setAll(cells, i -> -direction * weights[i]);
        beta[j] += direction * advance(cells, grow ? Double.MAX_VALUE : Math.abs(beta[j]));
    }

    /** Moves the members along a step, by at most {@code limit} times it and never past a zero. Returns how far. */
    private double advance(double[] step, double limit) {
        double distance = limit;
        int blocking = -1;
        for (int i = 0; i < step.length; i++) {
            double toZero = -beta[members.getInt(i)] / step[i];
            if (toZero > 0 && toZero < distance) {
                distance = toZero;
                blocking = i;
            }
        }
        for (int i = 0; i < step.length; i++) {
            int j = members.getInt(i);
            beta[j] = i == blocking ? 0 : beta[j] + distance * step[i];
        }
        dropZeros();
        return distance;
    }

    /** Also drops a member that coordinate descent has taken across zero, to be admitted anew. */
    private void dropZeros() {
        for (int i = members.size() - 1; i >= 0; i--) {
            if (beta[members.getInt(i)] * signs[members.getInt(i)] <= 0) {
                signs[members.removeInt(i)] = 0;
                factor.remove(i);
            }
        }
    }
}
