package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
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
 * Gives each node of a graph a vector, so that nodes with the same neighbours get similar vectors. These are the
 * graph's leading eigenvectors, found by randomised subspace iteration (Halko, Martinsson and Tropp, 2011). The columns
 * are not orthogonalised between iterations, so each subtask can iterate its own columns alone.
 */
@Internal
public final class SpectralEmbedding {
    private static final int MAX_DIMENSIONS = 400;
    private static final int OVERSAMPLING = 16;
    private static final int ITERATIONS = 8;

    /** The number of rows whose outer products are added up in one pass. */
    private static final int ROWS_PER_PASS = 4;

    /** Added to every eigenvalue, so that the positive ones grow faster than the negative. */
    private static final float SHIFT = 0.15f;

    /** Each eigenvector is weighted by its eigenvalue to this power. */
    private static final double EIGENVALUE_EXPONENT = 0.6;

    /** One subtask's columns Y after the iterations, and their images under the graph's matrix, by node. */
    @SuppressWarnings("ArrayRecordComponent") // A block is never compared.
    public record ColumnBlock(int firstColumn, float[][] columns, float[][] images) implements Serializable {}

    private SpectralEmbedding() {}

    /** Returns the usual length of the vectors, which is one for every four nodes, up to a limit. */
    public static int dimensionsFor(int nodes) {
        return Math.min(MAX_DIMENSIONS, Math.max(1, nodes / 16) * 4);
    }

    /**
     * Iterates a subtask's columns. A node's random start depends on its id alone, and not on which others exist.
     *
     * @param dimensions the length of the vectors, which must be a multiple of four
     */
    public static ColumnBlock iterate(NormalizedGraph graph, List<String> ids, int dimensions, Subtask task) {
        int all = dimensions + OVERSAMPLING;
        int first = all * task.index() / task.count();
        float[][] columns = new float[graph.size()][all * (task.index() + 1) / task.count() - first];
        for (int node = 0; node < columns.length; node++) {
            for (int c = 0; graph.hasEdges(node) && c < columns[node].length; c++) {
                columns[node][c] =
                        HashCommon.murmurHash3((long) ids.get(node).hashCode() * 1024 + first + c + 1) < 0 ? -1 : 1;
            }
        }
        for (int step = 0; step < ITERATIONS; step++) {
            columns = graph.times(columns, SHIFT);
        }
        return new ColumnBlock(first, columns, graph.times(columns, 0));
    }

    /** Combines all blocks into a unit vector for each node, leading dimensions first. An isolated node gets zeros. */
    public static float[][] finish(List<ColumnBlock> blocks) {
        int nodes = blocks.get(0).columns.length;
        float[][] columns = join(blocks, ColumnBlock::columns);
        int dimensions = columns[0].length - OVERSAMPLING;
        float[][] rotation = rayleighRitz(
                innerProducts(columns, columns), innerProducts(columns, join(blocks, ColumnBlock::images)), dimensions);
        float[][] vectors = new float[nodes][dimensions];
        for (int node = 0; node < nodes; node++) {
            FloatVectors.addCombination(vectors[node], vectors[node].length, columns[node], rotation);
            FloatVectors.normalise(vectors[node]);
        }
        return vectors;
    }

    private static float[][] join(List<ColumnBlock> blocks, Function<ColumnBlock, float[][]> part) {
        int nodes = blocks.get(0).columns.length;
        float[][] whole = new float[nodes]
                [blocks.stream().mapToInt(block -> block.columns[0].length).sum()];
        for (ColumnBlock block : blocks) {
            for (int node = 0; node < nodes; node++) {
                float[] some = part.apply(block)[node];
                System.arraycopy(some, 0, whole[node], block.firstColumn, some.length);
            }
        }
        return whole;
    }

    /** Computes X'Y. Half of it is mirrored only if X is Y, because whitening would magnify the rounding otherwise. */
    private static RealMatrix innerProducts(float[][] x, float[][] y) {
        int size = x[0].length;
        double[][] sums = new double[size][size];
        double[][] left = new double[ROWS_PER_PASS][size];
        double[][] right = new double[ROWS_PER_PASS][size];
        for (int first = 0; first < x.length; first += ROWS_PER_PASS) {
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

    /** Copies some rows to double precision. Rows past the end are zeros. */
    private static void widen(float[][] rows, int first, double[][] wide) {
        for (int r = 0; r < ROWS_PER_PASS; r++) {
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

    /** The matrix that takes a row of Y to its coordinates on the eigenvectors with positive eigenvalues. */
    private static float[][] rayleighRitz(RealMatrix gram, RealMatrix projected, int dimensions) {
        int size = gram.getRowDimension();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        // The ridge suppresses directions that are only rounding error, as in a graph with few nodes.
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
        float[][] rotation = new float[size][dimensions];
        for (int d = 0; d < dimensions; d++) {
            double eigenvalue = eigen.getEigenvalue(d) - 2;
            double scale = eigenvalue < 1e-4 ? 0 : StrictMath.pow(eigenvalue, EIGENVALUE_EXPONENT);
            for (int row = 0; row < size; row++) {
                rotation[row][d] = (float) (scale * directions.getEntry(row, d));
            }
        }
        return rotation;
    }
}
