package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.HashMap;
import java.util.Map;

/** Which products are eligible, from changes to their totals. It holds no pairs, so it stays small. */
@Internal
public final class EligibleProducts {
    private record Totals(long baskets, long unitsMicros) {
        Totals plus(Totals more) {
            return new Totals(baskets + more.baskets, unitsMicros + more.unitsMicros);
        }
    }

    private static final Totals NONE = new Totals(0, 0);

    private final Eligibility eligibility;
    private final Map<String, Totals> products = new HashMap<>();
    private int eligible;

    public EligibleProducts(Eligibility eligibility) {
        this.eligibility = eligibility;
    }

    public void add(ProductChanges changes) {
        for (int i = 0; i < changes.size(); i++) {
            Totals before = products.getOrDefault(changes.ids()[i], NONE);
            Totals after = before.plus(new Totals(changes.baskets()[i], changes.unitsMicros()[i]));
            eligible += Boolean.compare(admits(after), admits(before));
            if (after.equals(NONE)) {
                products.remove(changes.ids()[i]);
            } else {
                products.put(changes.ids()[i], after);
            }
        }
    }

    public int eligible() {
        return eligible;
    }

    /** The baskets of each eligible product, in no order. */
    public long[] baskets() {
        return products.values().stream()
                .filter(this::admits)
                .mapToLong(Totals::baskets)
                .toArray();
    }

    private boolean admits(Totals totals) {
        return eligibility.admits(totals.baskets, totals.unitsMicros);
    }
}
