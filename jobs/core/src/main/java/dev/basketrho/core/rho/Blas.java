package dev.basketrho.core.rho;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;

import java.nio.DoubleBuffer;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/** Recomputes tiles with OpenBLAS. Every sum is a whole number below 2^53, so the result is exact. */
public final class Blas {
    private static final boolean AVAILABLE = load();

    private Blas() {}

    /** False where the jar has no OpenBLAS for the platform, or the property {@code basketrho.blas} is false. */
    public static boolean isAvailable() {
        return AVAILABLE;
    }

    private static boolean load() {
        if ("false".equals(System.getProperty("basketrho.blas"))) {
            return false;
        }
        try {
            // The shares already keep every core busy.
            openblas_nolapack.blas_set_num_threads(1);
            return true;
        } catch (LinkageError noLibrary) {
            return false;
        }
    }

    static void recompute(List<Tile> tiles, int width, int depth) {
        try (DoublePointer down = new DoublePointer((long) depth * width);
                DoublePointer across = new DoublePointer((long) depth * width);
                DoublePointer product = new DoublePointer((long) width * width)) {
            Panel loaded = null;
            for (Tile tile : tiles) {
                if (tile.across != loaded) {
                    loaded = tile.across;
                    copy(loaded, depth, across);
                }
                int rows = tile.down.size;
                if (tile.down == tile.across) {
                    product.zero();
                    openblas_nolapack.cblas_dsyrk(
                            CblasRowMajor, CblasUpper, CblasTrans, rows, depth, 1, across, width, 0, product, width);
                } else {
                    copy(tile.down, depth, down);
                    openblas_nolapack.cblas_dgemm(
                            CblasRowMajor,
                            CblasTrans,
                            CblasNoTrans,
                            rows,
                            tile.across.size,
                            depth,
                            1,
                            down,
                            width,
                            across,
                            width,
                            0,
                            product,
                            width);
                }
                DoubleBuffer result = product.asBuffer();
                for (int i = 0; i < rows; i++) {
                    result.get(i * width, tile.gram[i], 0, tile.across.size);
                }
            }
        }
    }

    private static void copy(Panel panel, int depth, DoublePointer to) {
        DoubleBuffer target = to.asBuffer();
        double[] converted = new double[panel.width()];
        double[] zeros = new double[panel.width()];
        for (int k = 0; k < depth; k++) {
            int[] row = panel.row(k);
            for (int column = 0; row != null && column < row.length; column++) {
                converted[column] = row[column];
            }
            target.put(row == null ? zeros : converted);
        }
    }
}
