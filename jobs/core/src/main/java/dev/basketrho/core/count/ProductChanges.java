package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Changes to the totals of the products in {@code ids}.
 *
 * @param company the number of other products in a product's baskets, added up
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
@Internal
public record ProductChanges(String[] ids, long[] baskets, long[] unitsMicros, long[] company)
        implements CountChanges, Serializable {
    @Override
    public int size() {
        return ids.length;
    }

    @Override
    public ProductChanges negated() {
        return new ProductChanges(ids, negated(baskets), negated(unitsMicros), negated(company));
    }

    @Override
    public ProductChanges touching(Predicate<String> wanted) {
        Builder some = new Builder();
        for (int i = 0; i < ids.length; i++) {
            if (wanted.test(ids[i])) {
                some.add(ids[i], baskets[i], unitsMicros[i], company[i]);
            }
        }
        return some.build();
    }

    @Override
    public ProductChanges renamed(UnaryOperator<String> newId) {
        return new ProductChanges(Arrays.stream(ids).map(newId).toArray(String[]::new), baskets, unitsMicros, company);
    }

    private static long[] negated(long[] values) {
        return Arrays.stream(values).map(n -> -n).toArray();
    }

    /** Collects changes, adding up those of one product. */
    public static final class Builder {
        private final Numbering products = new Numbering();
        private final LongArrayList baskets = new LongArrayList();
        private final LongArrayList unitsMicros = new LongArrayList();
        private final LongArrayList company = new LongArrayList();

        public void add(String id, long moreBaskets, long moreUnitsMicros, long moreCompany) {
            int product = products.numberOf(id);
            if (product == baskets.size()) {
                baskets.add(0);
                unitsMicros.add(0);
                company.add(0);
            }
            baskets.set(product, baskets.getLong(product) + moreBaskets);
            unitsMicros.set(product, Units.add(() -> id, unitsMicros.getLong(product), moreUnitsMicros));
            company.set(product, company.getLong(product) + moreCompany);
        }

        public ProductChanges build() {
            return new ProductChanges(
                    products.ids(), baskets.toLongArray(), unitsMicros.toLongArray(), company.toLongArray());
        }
    }
}
