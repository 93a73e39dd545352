package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.Eligibility;

/** Says why some counts yield no rho for any pair. */
@Internal
public final class NoRho {
    private NoRho() {}

    public static String explain(long baskets, long seen, long eligible, boolean anyPair, Eligibility eligibility) {
        if (baskets == 0) {
            return "no basket was counted.";
        }
        if (!anyPair) {
            return "every basket holds a single product, so nothing was bought together."
                    + " Check that the lines of one receipt share a basket id.";
        }
        if (seen < 3) {
            return "it takes 3 products, and the baskets hold only " + seen + ".";
        }
        if (eligible < 3) {
            return "it takes 3 eligible products, and " + eligible + " of the " + seen + " seen reach --min-baskets "
                    + eligibility.minBaskets() + " and --min-units " + Micros.toText(eligibility.minUnitsMicros())
                    + ". Lower those, or give more receipts.";
        }
        return "the " + eligible + " eligible products have flat profiles: each was bought equally often, or never,"
                + " with all the others. Lower --min-baskets, or give more receipts.";
    }
}
