package dev.basketrho.core.lasso;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Minimises a quadratic plus lambda sum |b_j|. Each solution is the warm start for the next lambda. */
final class CoordinateDescent {
    private static final int MOST_SWEEPS = 200;

    /** The optimality conditions must hold to this share of lambda. */
    private static final double TOLERANCE = 1e-7;

    final double[] beta;

    private final Quadratic problem;
    private final Support support;
    private final double[] gradient;
    private final double rounding;

    CoordinateDescent(Quadratic problem) {
        this.problem = problem;
        beta = new double[problem.linear.length];
        gradient = new double[beta.length];
        support = new Support(problem, beta);
        rounding = 1e-13 * problem.largestLambda();
    }

    /** Returns whether the solution is optimal. */
    boolean solve(double lambda) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            support.minimise(lambda);
            support.computeGradient(gradient);
            IntArrayList screened = notOptimal(lambda);
            if (screened.isEmpty()) {
                return true;
            }
            screened.forEach(j -> descend(j, lambda));
        }
        return false;
    }

    /** The optimality check is also the screening: a sweep visits only the coordinates that fail it. */
    private IntArrayList notOptimal(double lambda) {
        double allowed = TOLERANCE * lambda + rounding;
        IntArrayList failing = new IntArrayList();
        for (int j = 0; j < beta.length; j++) {
            double miss = beta[j] == 0
                    ? Math.abs(gradient[j]) - lambda
                    : Math.abs(gradient[j] - Math.copySign(lambda, beta[j]));
            if (miss > allowed || Double.isNaN(miss)) {
                failing.add(j);
            }
        }
        return failing;
    }

    private void descend(int j, double lambda) {
        double[] column = problem.column(j);
        double pull = gradient[j] + column[j] * beta[j];
        double best = Math.abs(pull) <= lambda ? 0 : (pull - Math.copySign(lambda, pull)) / column[j];
        Vectors.addScaled(gradient, beta[j] - best, column, gradient.length);
        beta[j] = best;
    }
}
