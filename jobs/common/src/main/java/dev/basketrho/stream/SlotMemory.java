package dev.basketrho.stream;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ShopSize;
import dev.basketrho.core.rho.TileLayout;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;

/**
 * What a TaskManager's heap has room for, and what to tell the user who wants more.
 *
 * @param slots the job's slots that share the heap
 * @param tileFraction the part of the heap that the tiles may take
 * @param packed false if the pair counts are in Flink's own heap backend
 */
@Internal
public record SlotMemory(long heapBytes, int slots, TileLayout layout, double tileFraction, boolean packed) {
    private static final ConfigOption<Double> TILE_FRACTION = ConfigOptions.key("basketrho.tiles.heap-fraction")
            .doubleType()
            .defaultValue(0.45)
            .withDescription("The fraction of a TaskManager's heap that the matrix for computing rho may use.");

    /** The rest, after the tiles and the pair counts, is for baskets, lists and the collector. */
    private static final double USABLE = 0.85;

    /** A packed pair with a checkpoint's copy of it. */
    private static final int BYTES_PER_PACKED_PAIR = 80;

    /** A pair's count and its small-basket weight are two entries in Flink's own heap backend, of 96 bytes each after a restore. */
    private static final int BYTES_PER_UNPACKED_PAIR = 2 * 96;

    /** On any backend, counting also holds each pair in the ranker's rows, and beside the tiles if a product is rare. */
    private static final int MORE_BYTES_PER_COUNTED_PAIR = 65;
    /** Flink itself, and the buffers for reading. */
    private static final long BASE_BYTES = 100 << 20;
    /** The ranker's pruned row and embedding of an eligible product. */
    private static final int BYTES_PER_ELIGIBLE_PRODUCT = 10_000;
    /** The totals, labels and fallback lists of any product. */
    private static final int BYTES_PER_PRODUCT = 3_000;
    /** Four for the distances, and room for the collector to move them. */
    private static final double TREE_BYTES_PER_SQUARE = 5;

    private static final double GIGABYTE = 1 << 30;
    /** A tally that is larger saves the state little more work. */
    private static final long MOST_TALLY_BYTES = 500 << 20;

    public SlotMemory(long heapBytes, int slots, TileLayout layout, double tileFraction) {
        this(heapBytes, slots, layout, tileFraction, true);
    }

    /** The same heap, with the pair counts in Flink's own heap backend. */
    public SlotMemory withUnpackedPairs() {
        return new SlotMemory(heapBytes, slots, layout, tileFraction, false);
    }

    private int bytesPerPair() {
        return packed ? BYTES_PER_PACKED_PAIR : BYTES_PER_UNPACKED_PAIR;
    }

