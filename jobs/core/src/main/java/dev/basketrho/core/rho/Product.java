package dev.basketrho.core.rho;

import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/** What a share knows of one product. */
final class Product {
    static final int NO_ROW = -1;

    final String id;
    long baskets;
    long unitsMicros;
    long company;
    boolean eligible;

    /** Its place k in every panel. It has one while it is eligible, and until the refresh after that. */
    int row = NO_ROW;

    /** Where its own counts are, if it has a row and the share holds its block. */
    @Nullable
    Panel panel;

    int column;

    /** While it is not eligible, its pair counts, which wait here to enter N. */
    final Object2LongOpenHashMap<Product> waitingPairs = new Object2LongOpenHashMap<>(0);

    /** Its list at the last search, if that was full. */
    Product[] lastClosest = new Product[0];

    Product(String id) {
        this.id = id;
    }
}
