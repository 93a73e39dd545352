package dev.basketrho.input;

import org.jspecify.annotations.Nullable;

/** What a survey has counted. */
final class LineCounts {
    long lines;
    long skipped;
    long unusable;
    long sales;
    long salesWithoutSku;
    long earliestSale = Long.MAX_VALUE;
    long latestSale = Long.MIN_VALUE;

    @Nullable
    String firstFault;

    void add(LineCounts later) {
        lines += later.lines;
        skipped += later.skipped;
        unusable += later.unusable;
        sales += later.sales;
        salesWithoutSku += later.salesWithoutSku;
        earliestSale = Math.min(earliestSale, later.earliestSale);
        latestSale = Math.max(latestSale, later.latestSale);
        firstFault = firstFault != null ? firstFault : later.firstFault;
    }
}
