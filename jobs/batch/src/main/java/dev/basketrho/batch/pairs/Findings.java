package dev.basketrho.batch.pairs;

import dev.basketrho.core.rho.RhoSum;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that the pairs job brings back. */
public final class Findings {
    private final SortedMap<String, ExplainedList> lists = new TreeMap<>();
    private RhoSum rhoSum = RhoSum.NONE;

    void add(Finding finding) {
        if (finding instanceof ExplainedList list) {
            lists.put(list.product(), list);
        } else if (finding instanceof Finding.Sum sum) {
            rhoSum = rhoSum.plus(sum.rho());
        }
    }

    public boolean hasRho(String product) {
        return lists.containsKey(product);
    }

    /** By product id. */
    public Collection<ExplainedList> lists() {
        return lists.values();
    }

    public RhoSum rhoSum() {
        return rhoSum;
    }
}
