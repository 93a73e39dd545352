package dev.basketrho.core.change;

import dev.basketrho.core.ByteSource;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places each product in a few dimensions, so that products with like companions lie near each other. The dimensions are the
 * leading eigenvectors of R, the pairs' excess over chance: {@code R_ij = (w_ij - c_i c_j / sum c) / (s_i s_j)}. Here w
 * counts a basket of n products as {@code 1 / sqrt(n - 1)}, c has its row sums, and {@code s_i} is the root of {@code c_i},
 * smoothed. R is never formed: a round of subspace iteration is one pass over the baskets.
 */
final class Kinds {
    static final int DIMENSIONS = 16;

    private static final int FEWEST_BASKETS = 10;
    private static final double SMOOTHING = 0.1;

    /** The products that are placed, and each product's position among them, or -1. */
    private final int[] placed;

    private final int[] places;

    /** The places in the baskets that have two or more, one basket after another. */
    private final IntArrayList members = new IntArrayList();

    private final IntArrayList ends = new IntArrayList();
    private final double[] company;
    private final double[] withItself;
    private final double[] scale;

    private Kinds(List<byte[]> samples, int[] baskets) {
        placed = IntStream.range(0, baskets.length)
                .filter(product -> baskets[product] >= FEWEST_BASKETS)
                .toArray();
        places = new int[baskets.length];
        Arrays.fill(places, -1);
        for (int place = 0; place < placed.length; place++) {
            places[placed[place]] = place;
        }
        company = new double[placed.length];
        withItself = new double[placed.length];
        samples.forEach(this::gather);
        double typical = Arrays.stream(company).map(c -> c * c).sum()
                / Math.max(1, Arrays.stream(company).sum());
        scale = Arrays.stream(company)
                .map(c -> c == 0 ? 0 : 1 / Math.sqrt(c + SMOOTHING * typical))
                .toArray();
    }

    /**
     * Each product's vector, one after another; zeros for one that is too rare. Starting from the last check's vectors, a
     * round or two keep up with the shop.
     */
    static float[] fit(List<Step> steps, int products, float[] earlier, int rounds) {
        List<byte[]> samples = steps.stream().map(Step::sample).toList();
        int[] baskets = new int[products];
        BasketReader basket = new BasketReader();
        for (byte[] sample : samples) {
            for (ByteSource in = new ByteSource(sample, 0); basket.next(in); ) {
                for (int i = 0; i < basket.size; i++) {
                    baskets[basket.products[i]]++;
                }
            }
        }
        return new Kinds(samples, baskets).iterate(earlier, rounds);
    }

    private void gather(byte[] sample) {
        BasketReader basket = new BasketReader();
        for (ByteSource in = new ByteSource(sample, 0); basket.next(in); ) {
            int start = members.size();
            for (int i = 0; i < basket.size; i++) {
                if (places[basket.products[i]] >= 0) {
                    members.add(places[basket.products[i]]);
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
                company[members.getInt(at)] += root;
                withItself[members.getInt(at)] += 1 / root;
            }
        }
    }

    private float[] iterate(float[] earlier, int rounds) {
        double[][] columns = new double[DIMENSIONS][placed.length];
        for (int d = 0; d < DIMENSIONS; d++) {
            for (int place = 0; place < placed.length; place++) {
                int at = placed[place] * DIMENSIONS + d;
                // The noise starts the iteration, and revives a dimension that had nothing to describe.
                columns[d][place] = (at < earlier.length && scale[place] > 0 ? earlier[at] / scale[place] : 0)
                        + 1e-15 * HashCommon.murmurHash3(at + 1);
            }
        }
        double[] lengths = Columns.orthonormalise(columns);
        for (int round = 0; round < rounds; round++) {
            columns = times(columns);
            lengths = Columns.orthonormalise(columns);
        }
        float[] vectors = new float[places.length * DIMENSIONS];
        for (int d = 0; d < DIMENSIONS; d++) {
            double weight = Math.sqrt(lengths[d]);
            for (int place = 0; place < placed.length; place++) {
                vectors[placed[place] * DIMENSIONS + d] = (float) (columns[d][place] * scale[place] * weight);
            }
        }
        return vectors;
    }

    private double[][] times(double[][] columns) {
        float[] scaled = new float[placed.length * DIMENSIONS];
        Arrays.setAll(columns, d -> Columns.times(columns[d], scale));
        for (int at = 0; at < scaled.length; at++) {
            scaled[at] = (float) columns[at % DIMENSIONS][at / DIMENSIONS];
        }
        float[] met = new float[scaled.length];
        float[] sum = new float[DIMENSIONS];
        int[] all = members.elements();
        for (int basket = 0, start = 0; basket < ends.size(); start = ends.getInt(basket++)) {
            int end = ends.getInt(basket);
            add(scaled, all, start, end, sum);
            float weight = (float) (1 / Math.sqrt(end - start - 1));
            for (int at = start; at < end; at++) {
                for (int d = 0, row = all[at] * DIMENSIONS; d < DIMENSIONS; d++) {
                    met[row + d] += weight * sum[d];
                }
            }
        }
        double total = Math.max(1, Arrays.stream(company).sum());
        double[][] images = new double[DIMENSIONS][placed.length];
        for (int d = 0; d < DIMENSIONS; d++) {
            double byChance = Columns.dot(company, columns[d]) / total;
            for (int place = 0; place < placed.length; place++) {
                images[d][place] = scale[place]
                        * (met[place * DIMENSIONS + d]
                                - withItself[place] * columns[d][place]
                                - company[place] * byChance);
            }
        }
        return images;
    }

    /** Sets the sum to that of some products' vectors. */
    static void add(float[] vectors, int[] products, int from, int to, float[] sum) {
        for (int d = 0; d < DIMENSIONS; d += 8) {
            addEight(vectors, products, from, to, sum, d);
        }
    }

    /** The compiler does not vectorise loops this short, and sums that stay in registers are three times as quick. */
    private static void addEight(float[] vectors, int[] products, int from, int to, float[] sum, int first) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        float e = 0;
        float f = 0;
        float g = 0;
        float h = 0;
        for (int at = from; at < to; at++) {
            int row = products[at] * DIMENSIONS + first;
            h += vectors[row + 7];
            a += vectors[row];
            b += vectors[row + 1];
            c += vectors[row + 2];
            d += vectors[row + 3];
            e += vectors[row + 4];
            f += vectors[row + 5];
            g += vectors[row + 6];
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

    static double[] vectorOf(float[] vectors, int product) {
        double[] vector = new double[DIMENSIONS];
        Arrays.setAll(vector, d -> vectors[product * DIMENSIONS + d]);
        return vector;
    }

    static boolean isPlaced(float[] vectors, int product) {
        return vectors[product * DIMENSIONS] != 0;
    }
}
