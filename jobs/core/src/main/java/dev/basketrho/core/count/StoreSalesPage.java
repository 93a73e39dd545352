package dev.basketrho.core.count;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One week's priced sales of some products, by store, kind of promotion and day. The sums are signed and exact, so pages can be
 * added up in any order. Savepoints hold this encoding.
 *
 * <p>A page has its week, the names of its stores and of its promotions, and then each product's id and rows. A row has the
 * step from the store and promotion of the row before, and then its sales in a {@link SalesCodec}, tagged with the day.
 */
@Internal
public final class StoreSalesPage {
    public static final int DAYS = 7;

    /** Takes a row, whose store and promotion are indexes into the page's names. Days count from 1970-01-01. */
    public interface RowVisitor {
        void visit(int store, int promotion, int day, SalesCodec sales);
    }

    private final byte[] bytes;
    private final int week;
    private final List<String> stores;
    private final List<String> promotions;
    private final int firstProduct;

    public StoreSalesPage(byte[] bytes) {
        this.bytes = bytes;
        ByteSource in = new ByteSource(bytes, 0);
        week = in.readInt();
        stores = readNames(in);
        promotions = readNames(in);
        firstProduct = in.skip(0);
    }

    private static List<String> readNames(ByteSource in) {
        String[] names = new String[in.readInt()];
        Arrays.setAll(names, number -> in.readText());
        return List.of(names);
    }

    public static int weekOf(int day) {
        return Math.floorDiv(day, DAYS);
    }

    public int week() {
        return week;
    }

    /** An empty name stands for the sales with no store. */
    public List<String> stores() {
        return stores;
    }

    /** An empty name stands for the sales with no promotion. */
    public List<String> promotions() {
        return promotions;
    }

    /** Gives each product's id, and the position of its rows. */
    public void forEachProduct(ObjIntConsumer<String> action) {
        for (ByteSource in = new ByteSource(bytes, firstProduct); in.hasMore(); in.skip(in.readInt())) {
            action.accept(in.readText(), in.skip(0));
        }
    }

    /** Gives the rows of the product at a position. */
    public void forEachRow(int position, RowVisitor visitor) {
        ByteSource in = new ByteSource(bytes, position);
        int end = in.readInt() + in.skip(0);
        SalesCodec sales = new SalesCodec();
        for (long cell = 0; in.skip(0) < end; ) {
            cell += in.readLong();
            int day = week * DAYS + sales.read(in);
            visitor.visit((int) (cell % stores.size()), (int) (cell / stores.size()), day, sales);
        }
    }

    /** Collects rows in any order, and adds them up when the page is built. */
    public static final class Builder {
        // A row has its product and day, its promotion and store, its quantity, and the two halves of its revenue.
        private static final int WIDTH = 5;

        private final int week;
        private final Numbering products = new Numbering();
        private final Numbering stores = new Numbering();
        private final Numbering promotions = new Numbering();
        private long[] rows = new long[4 * WIDTH];
        private int size;

        public Builder(int week) {
            this.week = week;
        }

        /** Adds a line. Its quantity is negative if it is taken back. */
        public void add(String product, String store, String promotion, int day, long quantity, long price) {
            add(
                    products.numberOf(product),
                    stores.numberOf(store),
                    promotions.numberOf(promotion),
                    day,
                    quantity,
                    Math.multiplyHigh(quantity, price),
                    quantity * price);
        }

        /** Adds the rows of another page of this week, from a day on. */
        public void add(StoreSalesPage page, int firstDay) {
            int[] storeNumbers = page.stores.stream().mapToInt(stores::numberOf).toArray();
            int[] promotionNumbers =
                    page.promotions.stream().mapToInt(promotions::numberOf).toArray();
            page.forEachProduct((id, position) -> {
                int product = products.numberOf(id);
                page.forEachRow(position, (store, promotion, day, sales) -> {
                    if (day >= firstDay) {
                        add(
                                product,
                                storeNumbers[store],
                                promotionNumbers[promotion],
                                day,
                                sales.quantity(),
                                sales.revenueHigh(),
                                sales.revenueLow());
                    }
                });
            });
        }

        private void add(int product, int store, int promotion, int day, long quantity, long high, long low) {
            int at = size++ * WIDTH;
            if (at == rows.length) {
                rows = Arrays.copyOf(rows, 2 * at);
            }
            rows[at] = (long) product << Integer.SIZE | (day - week * DAYS);
            rows[at + 1] = (long) promotion << Integer.SIZE | store;
            rows[at + 2] = quantity;
            rows[at + 3] = high;
            rows[at + 4] = low;
        }

        /** Returns the page, which has no bytes if everything nets out. */
        public byte[] build() {
            long cells = (long) promotions.size() * stores.size();
            long[] keys = new long[size];
            for (int row = 0, at = 0; row < size; row++, at += WIDTH) {
                long cell = (rows[at + 1] >> Integer.SIZE) * stores.size() + (int) rows[at + 1];
                keys[row] = ((rows[at] >> Integer.SIZE) * cells + cell) * DAYS + (int) rows[at];
            }
            int[] order = IntStream.range(0, size).toArray();
            LongArrays.radixSortIndirect(order, keys, false);

            ByteSink page = new ByteSink();
            page.writeLong(week);
            Stream.of(stores, promotions).forEach(names -> {
                page.writeLong(names.size());
                Arrays.stream(names.ids()).forEach(page::writeText);
            });
            int emptySize = page.size();
            ByteSink run = new ByteSink();
            for (int from = 0, to = 0; from < size; from = to) {
                int product = (int) (rows[order[from] * WIDTH] >> Integer.SIZE);
                long firstKey = product * cells * DAYS;
                while (to < size && keys[order[to]] < firstKey + cells * DAYS) {
                    keys[order[to++]] -= firstKey;
                }
                writeSums(keys, order, from, to, run.clear());
                if (run.size() > 0) {
                    page.writeText(products.idOf(product));
                    page.writeLong(run.size());
                    page.write(run.array(), run.size());
                }
            }
            return page.size() == emptySize ? new byte[0] : page.toArray();
        }

        private void writeSums(long[] keys, int[] order, int from, int to, ByteSink out) {
            SalesCodec codec = new SalesCodec();
            long lastCell = 0;
            for (int next = from; next < to; ) {
                long key = keys[order[next]];
                long quantity = 0;
                long high = 0;
                long low = 0;
                for (; next < to && keys[order[next]] == key; next++) {
                    int at = order[next] * WIDTH;
                    quantity += rows[at + 2];
                    low += rows[at + 4];
                    high += rows[at + 3] + (Long.compareUnsigned(low, rows[at + 4]) < 0 ? 1 : 0);
                }
                if ((quantity | high | low) != 0) {
                    out.writeLong(key / DAYS - lastCell);
                    lastCell = key / DAYS;
                    codec.write(out, (int) (key % DAYS), quantity, high, low);
                }
            }
        }
    }
}
