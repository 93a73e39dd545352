package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.HashMap;
import java.util.Map;

/** Adds up each product's totals, which decide whether it is eligible. It holds no pairs, so it stays small. */
@Internal
public final class EligibleProducts {
    /** A product's sums over its baskets. The co-purchases are the other products in those baskets. */
    public record Totals(long baskets, long unitsMicros, long coPurchases, PriceSums prices) {}

    private static final Totals NONE = new Totals(0, 0, 0, PriceSums.NONE);

    private final Eligibility eligibility;
    private final Map<String, Totals> products = new HashMap<>();
    private int eligible;
    private long lines;

    public EligibleProducts(Eligibility eligibility) {
        this.eligibility = eligibility;
    }

    public void add(ProductChanges changes) {
        for (int i = 0; i < changes.size(); i++) {
            Totals before = totalsOf(changes.ids()[i]);
            Totals after = new Totals(
                    before.baskets + changes.baskets()[i],
                    before.unitsMicros + changes.unitsMicros()[i],
                    before.coPurchases + changes.company()[i],
                    before.prices.plus(changes.prices(i)));
            lines += changes.baskets()[i];
            eligible += Boolean.compare(admits(after), admits(before));
            if (after.equals(NONE)) {
                products.remove(changes.ids()[i]);
            } else {
                products.put(changes.ids()[i], after);
            }
        }
    }

    public Totals totalsOf(String id) {
        return products.getOrDefault(id, NONE);
    }

    public int eligible() {
        return eligible;
    }

    /** The sum of the basket counts of all products. */
    public long lines() {
        return lines;
    }

    /** An upper bound on the pairs of eligible products that have met. */
    public long mostPairs() {
        return products.values().stream()
                        .filter(this::admits)
                        .mapToLong(totals -> Math.min(totals.coPurchases, eligible - 1))
                        .sum()
                / 2;
    }

    /** The baskets of each eligible product, in no order. */
    public long[] baskets() {
        return products.values().stream()
                .filter(this::admits)
                .mapToLong(Totals::baskets)
                .toArray();
    }

    public boolean admits(Totals totals) {
        return eligibility.admits(totals.baskets, totals.unitsMicros);
    }
}
