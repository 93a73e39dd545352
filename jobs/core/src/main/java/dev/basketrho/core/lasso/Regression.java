package dev.basketrho.core.lasso;

import dev.basketrho.core.Internal;
import java.util.Arrays;

/** One response against its predictors. Constant and collinear predictors, and more of them than rows, are all fine. */
@Internal
public final class Regression {

    private static final int LAMBDAS = 100;
    private static final double WARM_START_STEP = 0.8;

    private final Design design;
    private final double[] y;
    private final double[][] x;

    /** {@code x} has a row for each observation. Cross-validation needs at least ten. */
    public Regression(double[][] x, double[] y, LassoForm form) {
        this(x, new Design(x, form), y);
    }

    private Regression(double[][] x, Design design, double[] y) {
        this.x = x;
        this.design = design;
        this.y = y.clone();
    }

    /**
     * Returns the regression of another response, which has a value for each of some rows. The two share their work, so they must
     * stay on one thread.
     *
     * @param rows in ascending order
     */
    public Regression withResponse(int[] rows, double[] other) {
        double[][] chosen = Arrays.stream(rows).mapToObj(r -> x[r]).toArray(double[][]::new);
        return new Regression(chosen, rows.length == x.length ? design : design.subset(rows, chosen), other);
    }

    /**
     * The lambda with the lowest held-out error, the larger on a tie. Row r is in fold r mod 10. NaN if there is nothing
     * to choose, because every lambda gives the same fit.
     */
    public double crossValidate() {
        double largest = design.allRows().against(y).problem.largestLambda();
        if (largest == 0) {
            return Double.NaN;
        }
        double range = design.rows.length > design.predictors ? 1e-4 : 1e-2;
        double[] lambdas = new double[LAMBDAS];
        Arrays.setAll(lambdas, step -> largest * Math.pow(range, step / (LAMBDAS - 1.0)));
        return lambdas[new CrossValidation(design, y, lambdas).bestStep()];
    }

    /** Lambda must be positive. */
    public LassoFit fit(double lambda) {
        Training.Response training = design.allRows().against(y);
        CoordinateDescent descent = new CoordinateDescent(training.problem);
        for (double above = WARM_START_STEP * training.problem.largestLambda();
                above > lambda;
                above *= WARM_START_STEP) {
            descent.pass(above);
        }
        boolean converged = descent.solve(lambda);
        return training.toFit(descent.beta, converged);
    }
}
