package dev.basketrho.batch.price;

import dev.basketrho.batch.products.StoredSales;
import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Micros;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.count.SalesCodec;
import dev.basketrho.core.price.SalesPanel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A panel that takes a few bytes a row. */
final class PackedPanel implements SalesPanel {
    /** This many kinds of promotion keep their names, and the rarer ones are pooled. */
    static final int MOST_PROMOTIONS = 100;

    static final String OTHER_PROMOTIONS = "other";

    /** A row has the step from the store and day of the row before, and then its sales, tagged with the promotion. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    private record Packed(int size, byte[] bytes) {}

    private final int firstDay;
    private final int days;

    private final List<String> products = new ArrayList<>();
    private final List<Packed> rows = new ArrayList<>();
    private final List<String> stores = new ArrayList<>();
    private final List<BitSet> tradingDays = new ArrayList<>();
    private final List<String> promotions;

    // For each store and promotion of the packed rows, its index in the panel.
    private final int[] storeIndexes;
    private final int[] promotionIndexes;

    /** Only the wanted products, by their current ids, get rows. The trading days come from all. */
    PackedPanel(StoredSales stored, Set<String> wanted, Replacements replacements) {
        firstDay = stored.firstDay();
        days = stored.usedDays();

        String[] storeNames = sorted(stored.stores());
        String[] promotionNames = sorted(stored.promotions());
        RowCombiner combiner =
                new RowCombiner(stored, ranks(stored.stores(), storeNames), ranks(stored.promotions(), promotionNames));
        BitSet[] traded = new BitSet[storeNames.length];
        Arrays.setAll(traded, store -> new BitSet());
        long[] rowsByPromotion = new long[promotionNames.length];

        Map<String, List<String>> idsByProduct = stored.products().stream()
                .sorted()
                .collect(Collectors.groupingBy(replacements::currentId, TreeMap::new, Collectors.toList()));
        idsByProduct.forEach((product, ids) -> {
            boolean isWanted = wanted.contains(product);
            Packer packer = new Packer();
            combiner.combine(ids, (store, day, quantity, price, promotion) -> {
                traded[store].set(day);
                if (isWanted) {
                    rowsByPromotion[promotion]++;
                    packer.add((long) store * days + day, quantity, price, promotion);
                }
            });
            if (packer.size > 0) {
                products.add(product);
                rows.add(new Packed(packer.size, packer.bytes.toArray()));
            }
        });

        storeIndexes = new int[storeNames.length];
        for (int store = 0; store < storeNames.length; store++) {
            storeIndexes[store] = stores.size();
            if (!traded[store].isEmpty()) {
                stores.add(storeNames[store]);
                tradingDays.add(traded[store]);
            }
        }
        String[] pooled = pooled(promotionNames, rowsByPromotion);
        String[] kinds = Arrays.stream(pooled).distinct().sorted().toArray(String[]::new);
        promotions = List.of(kinds);
        promotionIndexes = ranks(pooled, kinds);
    }

    private static final class Packer {
        final ByteSink bytes = new ByteSink();
        final SalesCodec codec = new SalesCodec();
        long lastStoreDay;
        int size;

        void add(long storeDay, long quantity, long price, int promotion) {
            bytes.writeLong(storeDay - lastStoreDay);
            codec.write(bytes, promotion, quantity, Math.multiplyHigh(quantity, price), quantity * price);
            lastStoreDay = storeDay;
            size++;
        }
    }

    /** Returns the name that each promotion has in the panel. That of a promotion with no rows is empty. */
    private static String[] pooled(String[] names, long[] rowCounts) {
        String[] pooled = new String[names.length];
        Arrays.setAll(pooled, kind -> kind == NO_PROMOTION || rowCounts[kind] == 0 ? "" : names[kind]);
        IntStream.range(0, names.length)
                .filter(kind -> !pooled[kind].isEmpty())
                .boxed()
                .sorted(Comparator.comparingLong(kind -> -rowCounts[kind]))
                .skip(MOST_PROMOTIONS)
                .toList()
                .forEach(kind -> pooled[kind] = OTHER_PROMOTIONS);
        return pooled;
    }

    private static String[] sorted(String[] names) {
        return Arrays.stream(names).sorted().toArray(String[]::new);
    }

    private static int[] ranks(String[] names, String[] sorted) {
        return Arrays.stream(names)
                .mapToInt(name -> Arrays.binarySearch(sorted, name))
                .toArray();
    }

    @Override
    public List<String> products() {
        return products;
    }

    @Override
    public List<String> stores() {
        return stores;
    }

    @Override
    public List<String> promotions() {
        return promotions;
    }

    @Override
    public int[] tradingDays(int store) {
        return tradingDays.get(store).stream().map(day -> firstDay + day).toArray();
    }

    @Override
    public Rows rowsOf(int product) {
        int size = rows.get(product).size;
        Rows unpacked = new Rows(new int[size], new int[size], new double[size], new double[size], new int[size]);
        ByteSource in = new ByteSource(rows.get(product).bytes, 0);
        SalesCodec sales = new SalesCodec();
        long storeDay = 0;
        for (int row = 0; row < size; row++) {
            storeDay += in.readLong();
            unpacked.promotions()[row] = promotionIndexes[sales.read(in)];
            unpacked.stores()[row] = storeIndexes[(int) (storeDay / days)];
            unpacked.days()[row] = firstDay + (int) (storeDay % days);
            unpacked.units()[row] = (double) sales.quantity() / Micros.ONE;
            unpacked.prices()[row] = Math.rint(sales.revenue() / (double) sales.quantity()) / Micros.ONE;
        }
        return unpacked;
    }
}
