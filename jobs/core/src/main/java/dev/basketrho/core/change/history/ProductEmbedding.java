package dev.basketrho.core.change.history;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Gives each product a short vector, so that products with similar companions have similar vectors. Companions that are
 * each too rare to count then add up by kind.
 *
 * <p>The dimensions are the leading eigenvectors of R, the pairs' excess over chance: {@code R_ij = (w_ij - c_i c_j /
 * sum c) / (s_i s_j)}. Here w counts a basket of n products as {@code 1 / sqrt(n - 1)}, c has its row sums, and {@code
 * s_i} is the root of {@code c_i}, smoothed. R is never formed: one subspace iteration is one pass over the baskets.
 */
@Internal
public final class ProductEmbedding {
    public static final int DIMENSIONS = 16;

    private static final int MIN_BASKETS = 10;
    private static final double SMOOTHING = 0.1;

    /** The products that have a row in R, and the row of each product, or -1. */
    private final int[] embedded;

    private final int[] rowOf;

    /** The rows of the products in each basket that has two or more of them, one basket after another. */
    private final IntArrayList members = new IntArrayList();

    private final IntArrayList ends = new IntArrayList();
    private final double[] rowSums;
    private final double[] diagonal;
    private final double[] scale;

    private ProductEmbedding(List<byte[]> samples, int[] baskets) {
        embedded = IntStream.range(0, baskets.length)
                .filter(product -> baskets[product] >= MIN_BASKETS)
                .toArray();
        rowOf = new int[baskets.length];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < embedded.length; row++) {
            rowOf[embedded[row]] = row;
        }
        rowSums = new double[embedded.length];
        diagonal = new double[embedded.length];
        samples.forEach(this::addBaskets);
        double typical = Arrays.stream(rowSums).map(c -> c * c).sum()
                / Math.max(1, Arrays.stream(rowSums).sum());
        scale = Arrays.stream(rowSums)
                .map(c -> c == 0 ? 0 : 1 / Math.sqrt(c + SMOOTHING * typical))
                .toArray();
    }

    /** Returns all the vectors in one array, with zeros for rare products. It iterates on from the earlier vectors. */
    static float[] fit(List<TimeStep> steps, int products, float[] earlier, int iterations) {
        List<byte[]> samples = steps.stream().map(TimeStep::sample).toList();
        int[] baskets = new int[products];
        for (byte[] sample : samples) {
            for (BasketCursor basket = new BasketCursor(sample); basket.next(); ) {
                for (int i = 0; i < basket.size; i++) {
                    baskets[basket.products[i]]++;
                }
            }
        }
        return new ProductEmbedding(samples, baskets).iterate(earlier, iterations);
    }

    private void addBaskets(byte[] sample) {
        for (BasketCursor basket = new BasketCursor(sample); basket.next(); ) {
            int start = members.size();
            for (int i = 0; i < basket.size; i++) {
                if (rowOf[basket.products[i]] >= 0) {
                    members.add(rowOf[basket.products[i]]);
                }
            }
            int others = members.size() - start - 1;
            if (others < 1) {
                members.size(start);
                continue;
            }
            ends.add(members.size());
            double root = Math.sqrt(others);
            for (int at = start; at < members.size(); at++) {
                rowSums[members.getInt(at)] += root;
                diagonal[members.getInt(at)] += 1 / root;
            }
        }
    }

    private float[] iterate(float[] earlier, int iterations) {
        double[][] columns = new double[DIMENSIONS][embedded.length];
        for (int d = 0; d < DIMENSIONS; d++) {
            for (int row = 0; row < embedded.length; row++) {
                int at = embedded[row] * DIMENSIONS + d;
                // The noise starts the iteration, and revives a dimension that had nothing to describe.
                columns[d][row] = (at < earlier.length && scale[row] > 0 ? earlier[at] / scale[row] : 0)
                        + 1e-15 * HashCommon.murmurHash3(at + 1);
            }
        }
        double[] lengths = Vectors.orthonormalise(columns);
        for (int iteration = 0; iteration < iterations; iteration++) {
            columns = multiply(columns);
            lengths = Vectors.orthonormalise(columns);
        }
        float[] vectors = new float[rowOf.length * DIMENSIONS];
        for (int d = 0; d < DIMENSIONS; d++) {
            double weight = Math.sqrt(lengths[d]);
            for (int row = 0; row < embedded.length; row++) {
                vectors[embedded[row] * DIMENSIONS + d] = (float) (columns[d][row] * scale[row] * weight);
            }
        }
        return vectors;
    }

    /** Returns R times the columns, in one pass over the baskets. */
    private double[][] multiply(double[][] columns) {
        float[] scaled = new float[embedded.length * DIMENSIONS];
        Arrays.setAll(columns, d -> MathArrays.ebeMultiply(columns[d], scale));
        for (int at = 0; at < scaled.length; at++) {
            scaled[at] = (float) columns[at % DIMENSIONS][at / DIMENSIONS];
        }
        float[] weighted = new float[scaled.length];
        float[] sum = new float[DIMENSIONS];
        int[] all = members.elements();
        for (int basket = 0, start = 0; basket < ends.size(); start = ends.getInt(basket++)) {
            int end = ends.getInt(basket);
            sum(scaled, all, start, end, sum);
            float weight = (float) (1 / Math.sqrt(end - start - 1));
            for (int at = start; at < end; at++) {
                for (int d = 0, offset = all[at] * DIMENSIONS; d < DIMENSIONS; d++) {
                    weighted[offset + d] += weight * sum[d];
                }
            }
        }
        double total = Math.max(1, Arrays.stream(rowSums).sum());
        double[][] images = new double[DIMENSIONS][embedded.length];
        for (int d = 0; d < DIMENSIONS; d++) {
            double expected = Vectors.dot(rowSums, columns[d]) / total;
            for (int row = 0; row < embedded.length; row++) {
                images[d][row] = scale[row]
                        * (weighted[row * DIMENSIONS + d] - diagonal[row] * columns[d][row] - rowSums[row] * expected);
            }
        }
        return images;
    }

    /** Sets the direction to the sum of some products' vectors, scaled to length 1. Returns false if it is zero. */
    public static boolean meanDirection(float[] vectors, int[] products, int from, int to, float[] direction) {
        sum(vectors, products, from, to, direction);
        float squares = 0;
        for (int d = 0; d < DIMENSIONS; d++) {
            squares += direction[d] * direction[d];
        }
        float factor = squares == 0 ? 0 : (float) (1 / Math.sqrt(squares));
        for (int d = 0; d < DIMENSIONS; d++) {
            direction[d] *= factor;
        }
        return squares > 0;
    }

    private static void sum(float[] vectors, int[] products, int from, int to, float[] sum) {
        for (int d = 0; d < DIMENSIONS; d += 8) {
            sumEight(vectors, products, from, to, sum, d);
        }
    }

    /** The compiler does not vectorise loops this short, and sums that stay in registers are three times as fast. */
    private static void sumEight(float[] vectors, int[] products, int from, int to, float[] sum, int first) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        float e = 0;
        float f = 0;
        float g = 0;
        float h = 0;
        for (int at = from; at < to; at++) {
            int offset = products[at] * DIMENSIONS + first;
            h += vectors[offset + 7];
            a += vectors[offset];
            b += vectors[offset + 1];
            c += vectors[offset + 2];
            d += vectors[offset + 3];
            e += vectors[offset + 4];
            f += vectors[offset + 5];
            g += vectors[offset + 6];
        }
        sum[first] = a;
        sum[first + 1] = b;
        sum[first + 2] = c;
        sum[first + 3] = d;
        sum[first + 4] = e;
        sum[first + 5] = f;
        sum[first + 6] = g;
        sum[first + 7] = h;
    }

    public static double[] vectorOf(float[] vectors, int product) {
        double[] vector = new double[DIMENSIONS];
        Arrays.setAll(vector, d -> vectors[product * DIMENSIONS + d]);
        return vector;
    }
}
