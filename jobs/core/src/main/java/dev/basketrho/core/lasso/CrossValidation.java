package dev.basketrho.core.lasso;

import java.util.Comparator;
import java.util.List;

/**
 * Finds the lambda with the lowest held-out error without fitting every fold at every lambda. No fold's error is negative,
 * so a lambda is out once some of its folds add up to more than all of another's. That spares most work at the small
 * lambdas, which overfit and cost the most, and never changes the choice.
 */
final class CrossValidation {

    /** All folds go on together, by so many lambdas at a time, until the best lies at least that far behind. */
    private static final int STRIDE = 6;

    private final double[] lambdas;
    private final double[] errors;
    private final List<Fold> folds;

    private final class Fold {
        final Training.Response training;
        final CoordinateDescent descent;
        int done;
        double lastError;

        Fold(Training.Response training) {
            this.training = training;
            descent = new CoordinateDescent(training.problem);
        }

        void fitUpTo(int end) {
            for (; done < end; done++) {
                descent.pass(lambdas[done]);
                lastError = training.heldOutSquares();
                errors[done] += lastError;
            }
        }
    }

    /** The lambdas must fall. */
    CrossValidation(Design design, double[] y, double[] lambdas) {
        this.lambdas = lambdas;
        errors = new double[lambdas.length];
        folds = design.folds().stream().map(fold -> new Fold(fold.against(y))).toList();
    }

    /** The earlier on a tie. */
    int bestStep() {
        int whole = 0;
        while (whole < lambdas.length && bestBefore(whole) >= whole - STRIDE) {
            whole = Math.min(lambdas.length, whole + STRIDE);
            for (Fold fold : folds) {
                fold.fitUpTo(whole);
            }
        }
        double toBeat = errors[bestBefore(whole)];
        int end = lambdas.length;
        // The folds that fit worst rule out most.
        for (Fold fold : folds.stream()
                .sorted(Comparator.comparingDouble(each -> -each.lastError))
                .toList()) {
            while (end > whole && errors[end - 1] >= toBeat) {
                end--;
            }
            fold.fitUpTo(end);
        }
        return bestBefore(end);
    }

    private int bestBefore(int end) {
        int best = 0;
        for (int step = 1; step < end; step++) {
            best = errors[step] < errors[best] ? step : best;
        }
        return best;
    }
}
