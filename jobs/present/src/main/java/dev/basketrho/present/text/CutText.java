package dev.basketrho.present.text;

import dev.basketrho.core.Internal;
import dev.basketrho.result.RunSummary;

/** The words for the cuts that a shelf's review proposes. */
@Internal
public final class CutText {
    private CutText() {}

    /** Says what the figures of the cuts assume, and which products are spared. */
    public static String assumptions(RunSummary summary) {
        return "The figures assume that " + summary.retained().inPercent()
                + " of a cut product's units stay in the shop if a sure substitute remains, and fewer if what remains is less alike."
                + " Receipts cannot show that share, so try a cut in a few stores first if you can. "
                + (summary.salesPeriod().hasHistory()
                        ? "New and seasonal products are never chosen."
                        : "These receipts cannot show which products are new or seasonal, so check the list for those.");
    }
}
