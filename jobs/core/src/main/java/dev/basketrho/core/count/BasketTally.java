package dev.basketrho.core.count;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Adds up baskets into changes to the counts. A product counts once a basket, however many lines it has. */
public final class BasketTally {
    private final Numbering products = new Numbering();
    private final LongArrayList productBaskets = new LongArrayList();
    private final LongArrayList productUnits = new LongArrayList();
    private final LongArrayList productCompany = new LongArrayList();
    private final Long2IntOpenHashMap pairBaskets = new Long2IntOpenHashMap();

    /**
     * Counts one basket, in time quadratic in its distinct products.
     *
     * @param weight 1 to add the basket, or -1 to take it back out
     */
    public <L> void add(List<L> lines, Function<L, String> productOf, ToLongFunction<L> quantityMicrosOf, int weight) {
        int[] held = new int[lines.size()];
        int count = 0;
        for (L line : lines) {
            int product = products.numberOf(productOf.apply(line));
            if (product == productUnits.size()) {
                productBaskets.add(0);
                productUnits.add(0);
                productCompany.add(0);
            }
            long units = weight * quantityMicrosOf.applyAsLong(line);
            productUnits.set(product, Math.addExact(productUnits.getLong(product), units));
            held[count++] = product;
        }
        count = sortDistinct(held);
        for (int i = 0; i < count; i++) {
            productBaskets.set(held[i], productBaskets.getLong(held[i]) + weight);
            productCompany.set(held[i], productCompany.getLong(held[i]) + weight * (count - 1L));
            for (int j = i + 1; j < count; j++) {
                pairBaskets.addTo((long) held[i] << 32 | held[j], weight);
            }
        }
    }

    /** Sorts the values with the distinct ones first, and returns how many those are. */
    public static int sortDistinct(int[] values) {
        Arrays.sort(values);
        int count = 0;
        for (int value : values) {
            if (count == 0 || values[count - 1] != value) {
                values[count++] = value;
            }
        }
        return count;
    }

    public int pairs() {
        return pairBaskets.size();
    }

    /** The product changes, split into groups. A group with no change is left out. */
    public Map<Integer, ProductChanges> productChanges(ToIntFunction<String> groupOf) {
        Map<Integer, ProductChanges.Builder> groups = new HashMap<>();
        String[] ids = products.ids();
        for (int product = 0; product < ids.length; product++) {
            groups.computeIfAbsent(groupOf.applyAsInt(ids[product]), group -> new ProductChanges.Builder())
                    .add(
                            ids[product],
                            productBaskets.getLong(product),
                            productUnits.getLong(product),
                            productCompany.getLong(product));
        }
        Map<Integer, ProductChanges> changes = new HashMap<>();
        groups.forEach((group, builder) -> changes.put(group, builder.build()));
        return changes;
    }

    /** The pair changes, split into groups. A group with no change is left out. */
    public Map<Integer, PairChanges> pairChanges(ToIntFunction<ProductPair> groupOf) {
        Int2ObjectOpenHashMap<PairChanges.Builder> groups = new Int2ObjectOpenHashMap<>();
        String[] ids = products.ids();
        pairBaskets.long2IntEntrySet().fastForEach(entry -> {
            if (entry.getIntValue() != 0) {
                ProductPair pair =
                        ProductPair.of(ids[(int) (entry.getLongKey() >>> 32)], ids[(int) entry.getLongKey()]);
                groups.computeIfAbsent(groupOf.applyAsInt(pair), group -> new PairChanges.Builder())
                        .add(pair, entry.getIntValue());
            }
        });
        Map<Integer, PairChanges> changes = new HashMap<>();
        groups.forEach((group, builder) -> changes.put(group, builder.build()));
        return changes;
    }
}
