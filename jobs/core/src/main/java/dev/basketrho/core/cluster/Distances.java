package dev.basketrho.core.cluster;

import dev.basketrho.core.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;

/** The squared distances among n points, each pair stored once: 4 n^2 bytes. */
@Internal
public final class Distances {
    /** Row i has the points before i. */
    final double[][] lower;

    public Distances(int size) {
        this(new double[size][]);
        Arrays.setAll(lower, double[]::new);
    }

    private Distances(double[][] lower) {
        this.lower = lower;
    }

    public int size() {
        return lower.length;
    }

    public void setRho(int i, int j, double rho) {
        lower[Math.max(i, j)][Math.min(i, j)] = 2 - 2 * rho;
    }

    public double squared(int i, int j) {
        return i == j ? 0 : lower[Math.max(i, j)][Math.min(i, j)];
    }

    public double between(int i, int j) {
        return Math.sqrt(squared(i, j));
    }

    /** The distances among some of the points, given in ascending order. It takes over this one's memory. */
    public Distances narrowedTo(int[] points) {
        double[][] rows = new double[points.length][];
        for (int i = 0; i < points.length; i++) {
            rows[i] = lower[points[i]];
            for (int j = 0; j < i; j++) {
                rows[i][j] = rows[i][points[j]];
            }
        }
        return new Distances(rows);
    }

    void writeTo(WritableByteChannel file) throws IOException {
        ByteBuffer bytes = rowBuffer();
        for (int i = 0; i < lower.length; i++) {
            bytes.clear().limit(Double.BYTES * i).asDoubleBuffer().put(lower[i], 0, i);
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        }
    }

    void readFrom(ReadableByteChannel file) throws IOException {
        ByteBuffer bytes = rowBuffer();
        for (int i = 0; i < lower.length; i++) {
            bytes.clear().limit(Double.BYTES * i);
            while (bytes.hasRemaining()) {
                if (file.read(bytes) < 0) {
                    throw new EOFException("The temporary file with the distances between products ends too early.");
                }
            }
            bytes.flip().asDoubleBuffer().get(lower[i], 0, i);
        }
    }

    private ByteBuffer rowBuffer() {
        return ByteBuffer.allocate(Double.BYTES * lower.length).order(ByteOrder.nativeOrder());
    }
}
