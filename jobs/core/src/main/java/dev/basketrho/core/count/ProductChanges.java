package dev.basketrho.core.count;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Changes to the baskets and units of the products in {@code ids}. */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
public record ProductChanges(String[] ids, long[] baskets, long[] unitsMicros) implements CountChanges {
    @Override
    public int size() {
        return ids.length;
    }

    @Override
    public ProductChanges negated() {
        return new ProductChanges(
                ids,
                Arrays.stream(baskets).map(n -> -n).toArray(),
                Arrays.stream(unitsMicros).map(n -> -n).toArray());
    }

    /** Collects changes, adding up those of one product. */
    public static final class Builder {
        private final Numbering products = new Numbering();
        private final LongArrayList baskets = new LongArrayList();
        private final LongArrayList unitsMicros = new LongArrayList();

        public void add(String id, long moreBaskets, long moreUnitsMicros) {
            int product = products.numberOf(id);
            if (product == baskets.size()) {
                baskets.add(0);
                unitsMicros.add(0);
            }
            baskets.set(product, baskets.getLong(product) + moreBaskets);
            unitsMicros.set(product, Math.addExact(unitsMicros.getLong(product), moreUnitsMicros));
        }

        public ProductChanges build() {
            return new ProductChanges(products.ids(), baskets.toLongArray(), unitsMicros.toLongArray());
        }
    }
}
