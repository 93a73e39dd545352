package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers ids from 0, in the order first seen. */
@Internal
public final class Numbering {
    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>(16, Hash.FAST_LOAD_FACTOR);
    private final List<String> ids = new ArrayList<>();
    private @Nullable Numbering translated;

    /** For each number of that other numbering, the number here plus one; 0 if it is not yet known. */
    private int[] translation = new int[0];

    /** While all the ids come from that one numbering they are distinct, so {@link #numbers} stays empty until it is needed. */
    private boolean isUnindexed = true;

    public Numbering() {
        numbers.defaultReturnValue(-1);
    }

    public int numberOf(String id) {
        if (isUnindexed) {
            index();
        }
        int number = numbers.getInt(id);
        if (number < 0) {
            number = append(id);
            numbers.put(id, number);
        }
        return number;
    }

    /** The number here of an id that another numbering has. It is quick while that other stays the same. */
    public int numberOf(Numbering other, int itsNumber) {
        if (isUnindexed && other != translated && translated != null) {
            index();
        }
        if (other != translated || itsNumber >= translation.length) {
            translation = other != translated ? new int[other.size()] : Arrays.copyOf(translation, 2 * other.size());
            translated = other;
        }
        if (translation[itsNumber] == 0) {
            String id = other.idOf(itsNumber);
            translation[itsNumber] = (isUnindexed ? append(id) : numberOf(id)) + 1;
        }
        return translation[itsNumber] - 1;
    }

    private int append(String id) {
        ids.add(id);
        return ids.size() - 1;
    }

    private void index() {
        isUnindexed = false;
        ids.forEach(known -> numbers.put(known, numbers.size()));
    }

    /** For each id, its place in an order. */
    static int[] ranks(String[] ids, Comparator<String> order) {
        int[] sorted = IntStream.range(0, ids.length).toArray();
        IntArrays.unstableSort(sorted, (one, other) -> order.compare(ids[one], ids[other]));
        int[] ranks = new int[ids.length];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[sorted[rank]] = rank;
        }
        return ranks;
    }

    public String idOf(int number) {
        return ids.get(number);
    }

    public int size() {
        return ids.size();
    }

    public String[] ids() {
        return ids.toArray(String[]::new);
    }
}
