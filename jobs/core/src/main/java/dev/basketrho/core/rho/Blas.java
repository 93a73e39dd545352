package dev.basketrho.core.rho;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyrk;

import dev.basketrho.core.Internal;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.slf4j.LoggerFactory;

/**
 * Recomputes tiles with OpenBLAS, exactly, a slab of rows at a time.
 *
 * <p>Single precision is twice as fast, and is tried first. No count is negative, so a sum that comes out under 2^24 had
 * no partial sum that was rounded. The few larger ones are redone in whole numbers, and many in double precision.
 */
@Internal
public final class Blas implements AutoCloseable {
    private static final String NO_POINTER_COLLECTION = "org.bytedeco.javacpp.nopointergc";
    private static final boolean WANTED = !"false".equals(System.getProperty("basketrho.blas"));
    private static final Optional<String> WARNING = WANTED ? load() : Optional.empty();
    private static final int SLAB_ROWS = 1024;
    private static final float EXACT_BELOW = 0x1p24f;

    /** Redoing one sum alone costs about as much as this many do in a product of doubles. */
    private static final int COST_ALONE = 200;

    private final int width;

    /** For each panel, its part of the current slab. */
    private final List<FloatPointer> slabs;

    /** For each worker. */
    private final List<Scratch> scratches;

    /** The rows of N in the current slab. */
    private int[] rows = new int[0];

    /** One worker's native memory: a tile's sums in single precision, and the two slabs and the sums for a repeat in double. */
    private record Scratch(FloatPointer sums, DoublePointer down, DoublePointer across, DoublePointer exactSums) {
        Scratch(long slabCells, long tileCells) {
            this(
                    new FloatPointer(tileCells),
                    new DoublePointer(slabCells),
                    new DoublePointer(slabCells),
                    new DoublePointer(tileCells));
        }
    }

    private Blas(int width, int panels, int workers) {
        this.width = width;
        long slabCells = (long) SLAB_ROWS * width;
        slabs = Stream.generate(() -> new FloatPointer(slabCells)).limit(panels).toList();
        scratches = Stream.generate(() -> new Scratch(slabCells, (long) width * width))
                .limit(workers)
                .toList();
    }

    /** False where the jar has no OpenBLAS for the platform, or the property {@code basketrho.blas} is false. */
    public static boolean isAvailable() {
        return WANTED && WARNING.isEmpty();
    }

    /** What the user should know if OpenBLAS is wanted and has not loaded. It has been logged, once. */
    public static Optional<String> warning() {
        return WARNING;
    }

    /** Returns a warning if it fails. */
    private static Optional<String> load() {
        // JavaCPP would start a thread that never ends, and so keep a job's classes loaded. Every pointer here is
        // closed.
        String before = System.setProperty(NO_POINTER_COLLECTION, "true");
        try {
            // The shares already keep every core busy.
            openblas_nolapack.blas_set_num_threads(1);
            return Optional.empty();
        } catch (LinkageError noLibrary) {
            String warning =
                    "OpenBLAS cannot be loaded, so plain Java multiplies the matrices. The results are the same, but"
                            + " a large shop takes longer. OpenBLAS needs a jar that was built on this platform ("
                            + System.getProperty("os.name") + ", " + System.getProperty("os.arch")
                            + "), and on Linux glibc 2.34 or later. The Java option -Dbasketrho.blas=false turns this warning off."
                            + " The cause: " + rootCauseOf(noLibrary);
            LoggerFactory.getLogger(Blas.class).warn(warning);
            return Optional.of(warning);
        } finally {
            System.setProperty(NO_POINTER_COLLECTION, Objects.requireNonNullElse(before, "false"));
        }
    }

    private static Throwable rootCauseOf(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : rootCauseOf(cause);
    }

    /** Adds what some rows of N give to G. */
    static void addRows(List<Panel> panels, List<Tile> tiles, int width, int[] rows, WorkerPool workers) {
        try (Blas blas = new Blas(width, panels.size(), workers.size)) {
            for (int first = 0; first < rows.length; first += SLAB_ROWS) {
                blas.rows = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + SLAB_ROWS));
                workers.forEach(panels, blas::loadSlab);
                workers.forEachByWorker(tiles, (tile, worker) -> blas.addSlab(tile, blas.scratches.get(worker)));
            }
        }
    }

    private void loadSlab(Panel panel) {
        FloatBuffer target = slabs.get(panel.index).asBuffer();
        float[] converted = new float[width];
        for (int k : rows) {
            int[] row = panel.dense().row(k);
            for (int column = 0; column < panel.size; column++) {
                converted[column] = row[column];
            }
            target.put(converted);
        }
    }

    private void addSlab(Tile tile, Scratch scratch) {
        FloatPointer down = slabs.get(tile.down.index);
        FloatPointer across = slabs.get(tile.across.index);
        int m = tile.down.size;
        int n = tile.across.size;
        int k = rows.length;
        if (tile.down == tile.across) {
            scratch.sums.zero();
            cblas_ssyrk(CblasRowMajor, CblasUpper, CblasTrans, m, k, 1, down, width, 0, scratch.sums, width);
        } else {
            cblas_sgemm(
                    CblasRowMajor,
                    CblasTrans,
                    CblasNoTrans,
                    m,
                    n,
                    k,
                    1,
                    down,
                    width,
                    across,
                    width,
                    0,
                    scratch.sums,
                    width);
        }
        Cells inexact = new Cells();
        FloatBuffer result = scratch.sums.asBuffer();
        float[] sums = new float[n];
        for (int i = 0; i < m; i++) {
            result.get(i * width, sums);
            addExact(sums, tile.gram[i], i, inexact);
        }
        if ((long) inexact.size() * COST_ALONE > (long) m * n) {
            redoInDoubles(tile, inexact, scratch);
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
            int[] down = tile.down.dense().row(k);
            int[] across = tile.across.dense().row(k);
            for (int cell = 0; cell < sums.length; cell++) {
                sums[cell] += (long) down[inexact.row(cell)] * across[inexact.column(cell)];
            }
        }
        for (int cell = 0; cell < sums.length; cell++) {
            tile.gram[inexact.row(cell)][inexact.column(cell)] += (double) sums[cell];
        }
    }

    private void redoInDoubles(Tile tile, Cells inexact, Scratch scratch) {
        cblas_dgemm(
                CblasRowMajor,
                CblasTrans,
                CblasNoTrans,
                tile.down.size,
                tile.across.size,
                rows.length,
                1,
                inDoubles(tile.down, scratch.down),
                width,
                inDoubles(tile.across, scratch.across),
                width,
                0,
                scratch.exactSums,
                width);
        DoubleBuffer result = scratch.exactSums.asBuffer();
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

        slabs.forEach(Pointer::close);
        scratches.forEach(
                own -> List.of(own.sums, own.down, own.across, own.exactSums).forEach(Pointer::close));
    }
}
