package dev.basketrho.vector;

import dev.basketrho.core.Internal;
import dev.basketrho.core.kernel.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The {@link Kernels} with vector instructions. They use no fused multiply-add, which would round differently. */
@Internal
public final class VectorKernels extends Kernels {
    private static final VectorSpecies<Float> FLOAT = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLE = DoubleVector.SPECIES_PREFERRED;

    /** An inner product has four running sums on every processor, because their number decides how it is rounded. */
    private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

    private static final int FLOATS = FLOAT.length();
    private static final int DOUBLES = DOUBLE.length();

    /** Fails on a processor with vectors of under 256 bits, where the plain loops are as fast. */
    public VectorKernels() {
        if (DOUBLES < 4) {
            throw new UnsupportedOperationException(
                    "The processor's vectors have only " + DOUBLE.vectorBitSize() + " bits.");
        }
    }

    @Override
    public int nextAbove(float[] values, int from, int to, float threshold) {
        int at = from;
        while (at + FLOATS <= to
                && !floats(values, at).compare(VectorOperators.GT, threshold).anyTrue()) {
            at += FLOATS;
        }
        return super.nextAbove(values, at, to, threshold);
    }

    @Override
    public int nextReaching(double[] values, int from, int to, double[] thresholds) {
        int at = from;
        while (at + DOUBLES <= to
                && !doubles(values, at)
                        .compare(VectorOperators.GE, doubles(thresholds, at))
                        .anyTrue()) {
            at += DOUBLES;
        }
        return super.nextReaching(values, at, to, thresholds);
    }

    @Override
    protected void addFour(double[] y, int n, double[] weights, double[][] vectors, int r) {
        double a = weights[r];
        double b = weights[r + 1];
        double c = weights[r + 2];
        double d = weights[r + 3];
        double[] t = vectors[r];
        double[] u = vectors[r + 1];
        double[] v = vectors[r + 2];
        double[] w = vectors[r + 3];
        int i = 0;
        for (int whole = n & -4; i < whole; i += 4) {
            four(t, i)
                    .mul(a)
                    .add(four(u, i).mul(b))
                    .add(four(v, i).mul(c))
                    .add(four(w, i).mul(d))
                    .add(four(y, i))
                    .intoArray(y, i);
        }
        for (; i < n; i++) {
            y[i] += a * t[i] + b * u[i] + c * v[i] + d * w[i];
        }
    }

    @Override
    public double dot(double[] x, double[] y, int n) {
        DoubleVector sums = DoubleVector.zero(FOUR);
        int i = 0;
        for (int whole = n & -4; i < whole; i += 4) {
            sums = four(x, i).mul(four(y, i)).add(sums);
        }
        double sum = (sums.lane(0) + sums.lane(1)) + (sums.lane(2) + sums.lane(3));
        for (; i < n; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Four rows at a time share the reading of x, and their additions overlap. */
    @Override
    public void dots(double[][] rows, int from, int to, double[] x, int n, double[] products) {
        int r = from;
        for (; n % 4 == 0 && r + 3 < to; r += 4) {
            fourDots(rows, r, x, n, products);
        }
        super.dots(rows, r, to, x, n, products);
    }

    private static void fourDots(double[][] rows, int r, double[] x, int n, double[] products) {
        double[] t = rows[r];
        double[] u = rows[r + 1];
        double[] v = rows[r + 2];
        double[] w = rows[r + 3];
        DoubleVector a = DoubleVector.zero(FOUR);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (int i = 0; i < n; i += 4) {
            DoubleVector known = four(x, i);
            a = four(t, i).mul(known).add(a);
            b = four(u, i).mul(known).add(b);
            c = four(v, i).mul(known).add(c);
            d = four(w, i).mul(known).add(d);
        }
        products[r] = (a.lane(0) + a.lane(1)) + (a.lane(2) + a.lane(3));
        products[r + 1] = (b.lane(0) + b.lane(1)) + (b.lane(2) + b.lane(3));
        products[r + 2] = (c.lane(0) + c.lane(1)) + (c.lane(2) + c.lane(3));
        products[r + 3] = (d.lane(0) + d.lane(1)) + (d.lane(2) + d.lane(3));
    }

    private static DoubleVector four(double[] values, int from) {
        return DoubleVector.fromArray(FOUR, values, from);
    }

    private static FloatVector floats(float[] values, int from) {
        return FloatVector.fromArray(FLOAT, values, from);
    }

    private static DoubleVector doubles(double[] values, int from) {
        return DoubleVector.fromArray(DOUBLE, values, from);
    }
}
