package dev.basketrho.core.rank;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import dev.basketrho.core.rho.Blas;
import dev.basketrho.core.rho.Tuning;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * The dot products of some vectors of length 1 with all of a set. The vectors are rounded to whole numbers so small that
 * no sum is rounded again. So OpenBLAS and the plain loop give the same bits, in any order and on any machine.
 */
final class Cosines {
    /** By Cauchy-Schwarz, no partial sum then reaches 2^24. A cosine is off by about 0.0001. */
    private static final float LENGTH = 4000;

    /** As many vectors as are worth asking about at once. */
    private static final int BATCH = 128;

    private static final int STRIP = 512;

    /** Told of a query's place, and its dot product with each vector of the set. */
    interface Visitor {
        void visit(int query, float[] cosines);
    }

    private final float[][] rounded;
    private final boolean withBlas;

    Cosines(float[][] vectors) {
        this(vectors, vectors.length >= Tuning.DEFAULT.blasFrom() && Blas.isAvailable());
    }

    Cosines(float[][] vectors, boolean withBlas) {
        this.withBlas = withBlas;
        rounded = Arrays.stream(vectors).map(Cosines::round).toArray(float[][]::new);
    }

    private static float[] round(float[] vector) {
        float[] whole = new float[vector.length];
        for (int d = 0; d < vector.length; d++) {
            whole[d] = (float) Math.rint(LENGTH * vector[d]);
        }
        return whole;
    }

    void forEach(List<float[]> queries, Visitor visitor) {
        multiply(queries.stream().map(Cosines::round).toList(), visitor);
    }

    /** The queries are these members of the set. */
    void forEach(int[] members, Visitor visitor) {
        multiply(Arrays.stream(members).mapToObj(member -> rounded[member]).toList(), visitor);
    }

    private void multiply(List<float[]> whole, Visitor visitor) {
        Visitor scaling = (query, sums) -> {
            for (int at = 0; at < sums.length; at++) {
                sums[at] = sums[at] / (LENGTH * LENGTH) + 0f;
            }
            visitor.visit(query, sums);
        };
        if (withBlas) {
            byBlas(whole, scaling);
        } else {
            byLoops(whole, scaling);
        }
    }

    /** A batch of queries takes the set a strip at a time, which stays in the cache for all of them. */
    private void byLoops(List<float[]> queries, Visitor visitor) {
        float[][][] strips = new float[(rounded.length + STRIP - 1) / STRIP][rounded[0].length][STRIP];
        for (int at = 0; at < rounded.length; at++) {
            for (int d = 0; d < rounded[at].length; d++) {
                strips[at / STRIP][d][at % STRIP] = rounded[at][d];
            }
        }
        float[][] sums = new float[BATCH][rounded.length];
        float[] part = new float[STRIP];
        for (int first = 0; first < queries.size(); first += BATCH) {
            int count = Math.min(BATCH, queries.size() - first);
            for (int from = 0; from < rounded.length; from += STRIP) {
                int length = Math.min(STRIP, rounded.length - from);
                for (int query = 0; query < count; query++) {
                    Arrays.fill(part, 0);
                    Floats.addCombination(part, length, queries.get(first + query), strips[from / STRIP]);
                    System.arraycopy(part, 0, sums[query], from, length);
                }
            }
            for (int query = 0; query < count; query++) {
                visitor.visit(first + query, sums[query]);
            }
        }
    }

    private void byBlas(List<float[]> queries, Visitor visitor) {
        int size = rounded.length;
        int dimensions = rounded[0].length;
        float[] sums = new float[size];
        try (FloatPointer set = new FloatPointer((long) size * dimensions);
                FloatPointer batch = new FloatPointer((long) BATCH * dimensions);
                FloatPointer products = new FloatPointer((long) BATCH * size)) {
            Arrays.stream(rounded).forEach(set.asBuffer()::put);
            for (int first = 0; first < queries.size(); first += BATCH) {
                int count = Math.min(BATCH, queries.size() - first);
                queries.subList(first, first + count).forEach(batch.asBuffer()::put);
                openblas_nolapack.cblas_sgemm(
                        CblasRowMajor,
                        CblasNoTrans,
                        CblasTrans,
                        count,
                        size,
                        dimensions,
                        1,
                        batch,
                        dimensions,
                        set,
                        dimensions,
                        0,
                        products,
                        size);
                FloatBuffer results = products.asBuffer();
                for (int query = first; query < first + count; query++) {
                    results.get(sums);
                    visitor.visit(query, sums);
                }
            }
        }
    }
}
