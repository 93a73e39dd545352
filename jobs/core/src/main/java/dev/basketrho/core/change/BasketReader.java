package dev.basketrho.core.change;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import java.util.Arrays;

/** Goes through baskets that are stored as a size and then the gaps between their products' rising numbers. */
final class BasketReader {
    /** A larger basket says little about any of its products, and would be stored once for each. */
    static final int LARGEST = 100;

    final int[] products = new int[LARGEST];
    int size;

    /** The products must be sorted. */
    static void write(int[] products, int size, ByteSink out) {
        out.writeLong(size);
        for (int i = 0; i < size; i++) {
            out.writeLong(products[i] - (i == 0 ? 0 : products[i - 1]));
        }
    }

    /** Reads the next basket into the fields, unless there is none. */
    boolean next(ByteSource in) {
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

    boolean holds(int product) {
        return Arrays.binarySearch(products, 0, size, product) >= 0;
    }
}
