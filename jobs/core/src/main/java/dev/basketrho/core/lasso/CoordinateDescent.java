package dev.basketrho.core.lasso;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Minimises a quadratic plus lambda sum |b_j|. Each solution is the warm start for the next lambda. */
final class CoordinateDescent {
    private static final int MOST_SWEEPS = 200;

    /** The optimality conditions must hold to this fraction of lambda. */
    private static final double TOLERANCE = 1e-7;

    /** A coefficient this small a fraction of lambda has a sign, and no effect. */
    private static final double A_START = 1e-12;

    final double[] beta;

    private final Quadratic problem;
    private final Support support;
    private final double[] gradient;
    private final double rounding;

    /** The last two lambdas, and the gradient at the earlier. */
    private double lastLambda = Double.NaN;

    private double lambdaBefore = Double.NaN;
    private final double[] gradientBefore;

    CoordinateDescent(Quadratic problem) {
        this.problem = problem;
        beta = new double[problem.linear().length];
        gradient = new double[beta.length];
        gradientBefore = new double[beta.length];
        support = new Support(problem, beta);
        rounding = 1e-13 * problem.largestLambda();
    }

    /** Returns whether the solution is optimal, by a check of every coordinate from scratch. */
    boolean solve(double lambda) {
        return sweepUntilOptimal(lambda, () -> support.computeGradient(gradient));
    }

    /** Solves for a lambda on the way to another. It is quicker, as it takes the non-zero coefficients to be optimal. */
    void pass(double lambda) {
        sweepUntilOptimal(lambda, () -> support.inferGradient(gradient, lambda));
    }

    private boolean sweepUntilOptimal(double lambda, Runnable updateGradient) {
        anticipate(lambda);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            support.minimise(lambda);
            updateGradient.run();
            IntArrayList screened = notOptimal(lambda);
            if (screened.isEmpty()) {
                return true;
            }
            descend(screened.toIntArray(), lambda);
        }
        return false;
    }

    /** The gradient is nearly linear in lambda. Starting those that it will let in spares most second sweeps. */
    private void anticipate(double lambda) {
        double ahead = (lambda - lastLambda) / (lastLambda - lambdaBefore);
        for (int j = 0; j < beta.length; j++) {
            double expected = gradient[j] + ahead * (gradient[j] - gradientBefore[j]);
            if (Math.abs(expected) > lambda && beta[j] == 0) {
                beta[j] = Math.copySign(A_START * lambda, expected);
            }
        }
        System.arraycopy(gradient, 0, gradientBefore, 0, gradient.length);
        lambdaBefore = lastLambda;
        lastLambda = lambda;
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

    /** Takes each of some coordinates to its own minimum in turn. It updates the gradient only for those that are still to come. */
    private void descend(int[] coordinates, double lambda) {
        double[] cells = new double[coordinates.length];
        for (int at = coordinates.length - 1; at >= 0; at--) {
            int j = coordinates[at];
            problem.rows().cells(j, coordinates, at + 1, cells);
            double pull = gradient[j] + cells[at] * beta[j];
            double best = Math.abs(pull) <= lambda ? 0 : (pull - Math.copySign(lambda, pull)) / cells[at];
            for (int other = 0; other <= at; other++) {
                gradient[coordinates[other]] += (beta[j] - best) * cells[other];
            }
            beta[j] = best;
        }
    }
}
