package dev.basketrho.batch.products;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.SalesCodec;
import dev.basketrho.core.count.StoreSalesPage;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongLists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/** The savepoint's daily sales and its sales by store, still packed, and under the ids on the receipts. */
@Internal
public final class StoredSales {
    /** The demand model uses at most this many last periods. For receipts these are days, which make a little over three years. */
    public static final int MOST_PERIODS = 1_100;

    /** Packs one product's daily sales, which may come in any order. */
    public static final class Days {
        private final ByteSink bytes = new ByteSink();
        private final SalesCodec codec = new SalesCodec();
        private int previous;

        public void add(int day, DaySales sales) {
            codec.write(bytes, day - previous, sales.quantityMicros(), sales.revenueHigh(), sales.revenueLow());
            previous = day;
        }

        public byte[] toBytes() {
            return bytes.toArray();
        }
    }

    /** A page, with the numbers that its stores and promotions have here. */
    @SuppressWarnings("ArrayRecordComponent") // Pages are never compared.
    private record Page(StoreSalesPage rows, int[] stores, int[] promotions) {}

    private final Map<String, byte[]> days = new HashMap<>();
    private final List<Page> pages = new ArrayList<>();

    /** For each product, the number of each page that has it, and its position there. */
    private final Map<String, LongList> places = new HashMap<>();

    private final Numbering stores = new Numbering();
    private final Numbering promotions = new Numbering();
    private final int usedDays;
    private int lastDay;

    /** The demand model is to use this many last days. */
    public StoredSales(int usedDays) {
        this.usedDays = usedDays;
        lastDay = Integer.MIN_VALUE + usedDays;

        stores.numberOf("");
        promotions.numberOf("");
    }

    /** Adds a product's daily sales, as {@link Days} has packed them. */
    public void addDays(String product, byte[] packed) {
        days.put(product, packed);
        forEachDay(product, (sales, day) -> lastDay = Math.max(lastDay, day));
    }

    public void addPage(byte[] bytes) {
        StoreSalesPage page = new StoreSalesPage(bytes);
        long number = pages.size();
        pages.add(new Page(
                page,
                page.stores().stream().mapToInt(stores::numberOf).toArray(),
                page.promotions().stream().mapToInt(promotions::numberOf).toArray()));
        page.forEachProduct((product, position) ->
                places.computeIfAbsent(product, first -> new LongArrayList()).add(number << Integer.SIZE | position));
    }

    public Set<String> products() {
        return days.keySet();
    }

    /** Returns the stores by their numbers. The first is empty. */
    public String[] stores() {
        return stores.ids();
    }

    /** Returns the promotions by their numbers. The first is empty. */
    public String[] promotions() {
        return promotions.ids();
    }

    /** Returns how many last days the demand model uses. */
    public int usedDays() {
        return usedDays;
    }

    /** Returns the first of the {@link #usedDays()} that end with the last sale. */
    public int firstDay() {
        return lastDay + 1 - usedDays;
    }

    public void forEachDay(String product, ObjIntConsumer<SalesCodec> action) {
        ByteSource in = new ByteSource(days.getOrDefault(product, new byte[0]), 0);
        SalesCodec sales = new SalesCodec();
        for (int day = 0; in.hasMore(); ) {
            day += sales.read(in);
            action.accept(sales, day);
        }
    }

    /** Gives the product's sales that have a store or a promotion. Several rows may belong together, and some may be negative. */
    public void forEachRow(String product, StoreSalesPage.RowVisitor visitor) {
        LongList own = places.getOrDefault(product, LongLists.EMPTY_LIST);
        for (int at = 0; at < own.size(); at++) {
            Page page = pages.get((int) (own.getLong(at) >> Integer.SIZE));
            page.rows.forEachRow(
                    (int) own.getLong(at),
                    (store, promotion, day, sales) ->
                            visitor.visit(page.stores[store], page.promotions[promotion], day, sales));
        }
    }

    /** Frees the memory. */
    public void clear() {
        days.clear();
        pages.clear();
        places.clear();
    }
}
