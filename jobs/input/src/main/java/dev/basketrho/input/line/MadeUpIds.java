package dev.basketrho.input.line;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.Internal;

/** The ids that baskets get where the input has none. They say where in a file the basket stands. */
@Internal
public final class MadeUpIds {
    /** An id from the input never starts with a blank, and an anchor has only digits after its blank. */
    private static final String MARK = " #";

    private MadeUpIds() {}

    /** The checksum keeps line 1 of today's file apart from line 1 of yesterday's, and gives a copy of a file the same ids. */
    static String prefixOf(FileChunk chunk) {
        // A chunk that format 1 or 2 left in the queue has only its own checksum.
        long checksum = chunk.getFileChecksum() == 0 ? chunk.getChecksum() : chunk.getFileChecksum();
        return MARK + Long.toUnsignedString(checksum, Character.MAX_RADIX) + ":";
    }

    public static boolean isOne(String basketId) {
        return basketId.startsWith(MARK);
    }
}
