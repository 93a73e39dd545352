package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Internal;

/**
 * The numbers by which a sale line says how it was delivered. Lines of one delivery add up, so two equal lines in it are two
 * sales. Lines of another delivery may repeat them.
 */
@Internal
public final class Deliveries {
    /** Messages that hold single lines, or lines with ids. Each line is compared with the earlier ones by itself. */
    public static final long LINE_MESSAGES = 0;

    /** A message that holds a whole basket, and no line ids. Each such message is a delivery of its own. */
    public static final long BASKET_MESSAGE = -1;

    private Deliveries() {}

    /** Returns the delivery of the basket fragment that begins at a line of a chunk. */
    static long of(FileChunk chunk, long line) {
        return (long) chunk.getExportNumber() << Integer.SIZE | (chunk.getRepeatsBaskets() ? line & 0xFFFF_FFFFL : 0);
    }

    public static boolean isOfFile(SaleLine line) {
        return line.getDelivery() > 0;
    }

    /** Whether two lines are neighbours in one export. */
    public static boolean follows(SaleLine line, SaleLine above) {
        return isOfFile(line)
                && line.getDelivery() >> Integer.SIZE == above.getDelivery() >> Integer.SIZE
                && line.getPosition() == above.getPosition() + 1;
    }
}
