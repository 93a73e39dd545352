package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.math.Subtask;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.linear.BlockRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A graph's leading eigenvectors, by randomised subspace iteration (Halko, Martinsson and Tropp, 2011). The columns are
 * not made orthogonal between the steps, so each task can take its own through all of them.
 */
@Internal
public final class Spectrum {
    private static final int MOST_DIMENSIONS = 320;
    private static final int SPARE_COLUMNS = 16;
    private static final int STEPS = 8;

    /** The products that share one pass over a matrix of sums. */
    private static final int AT_ONCE = 4;

    /** Added to every eigenvalue, so that the positive ones grow faster than the negative. */
    private static final float SHIFT = 0.15f;

    /** An eigenvector counts for its eigenvalue to this power. */
    private static final double EMPHASIS = 0.6;

    /** Some columns Y, by product, after the steps; and the graph's matrix times them. */
    @SuppressWarnings("ArrayRecordComponent") // A strip is never compared.
    public record Strip(int firstColumn, float[][] columns, float[][] images) implements Serializable {}

    private Spectrum() {}

    /** A multiple of four. */
    private static int dimensions(int products) {
        return Math.min(MOST_DIMENSIONS, Math.max(1, products / 16) * 4);
    }

    /** The random start goes by id, so that it stays the same as other products come and go. */
    public static Strip strip(Graph graph, List<String> ids, Subtask task) {
        int all = dimensions(graph.size()) + SPARE_COLUMNS;
        int first = all * task.index() / task.count();
        float[][] columns = new float[graph.size()][all * (task.index() + 1) / task.count() - first];
        for (int product = 0; product < columns.length; product++) {
            for (int c = 0; graph.isLinked(product) && c < columns[product].length; c++) {
                columns[product][c] =
                        HashCommon.murmurHash3((long) ids.get(product).hashCode() * 1024 + first + c + 1) < 0 ? -1 : 1;
            }
        }
        for (int step = 0; step < STEPS; step++) {
            columns = graph.times(columns, SHIFT);
        }
        return new Strip(first, columns, graph.times(columns, 0));
    }

    /** For each product a vector of length 1, leading dimensions first; or of zeros, if it has no link. */
    public static float[][] vectors(List<Strip> strips) {
        int products = strips.get(0).columns.length;
        float[][] columns = join(strips, Strip::columns);
        float[][] turn =
                turn(inner(columns, columns), inner(columns, join(strips, Strip::images)), dimensions(products));
        float[][] vectors = new float[products][dimensions(products)];
        for (int product = 0; product < products; product++) {
            Floats.addCombination(vectors[product], vectors[product].length, columns[product], turn);
            Floats.normalise(vectors[product]);
        }
        return vectors;
    }

    private static float[][] join(List<Strip> strips, Function<Strip, float[][]> part) {
        int products = strips.get(0).columns.length;
        float[][] whole = new float[products][dimensions(products) + SPARE_COLUMNS];
        for (Strip strip : strips) {
            for (int product = 0; product < products; product++) {
                float[] some = part.apply(strip)[product];
                System.arraycopy(some, 0, whole[product], strip.firstColumn, some.length);
            }
        }
        return whole;
    }

    /** X'Y. Half of it may be mirrored only if the two are the same, as whitening would magnify the rounding left. */
    private static RealMatrix inner(float[][] x, float[][] y) {
        int size = x[0].length;
        double[][] sums = new double[size][size];
        double[][] left = new double[AT_ONCE][size];
        double[][] right = new double[AT_ONCE][size];
        for (int first = 0; first < x.length; first += AT_ONCE) {
            widen(x, first, left);
            widen(y, first, right);
            for (int row = 0; row < size; row++) {
                addOuter(sums[row], x == y ? row + 1 : size, left, row, right);
            }
        }
        for (int row = 0; x == y && row < size; row++) {
            for (int column = 0; column < row; column++) {
                sums[column][row] = sums[row][column];
            }
        }
        return new BlockRealMatrix(sums);
    }

    /** Rows past the end are zeros. */
    private static void widen(float[][] rows, int first, double[][] wide) {
        for (int r = 0; r < AT_ONCE; r++) {
            float[] row = first + r < rows.length ? rows[first + r] : new float[wide[r].length];
            for (int c = 0; c < row.length; c++) {
                wide[r][c] = row[c];
            }
        }
    }

    private static void addOuter(double[] sum, int length, double[][] left, int row, double[][] right) {
        double a = left[0][row];
        double b = left[1][row];
        double c = left[2][row];
        double d = left[3][row];
        double[] t = right[0];
        double[] u = right[1];
        double[] v = right[2];
        double[] w = right[3];
        for (int i = 0; i < length; i++) {
            sum[i] = sum[i] + a * t[i] + b * u[i] + c * v[i] + d * w[i];
        }
    }

    /** The Rayleigh-Ritz step: what takes a row of Y to its place on the eigenvectors with positive eigenvalues. */
    private static float[][] turn(RealMatrix gram, RealMatrix projected, int dimensions) {
        int size = gram.getRowDimension();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        // The ridge silences directions that are only rounding, as when there are fewer products than columns.
        RealMatrix lower = new CholeskyDecomposition(
                        gram.add(identity.scalarMultiply(1e-11 * gram.getTrace() + 1e-30)), 1, 0)
                .getL();
        RealMatrix whiten = new BlockRealMatrix(
                new LUDecomposition(lower, 0).getSolver().getInverse().getData());
        RealMatrix small = whiten.multiply(projected).multiplyTransposed(whiten);
        // With 2 added no eigenvalue is near zero, where the solver's relative test of convergence could fail.
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(
                small.add(small.transpose()).scalarMultiply(0.5).add(identity.scalarMultiply(2)));
        RealMatrix directions =
                whiten.transposeMultiply(new BlockRealMatrix(eigen.getV().getData()));
        float[][] turn = new float[size][dimensions];
        for (int d = 0; d < dimensions; d++) {
            double eigenvalue = eigen.getEigenvalue(d) - 2;
            double scale = eigenvalue < 1e-4 ? 0 : StrictMath.pow(eigenvalue, EMPHASIS);
            for (int row = 0; row < size; row++) {
                turn[row][d] = (float) (scale * directions.getEntry(row, d));
            }
        }
        return turn;
    }
}
