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
            return "at least 3 products are needed, and the baskets hold only " + seen + ".";
        }
        if (eligible < 3) {
            return "at least 3 products must sell enough to be compared, and " + eligible + " of the " + seen
                    + " products reach --min-baskets "
                    + eligibility.minBaskets() + " and --min-units " + Micros.toText(eligibility.minUnitsMicros())
                    + ". Lower these options, or give more receipts.";
        }
        return "the " + eligible + " products that sell enough to be compared cannot be told apart:"
                + " each was bought equally often, or never, with all the others. Lower --min-baskets, or give more receipts.";
    }
}
