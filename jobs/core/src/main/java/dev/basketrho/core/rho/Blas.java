package dev.basketrho.core.rho;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;

import dev.basketrho.core.Internal;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * Recomputes tiles with OpenBLAS, exactly, a slab of rows at a time.
 *
 * <p>Single precision is twice as fast, and is tried first. No count is negative, so a sum that comes out under 2^24 had
 * no partial sum that was rounded. The few larger ones are redone in whole numbers, and many in double precision.
 */
@Internal
public final class Blas implements AutoCloseable {
    private static final String NO_POINTER_COLLECTION = "org.bytedeco.javacpp.nopointergc";
    private static final boolean AVAILABLE = load();
    private static final int SLAB_ROWS = 1024;
    private static final float EXACT_BELOW = 0x1p24f;

    /** Redoing one sum alone costs about as much as this many do in a product of doubles. */
    private static final int COST_ALONE = 200;

    private final int width;

    /** By panel. */
    private final List<FloatPointer> slabs;

    private final FloatPointer product;
    private final List<DoublePointer> doubles;
    /** The rows of N in the slab. */
    private int[] rows = new int[0];

    private Blas(int width, List<FloatPointer> slabs) {
        this.slabs = slabs;
        this.width = width;
        product = new FloatPointer((long) width * width);
        doubles = Stream.generate(() -> new DoublePointer((long) Math.max(SLAB_ROWS, width) * width))
                .limit(3)
                .toList();
    }

    /** False where the jar has no OpenBLAS for the platform, or the property {@code basketrho.blas} is false. */
    public static boolean isAvailable() {
        return AVAILABLE;
    }

    private static boolean load() {
        if ("false".equals(System.getProperty("basketrho.blas"))) {
            return false;
        }
        // JavaCPP would start a thread that never ends, and so keep a job's classes loaded. Every pointer here is
        // closed.
        String before = System.setProperty(NO_POINTER_COLLECTION, "true");
        try {
            // The shares already keep every core busy.
            openblas_nolapack.blas_set_num_threads(1);
            return true;
        } catch (LinkageError noLibrary) {
            return false;
        } finally {
            System.setProperty(NO_POINTER_COLLECTION, Objects.requireNonNullElse(before, "false"));
        }
    }

    /** Adds what some rows of N give to G. */
    static void addRows(List<Panel> panels, List<Tile> tiles, int width, int[] rows, Crew crew) {
        List<FloatPointer> slabs = panels.stream()
                .map(panel -> new FloatPointer((long) SLAB_ROWS * width))
                .toList();
        List<Blas> members =
                Stream.generate(() -> new Blas(width, slabs)).limit(crew.size()).toList();
        try {
            for (int first = 0; first < rows.length; first += SLAB_ROWS) {
                int[] some = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + SLAB_ROWS));
                members.forEach(member -> member.rows = some);
                crew.forEachByMember(
                        panels, (panel, member) -> members.get(member).loadSlab(panel));
                crew.forEachByMember(
                        tiles, (tile, member) -> members.get(member).addSlab(tile));
            }
        } finally {
            members.forEach(Blas::close);
            slabs.forEach(Pointer::close);
        }
    }

    private void loadSlab(Panel panel) {
        FloatBuffer target = slabs.get(panel.index).asBuffer();
        float[] converted = new float[width];
        for (int k : rows) {
            for (int column = 0; column < panel.size; column++) {
                converted[column] = panel.count(k, column);
            }
            target.put(converted);
        }
    }

    private void addSlab(Tile tile) {
        FloatPointer down = slabs.get(tile.down.index);
        if (tile.down == tile.across) {
            product.zero();
            openblas_nolapack.cblas_ssyrk(
                    CblasRowMajor,
                    CblasUpper,
                    CblasTrans,
                    tile.down.size,
                    rows.length,
                    1,
                    down,
                    width,
                    0,
                    product,
                    width);
        } else {
            openblas_nolapack.cblas_sgemm(
                    CblasRowMajor,
                    CblasTrans,
                    CblasNoTrans,
                    tile.down.size,
                    tile.across.size,
                    rows.length,
                    1,
                    down,
                    width,
                    slabs.get(tile.across.index),
                    width,
                    0,
                    product,
                    width);
        }
        Cells inexact = new Cells();
        FloatBuffer result = product.asBuffer();
        float[] sums = new float[tile.across.size];
        for (int i = 0; i < tile.down.size; i++) {
            result.get(i * width, sums);
            addExact(sums, tile.gram[i], i, inexact);
        }
        if ((long) inexact.size() * COST_ALONE > (long) tile.down.size * tile.across.size) {
            redoInDoubles(tile, inexact);
        } else if (inexact.size() > 0) {
            redoInLongs(tile, inexact);
        }
    }

    private static void addExact(float[] sums, double[] target, int i, Cells inexact) {
        for (int j = 0; j < sums.length; j++) {
            if (sums[j] < EXACT_BELOW) {
                target[j] += sums[j];
            } else {
                inexact.add(i, j, 0);
            }
        }
    }

    private void redoInLongs(Tile tile, Cells inexact) {
        long[] sums = new long[inexact.size()];
        for (int k : rows) {
            int[] down = tile.down.row(k);
            int[] across = tile.across.row(k);
            for (int cell = 0; down != null && across != null && cell < sums.length; cell++) {
                sums[cell] += (long) down[inexact.row(cell)] * across[inexact.column(cell)];
            }
        }
        for (int cell = 0; cell < sums.length; cell++) {
            tile.gram[inexact.row(cell)][inexact.column(cell)] += (double) sums[cell];
        }
    }

    private void redoInDoubles(Tile tile, Cells inexact) {
        openblas_nolapack.cblas_dgemm(
                CblasRowMajor,
                CblasTrans,
                CblasNoTrans,
                tile.down.size,
                tile.across.size,
                rows.length,
                1,
                inDoubles(tile.down, doubles.get(0)),
                width,
                inDoubles(tile.across, doubles.get(1)),
                width,
                0,
                doubles.get(2),
                width);
        DoubleBuffer result = doubles.get(2).asBuffer();
        for (int cell = 0; cell < inexact.size(); cell++) {
            tile.gram[inexact.row(cell)][inexact.column(cell)] +=
                    result.get(inexact.row(cell) * width + inexact.column(cell));
        }
    }

    private DoublePointer inDoubles(Panel panel, DoublePointer slab) {
        DoubleBuffer target = slab.asBuffer();
        for (int r = 0; r < rows.length; r++) {
            for (int column = 0; column < panel.size; column++) {
                target.put(r * width + column, panel.count(rows[r], column));
            }
        }
        return slab;
    }

    @Override
    public void close() {

        doubles.forEach(Pointer::close);
        product.close();
    }
}
