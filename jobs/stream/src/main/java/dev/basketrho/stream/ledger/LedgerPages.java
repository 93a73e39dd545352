package dev.basketrho.stream.ledger;

import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the ledger's pages in keyed state, and those of the days in use in memory. Any method may change the operator's
 * current key.
 */
final class LedgerPages {
    /** Baskets come roughly in time order, so a few days of each key group are enough. */
    private static final int MOST_LOADED = 8 * StateLayout.KEY_GROUPS;

    private final AbstractStreamOperator<?> operator;
    private final DayCalendar calendar;
    private final MapState<Integer, byte[]> stored;
    private final Long2ObjectMap<LedgerPage> loaded = new Long2ObjectOpenHashMap<>();
    /** For each day, the key groups that have a stored page. */
    private final NavigableMap<Integer, BitSet> storedGroups = new TreeMap<>();

    LedgerPages(AbstractStreamOperator<?> operator, KeyedStateStore store, DayCalendar calendar) throws Exception {
        this.operator = operator;
        this.calendar = calendar;
        stored = store.getMapState(StateLayout.ledger());
        for (String anchor : Keys.<String>of(operator, StateLayout.ledger())) {
            operator.setCurrentKey(anchor);
            stored.keys().forEach(day -> groupsOf(day).set(Keys.groupOf(anchor)));
        }
    }

    private BitSet groupsOf(int day) {
        return storedGroups.computeIfAbsent(day, first -> new BitSet());
    }

    /** The page stays valid until the next call of {@link #limitMemory}, {@link #save} or {@link #dropBefore}. */
    LedgerPage get(int group, int day) throws IOException {
        long place = (long) day * StateLayout.KEY_GROUPS + group;
        LedgerPage page = loaded.get(place);
        if (page == null) {
            page = new LedgerPage(calendar.startOf(day), read(group, day));
            loaded.put(place, page);
        }
        return page;
    }

    void limitMemory() throws IOException {
        if (loaded.size() > MOST_LOADED) {
            save();
        }
    }

    /** Writes the pages that have changed to the state, and frees the memory of all. */
    void save() throws IOException {
        for (Long2ObjectMap.Entry<LedgerPage> page : loaded.long2ObjectEntrySet()) {
            if (page.getValue().isChanged()) {
                int day = (int) Math.floorDiv(page.getLongKey(), StateLayout.KEY_GROUPS);
                int group = Math.floorMod(page.getLongKey(), StateLayout.KEY_GROUPS);
                write(group, day, page.getValue().toBytes());
            }
        }
        loaded.clear();
    }

    /** Returns the last day that has a stored page, or the smallest int. */
    int lastDay() {
        return storedGroups.isEmpty() ? Integer.MIN_VALUE : storedGroups.lastKey();
    }

    /** Deletes the stored pages before a day, and returns the days that had any. Call {@link #save} first. */
    List<Integer> dropBefore(int firstKept) throws IOException {
        List<Integer> days = List.copyOf(storedGroups.headMap(firstKept).keySet());
        for (int day : days) {
            for (int group : groupsOf(day).stream().toArray()) {
                write(group, day, new byte[0]);
            }
        }
        return days;
    }

    private byte @Nullable [] read(int group, int day) throws IOException {
        operator.setCurrentKey(Keys.textAnchor(group));
        try {
            return stored.get(day);
        } catch (Exception e) {
            throw new IOException(
                    "The record of counted baskets (the ledger) could not be read from the job's state.", e);
        }
    }

    /** Stores a page, or deletes it if it is empty. */
    private void write(int group, int day, byte[] bytes) throws IOException {
        operator.setCurrentKey(Keys.textAnchor(group));
        try {
            if (bytes.length > 0) {
                stored.put(day, bytes);
            } else {
                stored.remove(day);
            }
        } catch (Exception e) {
            throw new IOException(
                    "The record of counted baskets (the ledger) could not be written to the job's state.", e);
        }
        groupsOf(day).set(group, bytes.length > 0);
        storedGroups.remove(day, new BitSet());
    }
}
