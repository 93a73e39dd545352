package dev.basketrho.core.change;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The baskets of a step to be, by their positions in a {@link BasketSample}. */
record Slice(long start, long end, IntArrayList baskets) {
    /**
     * Cuts the time since the last step into steps, counted back from its end. The oldest comes first, and none is empty.
     *
     * @param from the least long if there has been no step
     */
    static List<Slice> cut(BasketSample arrived, long from, long end, Pace pace) {
        long step = pace.stepMillis();
        long most = from == Long.MIN_VALUE ? Long.MAX_VALUE : Math.max(1, (end - from + step / 2) / step);
        SortedMap<Long, Slice> byAge = new TreeMap<>(Comparator.reverseOrder());
        for (int basket = 0; basket < arrived.times.length; basket++) {
            if (arrived.sizeOf(basket) <= BasketReader.LARGEST) {
                byAge.computeIfAbsent(
                                Math.min(most - 1, (end - 1 - arrived.times[basket]) / step),
                                age -> new Slice(
                                        age == most - 1 ? from : end - (age + 1) * step,
                                        end - age * step,
                                        new IntArrayList()))
                        .baskets
                        .add(basket);
            }
        }
        return new ArrayList<>(byAge.values());
    }
}
