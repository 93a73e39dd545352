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
 * @param pricedLines with {@code priceLogs}, the changes to each product's {@link PriceSums}
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
@Internal
public record ProductChanges(
        String[] ids, long[] baskets, long[] unitsMicros, long[] company, long[] pricedLines, long[] priceLogs)
        implements CountChanges, Serializable {
    /** Makes changes with no prices. */
    public ProductChanges(String[] ids, long[] baskets, long[] unitsMicros, long[] company) {
        this(ids, baskets, unitsMicros, company, new long[ids.length], new long[ids.length]);
    }

    /** Returns the change to the price sums of the product at a position in {@code ids}. */
    public PriceSums prices(int at) {
        return new PriceSums(pricedLines[at], priceLogs[at]);
    }

    @Override
    public int size() {
        return ids.length;
    }

    @Override
    public ProductChanges negated() {
        return new ProductChanges(
                ids,
                negated(baskets),
                negated(unitsMicros),
                negated(company),
                negated(pricedLines),
                negated(priceLogs));
    }

    @Override
    public ProductChanges touching(Predicate<String> wanted) {
        Builder some = new Builder();
        for (int i = 0; i < ids.length; i++) {
            if (wanted.test(ids[i])) {
                some.add(ids[i], baskets[i], unitsMicros[i], company[i], prices(i));
            }
        }
        return some.build();
    }

    @Override
    public ProductChanges renamed(UnaryOperator<String> newId) {
        return new ProductChanges(
                Arrays.stream(ids).map(newId).toArray(String[]::new),
                baskets,
                unitsMicros,
                company,
                pricedLines,
                priceLogs);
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
        private final LongArrayList pricedLines = new LongArrayList();
        private final LongArrayList priceLogs = new LongArrayList();

        public void add(String id, long moreBaskets, long moreUnitsMicros, long moreCompany) {
            add(id, moreBaskets, moreUnitsMicros, moreCompany, PriceSums.NONE);
        }

        public void add(String id, long moreBaskets, long moreUnitsMicros, long moreCompany, PriceSums morePrices) {
            int product = products.numberOf(id);
            if (product == baskets.size()) {
                baskets.add(0);
                unitsMicros.add(0);
                company.add(0);
                pricedLines.add(0);
                priceLogs.add(0);
            }
            baskets.set(product, baskets.getLong(product) + moreBaskets);
            unitsMicros.set(product, Units.add(() -> id, unitsMicros.getLong(product), moreUnitsMicros));
            company.set(product, company.getLong(product) + moreCompany);
            pricedLines.set(product, pricedLines.getLong(product) + morePrices.lines());
            priceLogs.set(product, priceLogs.getLong(product) + morePrices.logs());
        }

        public ProductChanges build() {
            return new ProductChanges(
                    products.ids(),
                    baskets.toLongArray(),
                    unitsMicros.toLongArray(),
                    company.toLongArray(),
                    pricedLines.toLongArray(),
                    priceLogs.toLongArray());
        }
    }
}
