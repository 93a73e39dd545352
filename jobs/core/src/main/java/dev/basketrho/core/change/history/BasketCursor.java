package dev.basketrho.core.change.history;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;

/** Iterates over encoded baskets. Each is its size, and then the gaps between its products' ascending numbers. */
final class BasketCursor {
    final ByteSource in;
    final int[] products = new int[ProductBaskets.MAX_BASKET_SIZE];
    int size;

    BasketCursor(byte[] baskets) {
        in = new ByteSource(baskets, 0);
    }

    static void write(int[] sortedProducts, int size, ByteSink out) {
        out.writeLong(size);
        for (int i = 0; i < size; i++) {
            out.writeLong(sortedProducts[i] - (i == 0 ? 0 : sortedProducts[i - 1]));
        }
    }

    /** Reads the next basket into the fields, and returns whether there was one. */
    boolean next() {
        if (!in.hasMore()) {
            return false;
        }
        size = in.readInt();
        for (int i = 0, product = 0; i < size; i++) {
            product += in.readInt();
            products[i] = product;
        }
        return true;
    }
}