    public static double tileFraction(ReadableConfig settings) {
        double fraction;
        try {
            fraction = settings.get(TILE_FRACTION);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    TILE_FRACTION.key() + " is not a number. Give a number over 0 and under " + USABLE + ".", e);
        }
        if (!(fraction > 0 && fraction < USABLE)) {
            throw new BadInputException(
                    TILE_FRACTION.key() + " is " + fraction + ". Give a number over 0 and under " + USABLE + ".");
        }
        return fraction;
    }

    /** For callers of release 0.1.0, in which each share had one thread. */
    public static SlotMemory of(AbstractStreamOperator<?> operator, double tileFraction) {
        return of(operator, new TileSettings(1, 1, tileFraction));
    }

    /** The memory of the TaskManager on which an operator runs. */
    public static SlotMemory of(AbstractStreamOperator<?> operator, TileSettings tiles) {
        int tasks = operator.getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
        int slots = operator.getContainingTask()
                .getEnvironment()
                .getTaskManagerInfo()
                .getConfiguration()
                .get(TaskManagerOptions.NUM_TASK_SLOTS);
        return new SlotMemory(
                Runtime.getRuntime().maxMemory(), Math.min(slots, tasks), tiles.layout(tasks), tiles.heapFraction());
    }

    /** The most eligible products whose tiles fit in their part of the heap. */
    public int mostProducts() {
        return mostThatFit(this::heapFor);
    }

    /** The most eligible products that can be compared at all, in tiles or sparsely, if this heap holds so many of their pairs. */
    public int mostProducts(long pairs) {
        return mostThatFit(products -> leastHeapFor(products, pairs));
    }

    /** The most products that Ward's tree takes. It holds the distances of all their pairs in one task, however many tasks there are. */
    public int mostLeaves() {
        return Math.max(leavesIn(tileFraction), Math.min(mostProducts(), leavesIn(USABLE)));
    }

    private int leavesIn(double fraction) {
        return (int) Math.sqrt(fraction * (double) heapBytes / TREE_BYTES_PER_SQUARE);
    }

    /** The part of the heap that the matrices may take, for each slot. */
    public long matrixBytesPerSlot() {
        return (long) (tileFraction * (double) heapBytes / slots);
    }

    private int mostThatFit(IntToDoubleFunction heapNeeded) {
        int most = 0;
        for (int step = 1 << 22; step > 0; step /= 2) {
            most += heapNeeded.applyAsDouble(most + step) <= (double) heapBytes ? step : 0;
        }
        return most;
    }

    /** For each slot, on a heap backend. */
    public long mostPairs() {
        return (long) ((USABLE - tileFraction) * (double) heapBytes / slots / bytesPerPair());
    }

    /** Whether a slot can hold this many pairs, some of which have a small-basket weight, on a heap backend. */
    public boolean hasRoomFor(long pairs, long withWeight) {
        // In Flink's own heap backend, a pair without a weight takes half the memory.
        return (packed ? pairs : (pairs + withWeight) / 2) <= mostPairs();
    }

    /** The size at which a slot sends its tally of baskets on. A tally briefly needs up to twice that while it grows. */
    public long mostTallyBytes() {
        return Math.min(MOST_TALLY_BYTES, heapBytes / 8 / slots);
    }

    private double heapFor(int products) {
        return (double) layout.bytesPerShare(products) * Math.min(slots, layout.shares()) / tileFraction;
    }

    /** Without tiles, their part of the heap must hold the rows of counts and what each slot's ranker needs. */
    private double leastHeapFor(int products, long pairs) {
        double sparse =
                (double) slots * products * BYTES_PER_ELIGIBLE_PRODUCT + (double) pairs * MORE_BYTES_PER_COUNTED_PAIR;
        return Math.min(heapFor(products), sparse / tileFraction);
    }

    /** {@code baskets} has those of each eligible product. */
    public void requireRoomFor(long[] baskets) {
        if (baskets.length > mostProducts(0)) {
            throw new BadInputException(explainProducts(baskets));
        }
    }

    /** Refuses to count a shop whose products cannot be compared in this heap. The advice leaves room for its pairs too. */
    public void requireRoomToCount(ShopSize shop) {
        requireRoom(
                shop,
                bytesPerPair() + MORE_BYTES_PER_COUNTED_PAIR,
                (double) shop.pairs() * bytesPerPair() / (USABLE - tileFraction));
    }

    /** The same for an analysis, which needs less for each pair. */
    public void requireRoomToAnalyse(ShopSize shop) {
        requireRoom(shop, bytesPerPair(), 0);
    }

    private void requireRoom(ShopSize shop, int bytesPerPair, double leastHeap) {
        if (shop.eligibleBaskets().length > mostProducts(shop.pairs())) {
            throw new BadInputException(explain(shop, bytesPerPair, leastHeap));
        }
    }

    /** For an assortment that has been too large. {@code baskets} has those of each eligible product. */
    public String explainProducts(long[] baskets) {
        return explainProducts(baskets, 0);
    }

    /** The same, if this heap holds so many pairs. */
    public String explainProducts(long[] baskets, long pairs) {
        return explain(new ShopSize(baskets, baskets.length, pairs), 0, 0);
    }

    /** Advises a --min-baskets, if there is one, and a heap. With either, all that the job holds will fit. */
    private String explain(ShopSize shop, int bytesPerPair, double leastHeap) {
        double besideTiles =
                (double) (BASE_BYTES + (long) shop.products() * BYTES_PER_PRODUCT + shop.pairs() * bytesPerPair);
        IntToDoubleFunction heapNeeded = eligible -> {
            double matrices = leastHeapFor(eligible, shop.pairs());
            double all = besideTiles + tileFraction * matrices + (double) eligible * BYTES_PER_ELIGIBLE_PRODUCT;
            return Math.max(leastHeap, Math.max(matrices, all / USABLE));
        };
        long[] ascending = Arrays.stream(shop.eligibleBaskets()).sorted().toArray();
        int products = Math.max(ascending.length, mostProducts(shop.pairs()) + 1);
        int kept = mostThatFit(heapNeeded);
        String fewer = kept == 0
                ? "A higher --min-baskets would not be enough, since the pair counts and the rare products need memory too."
                        + " Use"
                : "Give --min-baskets " + (ascending.length > kept ? ascending[ascending.length - kept - 1] + 1 : 1)
                        + " to compare fewer products, or use";
        // Java reports a little less than -Xmx, as one survivor space is always empty.
        long needed = (long) Math.ceil(1.05 * heapNeeded.applyAsDouble(products) / GIGABYTE);
        return String.format(
                Locale.ROOT,
                "There is not enough memory to compute rho: %,d products are eligible (they sell enough to be compared),"
                        + " and a heap of %.1f GB has room for %,d. %s a heap of %d GB: JAVA_OPTS=-Xmx%dg."
                        + " On a cluster, use larger TaskManagers or more of them.",
                products,
                (double) heapBytes / GIGABYTE,
                mostProducts(shop.pairs()),
                fewer,
                needed,
                needed);
    }

    public String explainPairs() {
        String backends = packed
                ? "keep the counts on disk with -D state.backend.type=rocksdb, which makes room for about twice as many."
                : "use -D state.backend.type=packed, which makes room for about twice as many,"
                        + " or keep the counts on disk with -D state.backend.type=rocksdb.";
        return String.format(
                Locale.ROOT,
                "A heap of %.1f GB has room for the counts of %,d product pairs, and the receipts have more pairs than that."
                        + " Give Java more memory, or %s",
                (double) heapBytes / GIGABYTE,
                mostPairs() * slots,
                backends);
    }
}
