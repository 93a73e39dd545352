package dev.basketrho.core.rank.math;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rho.Blas;
import dev.basketrho.core.rho.Tuning;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * Computes the cosines of query vectors with every vector of a set. All have length 1, and are scaled and rounded to
 * integers so small that every sum is exact. OpenBLAS and the plain loops therefore give the same bits on any machine.
 */
@Internal
public final class QuantizedCosines {
    /** At this scale no partial sum reaches 2^24, by Cauchy-Schwarz. Rounding changes a cosine by about 0.0001. */
    private static final float SCALE = 4000;

    /** The number of queries in one matrix multiplication. */
    private static final int BATCH = 384;

    private static final int BLOCK = 512;

    private final float[][] rounded;
    private final boolean withBlas;

    public QuantizedCosines(float[][] vectors) {
        this(vectors, vectors.length >= Tuning.DEFAULT.blasFrom() && Blas.isAvailable());
    }

    QuantizedCosines(float[][] vectors, boolean withBlas) {
        this.withBlas = withBlas;
        rounded = Arrays.stream(vectors).map(QuantizedCosines::round).toArray(float[][]::new);
    }

    private static float[] round(float[] vector) {
        float[] quantized = new float[vector.length];
        for (int d = 0; d < vector.length; d++) {
            quantized[d] = (float) Math.rint(SCALE * vector[d]);
        }
        return quantized;
    }

    /** Visits the cosines of each query with its index. Their array is reused after the visit. */
    public void forEach(List<float[]> queries, ObjIntConsumer<float[]> visitor) {
        multiply(queries.stream().map(QuantizedCosines::round).toList(), visitor);
    }

    /** Takes some members of the set as the queries. */
    public void forEach(int[] members, ObjIntConsumer<float[]> visitor) {
        multiply(Arrays.stream(members).mapToObj(member -> rounded[member]).toList(), visitor);
    }

    private void multiply(List<float[]> quantized, ObjIntConsumer<float[]> visitor) {
        ObjIntConsumer<float[]> scaling = (sums, query) -> {
            for (int at = 0; at < sums.length; at++) {
                sums[at] = sums[at] / (SCALE * SCALE) + 0f;
            }
            visitor.accept(sums, query);
        };
        if (withBlas) {
            byBlas(quantized, scaling);
        } else {
            byLoops(quantized, scaling);
        }
    }

    /** Multiplies one block of the set at a time, so that the block stays in the cache for a whole batch of queries. */
    private void byLoops(List<float[]> queries, ObjIntConsumer<float[]> visitor) {
        float[][][] blocks = new float[(rounded.length + BLOCK - 1) / BLOCK][rounded[0].length][BLOCK];
        for (int at = 0; at < rounded.length; at++) {
            for (int d = 0; d < rounded[at].length; d++) {
                blocks[at / BLOCK][d][at % BLOCK] = rounded[at][d];
            }
        }
        float[][] sums = new float[Math.min(BATCH, queries.size())][rounded.length];
        float[] part = new float[BLOCK];
        for (int first = 0; first < queries.size(); first += BATCH) {
            int count = Math.min(BATCH, queries.size() - first);
            for (int from = 0; from < rounded.length; from += BLOCK) {
                int length = Math.min(BLOCK, rounded.length - from);
                for (int query = 0; query < count; query++) {
                    Arrays.fill(part, 0);
                    FloatVectors.addCombination(part, length, queries.get(first + query), blocks[from / BLOCK]);
                    System.arraycopy(part, 0, sums[query], from, length);
                }
            }
            for (int query = 0; query < count; query++) {
                visitor.accept(sums[query], first + query);
            }
        }
    }

    private void byBlas(List<float[]> queries, ObjIntConsumer<float[]> visitor) {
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
                    visitor.accept(sums, query);
                }
            }
        }
    }
}
