package dev.basketrho.core.lasso;

import java.util.Arrays;

/**
 * The non-zero coefficients, and the exact minimum over them while each keeps its sign. Coordinate descent alone
 * crawls when prices are nearly collinear, as they always are in the literal form.
 */
final class Support {
    private final Quadratic problem;
    private final double[] beta;
    private final Cholesky factor;

    /** The numbers of the members, in the order of the factor. */
    private final int[] members;

    private int size;

    /** The sign that each member came with; 0 for the others. */
    private final double[] signs;

    /** A value for each member. */
    private final double[] scratch;

    /** Works on {@code beta} in place. */
    Support(Quadratic problem, double[] beta) {
        this.problem = problem;
        this.beta = beta;
        factor = new Cholesky(beta.length);
        members = new int[beta.length];
        signs = new double[beta.length];
        scratch = new double[beta.length];
    }

    /** Walks towards the minimum, dropping each coefficient that reaches zero on the way. */
    void minimise(double lambda) {
        dropZeros();
        for (int j = 0; j < beta.length; j++) {
            while (signs[j] == 0 && beta[j] != 0) {
                admit(j);
            }
        }
        for (factor.solve(lambda, scratch); !keepsSigns(scratch); factor.solve(lambda, scratch)) {
            for (int i = 0; i < size; i++) {
                scratch[i] -= beta[members[i]];
            }
            if (advance(scratch, 1) == 1) {
                return;
            }
        }
        for (int i = 0; i < size; i++) {
            beta[members[i]] = scratch[i];
        }
    }

    private boolean keepsSigns(double[] values) {
        for (int i = 0; i < size; i++) {
            if (values[i] * signs[members[i]] <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Sets the negative gradient just after {@link #minimise}, which settles it for the members. That helps when most are. */
    void inferGradient(double[] gradient, double lambda) {
        if (2 * (beta.length - size) >= size) {
            computeGradient(gradient);
            return;
        }
        for (int i = 0; i < size; i++) {
            gradient[members[i]] = signs[members[i]] * lambda;
        }
        problem.rows().gradientOfZeros(problem.linear(), beta, members, size, gradient);
    }

    /** Sets the negative gradient, c - Q beta, from scratch. */
    void computeGradient(double[] gradient) {
        problem.rows().gradient(problem.linear(), beta, members, size, gradient);
    }

    /**
     * Adds j; or, if it depends on the members, trades it against them. That leaves the fit as it is, so the trade goes
     * the way that lowers the penalty, until j or a member is zero.
     */
    private void admit(int j) {
        double[] cells = new double[size + 1];
        members[size] = j;
        problem.rows().cells(j, members, size + 1, cells);
        double sign = Math.signum(beta[j]);
        if (factor.append(cells, problem.linear()[j], sign)) {
            size++;
            signs[j] = sign;
            return;
        }
        double saved = 0;
        for (int i = 0; i < size; i++) {
            saved += sign * cells[i] * signs[members[i]];
        }
        boolean grow = saved > 1 + 1e-9;
        double direction = grow ? sign : -sign;
        Arrays.setAll(cells, i -> -direction * cells[i]);
        beta[j] += direction * advance(cells, grow ? Double.MAX_VALUE : Math.abs(beta[j]));
    }

    /** Moves the members along a step, by at most {@code limit} times it and never past a zero. Returns how far. */
    private double advance(double[] step, double limit) {
        double distance = limit;
        int blocking = -1;
        for (int i = 0; i < size; i++) {
            double now = beta[members[i]];
            if (Math.abs(now) < -distance * step[i] * signs[members[i]]) {
                distance = -now / step[i];
                blocking = i;
            }
        }
        for (int i = 0; i < size; i++) {
            beta[members[i]] += distance * step[i];
        }
        if (blocking >= 0) {
            beta[members[blocking]] = 0;
        }
        dropZeros();
        return distance;
    }

    /** Also drops a member that coordinate descent has taken across zero, to be admitted anew. */
    private void dropZeros() {
        for (int i = size - 1; i >= 0; i--) {
            if (beta[members[i]] * signs[members[i]] <= 0) {
                signs[members[i]] = 0;
                size--;
                System.arraycopy(members, i + 1, members, i, size - i);
                factor.remove(i);
            }
        }
    }
}
