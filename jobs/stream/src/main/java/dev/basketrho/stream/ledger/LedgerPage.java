package dev.basketrho.stream.ledger;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The counted baskets of one key group and one day, in a hash table by basket id. Each takes 16 bytes when it is stored,
 * as two big-endian longs: the id and the time of day, and then the store and the content.
 */
final class LedgerPage {

    static final int NONE = -1;

    private static final int TIME_BITS = Long.SIZE - Digest.ID_BITS;
    private static final long TIME_MASK = (1L << TIME_BITS) - 1;
    /** No day is this long, so this time marks an entry that was removed. */
    private static final long REMOVED = TIME_MASK;

    private static final int ENTRY_BYTES = 2 * Long.BYTES;

    private final long dayStart;
    private long[] entries;
    private int size;
    private int removed;
    /** Each cell holds an entry's number plus one, or 0. At most half of the cells are in use. */
    private int[] table = new int[0];

    private boolean isChanged;

    LedgerPage(long dayStart, byte @Nullable [] stored) {
        this.dayStart = dayStart;
        entries = new long[stored == null ? 0 : stored.length / Long.BYTES];
        if (stored != null) {
            ByteBuffer.wrap(stored).asLongBuffer().get(entries);
        }
        size = entries.length / 2;
        makeRoom();
    }

    /**
     * Returns the number of the entry that the basket repeats, or {@link #NONE}. That entry has the basket's id, no other
     * store, and a time within the tolerance. An export with dates and no times puts its baskets at midnight, so an entry
     * with the same content also matches if either time is the start of this day.
     */
    int find(Digest basket, long time, long toleranceMillis, boolean isOfThisDay) {
        int found = NONE;
        for (int cell = firstCell(basket.id()); table[cell] != 0; cell = nextCell(cell)) {
            int entry = table[cell] - 1;
            if (entries[2 * entry] >>> TIME_BITS == basket.id() && !isRemoved(entry) && fitsStore(entry, basket)) {
                long start = timeOf(entry);
                long end = start + Ledger.TIME_STEP_MILLIS - 1;
                // The entry's exact time is not known, so the basket must be near to all of its step.
                boolean isNear = time >= end - toleranceMillis && time <= start + toleranceMillis;

                boolean lacksTime = isOfThisDay && (time == dayStart || start == dayStart);
                if (hasContentOf(entry, basket) && (isNear || isInStep(entry, time) || lacksTime)) {
                    return entry;
                }
                found = isNear ? entry : found;
            }
        }
        return found;
    }

    private boolean fitsStore(int entry, Digest basket) {
        int store = (int) (entries[2 * entry + 1] >> Integer.SIZE);
        return store == 0 || basket.store() == 0 || store == basket.store();
    }

    boolean hasContentOf(int entry, Digest basket) {
        return (int) entries[2 * entry + 1] == basket.content();
    }

    /** Returns the start of the time step in which the entry's basket began. */
    long timeOf(int entry) {
        return dayStart + (entries[2 * entry] & TIME_MASK) * Ledger.TIME_STEP_MILLIS;
    }

    /** Whether a time lies in the step in which the entry's basket began. */
    boolean isInStep(int entry, long time) {
        long start = timeOf(entry);
        return time >= start && time < start + Ledger.TIME_STEP_MILLIS;
    }

    void add(Digest basket, long time) {
        if (2 * size == entries.length) {
            makeRoom();
        }
        entries[2 * size] = basket.id() << TIME_BITS | (time - dayStart) / Ledger.TIME_STEP_MILLIS;
        entries[2 * size + 1] = (long) basket.store() << Integer.SIZE | Integer.toUnsignedLong(basket.content());
        index(size++);
        isChanged = true;
    }

    void remove(int entry) {
        entries[2 * entry] |= REMOVED;
        removed++;
        isChanged = true;
    }

    private boolean isRemoved(int entry) {
        return (entries[2 * entry] & TIME_MASK) == REMOVED;
    }

    private void makeRoom() {
        int capacity = 4 * Integer.highestOneBit(Math.max(2, size));
        entries = Arrays.copyOf(entries, 2 * capacity);
        table = new int[2 * capacity];
        for (int entry = 0; entry < size; entry++) {
            index(entry);
        }
    }

    private void index(int entry) {
        int cell = firstCell(entries[2 * entry] >>> TIME_BITS);
        while (table[cell] != 0) {
            cell = nextCell(cell);
        }
        table[cell] = entry + 1;
    }

    private int firstCell(long id) {
        return (int) id & (table.length - 1);
    }

    private int nextCell(int cell) {
        return (cell + 1) & (table.length - 1);
    }

    /** Whether an entry has been added or removed since the page was loaded. */
    boolean isChanged() {
        return isChanged;
    }

    byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate((size - removed) * ENTRY_BYTES);
        for (int entry = 0; entry < size; entry++) {
            if (!isRemoved(entry)) {
                bytes.putLong(entries[2 * entry]).putLong(entries[2 * entry + 1]);
            }
        }
        return bytes.array();
    }
}
