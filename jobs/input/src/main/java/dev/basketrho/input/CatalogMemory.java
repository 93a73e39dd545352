package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import java.util.Locale;

/**
 * Refuses a catalog that a heap has no room for, before it is used up. A refusal rests on the least that the catalog
 * needs, and its advice on the most.
 */
record CatalogMemory(long heapBytes) {
    /** A product's description and its entry in a map, apart from their texts. */
    private static final int BYTES_PER_PRODUCT = 170;
    /** The part of the heap that a catalog may take while it is read. Whoever uses it then makes a map of their own. */
    private static final double READING_FRACTION = 0.6;
    /** What a run holds for a product with fallback lists: with short lists, and with full ones and room to collect. */
    private static final int LEAST_BYTES_WITH_LISTS = 2_500;

    private static final int MOST_BYTES_WITH_LISTS = 6_000;
    private static final long GIGABYTE = 1 << 30;

    static CatalogMemory ofThisProcess() {
        return new CatalogMemory(Runtime.getRuntime().maxMemory());
    }

    /** A table of {@code length} bytes is held whole, and {@code products} have been made from the first {@code parsed}. */
    void requireRoomToRead(String source, long length, long parsed, int products) {
        long made = parsed + (long) products * BYTES_PER_PRODUCT;
        if ((double) (length + made) > READING_FRACTION * (double) heapBytes) {
            // Before any line is parsed, lines of some 40 bytes are assumed.
            double madePerByte = parsed == 0 ? 1 + BYTES_PER_PRODUCT / 40.0 : (double) made / (double) parsed;
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s: the catalog has %,d MB of text, which is too much to read with %,d MB of memory (the Java heap). %s",
                    source,
                    length >> 20,
                    heapBytes >> 20,
                    advice((long) (2 * (double) length * (1 + madePerByte)))));
        }
    }

    /** Each product of the catalog that is rare or unsold gets fallback lists, and a run holds them all. */
    void requireRoomForLists(String source, int products) {
        if ((long) products * LEAST_BYTES_WITH_LISTS > heapBytes) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s: the catalog has %,d products, but %,d MB of memory (the Java heap) has room for the recommendation lists of at most %,d. %s",
                    source,
                    products,
                    heapBytes >> 20,
                    heapBytes / LEAST_BYTES_WITH_LISTS,
                    advice((long) products * MOST_BYTES_WITH_LISTS)));
        }
    }

    private static String advice(long neededBytes) {
        long gigabytes = neededBytes / GIGABYTE + 1;
        return "Leave out the products that are no longer on sale, or give a heap of " + gigabytes
                + " GB: JAVA_OPTS=-Xmx" + gigabytes + "g for the launcher, or java -Xmx" + gigabytes + "g -jar.";
    }
}
