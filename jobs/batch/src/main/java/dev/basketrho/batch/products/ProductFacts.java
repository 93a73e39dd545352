package dev.basketrho.batch.products;

import dev.basketrho.core.count.Eligibility;
import java.io.Serializable;

/** A product's totals, and its labels, which are empty where nothing gives one. */
public record ProductFacts(String id, String name, String category, String subcategory, long baskets, long unitsMicros)
        implements Serializable {
    public boolean meets(Eligibility eligibility) {
        return eligibility.admits(baskets, unitsMicros);
    }
}
