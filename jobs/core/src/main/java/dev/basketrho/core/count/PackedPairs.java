package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Two optional longs for each pair of numbers, in about 40 bytes. Entries stand in the order in which they came, and a
 * hash table of their positions finds them. Not thread-safe, though a {@link #frozen} copy may be read by any thread.
 */
@Internal
public final class PackedPairs {
    public static final long ABSENT = Long.MIN_VALUE;
    public static final int COLUMNS = 2;
    public static final int NO_ENTRY = -1;
    private static final int STRIDE = 1 + COLUMNS;

    /** The pair and then its values, entry after entry. */
    private long[] entries = new long[8 * STRIDE];

    private int size;

    /** An entry's position plus one; 0 for a free slot. */
    private int[] slots = new int[16];

    /** Whether a frozen copy has the same entries, so that they must be copied before a change. */
    private boolean isShared;

    public static long pairOf(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    /** The entries are numbered below this. Some may have no value left. */
    public int size() {
        return size;
    }

    public int first(int entry) {
        return (int) (entries[STRIDE * entry] >>> Integer.SIZE);
    }

    public int second(int entry) {
        return (int) entries[STRIDE * entry];
    }

    public long get(int entry, int column) {
        return entries[STRIDE * entry + 1 + column];
    }

    public void set(int entry, int column, long value) {
        own();
        entries[STRIDE * entry + 1 + column] = value;
    }

    /** Its entry, or {@link #NO_ENTRY}. */
    public int find(long pair) {
        return slots[slotOf(pair)] - 1;
    }

    /** The same, and quicker if it is the entry that is expected. */
    public int find(long pair, int expected) {
        return expected < size && entries[STRIDE * expected] == pair ? expected : find(pair);
    }

    /** Gives a pair that has no entry one with no values. Other entries may be renumbered. */
    public int add(long pair) {
        own();
        if (STRIDE * size == entries.length) {
            makeRoom();
        }
        entries[STRIDE * size] = pair;
        entries[STRIDE * size + 1] = ABSENT;
        entries[STRIDE * size + 2] = ABSENT;
        slots[slotOf(pair)] = size + 1;
        return size++;
    }

    /** The entries as they are now, to be read by their numbers only. It costs nothing until this one is changed. */
    public PackedPairs frozen() {
        PackedPairs copy = new PackedPairs();
        copy.entries = entries;
        copy.size = size;
        isShared = true;
        return copy;
    }

    private void own() {
        if (isShared) {
            entries = entries.clone();
            isShared = false;
        }
    }

    private int slotOf(long pair) {
        int mask = slots.length - 1;
        int slot = (int) HashCommon.mix(pair) & mask;
        while (slots[slot] != 0 && entries[STRIDE * (slots[slot] - 1)] != pair) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** Drops the entries with no value, as under a horizon, and leaves room for three quarters more. */
    private void makeRoom() {
        int kept = 0;
        for (int at = 0; at < STRIDE * size; at += STRIDE) {
            if (entries[at + 1] != ABSENT || entries[at + 2] != ABSENT) {
                for (int cell = 0; cell < STRIDE; cell++) {
                    entries[STRIDE * kept + cell] = entries[at + cell];
                }
                kept++;
            }
        }
        size = kept;
        int room = size + 3 * size / 4 + 8;
        entries = Arrays.copyOf(entries, STRIDE * room);
        slots = new int[HashCommon.arraySize(room, 0.6f)];
        // No two pairs are equal, so the search need not fetch the entries that it passes.
        int mask = slots.length - 1;
        for (int entry = 0; entry < size; entry++) {
            int slot = (int) HashCommon.mix(entries[STRIDE * entry]) & mask;
            while (slots[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            slots[slot] = entry + 1;
        }
    }
}
