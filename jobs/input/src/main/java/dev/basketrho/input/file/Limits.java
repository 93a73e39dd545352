package dev.basketrho.input.file;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;

/** The limits that every format shares. */
@Internal
public final class Limits {
    public static final int MAX_COLUMNS = 4_096;
    public static final int MAX_FIELD_BYTES = 128 << 10;

    private Limits() {}

    public static void requireColumns(int columns, String source) {
        if (columns > MAX_COLUMNS) {
            throw new BadInputException(source + ": the table is over the limit of " + MAX_COLUMNS
                    + " columns. Export only those that describe a sale.");
        }
    }
}
