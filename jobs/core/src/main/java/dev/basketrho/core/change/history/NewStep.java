package dev.basketrho.core.change.history;

import dev.basketrho.core.change.BasketSample;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A step that is about to be added, with the indexes of its baskets among those that have arrived. */
record NewStep(long start, long end, IntArrayList baskets) {
    /**
     * Cuts the time since the last step into steps, counted back from the end. The oldest comes first, and none is
     * empty.
     *
     * @param from the end of the last step, or {@code Long.MIN_VALUE} if there has been none
     */
    static List<NewStep> cut(BasketSample arrived, long from, long end, TimeScale scale) {
        long step = scale.stepMillis();
        long maxSteps = from == Long.MIN_VALUE ? Long.MAX_VALUE : Math.max(1, (end - from + step / 2) / step);
        SortedMap<Long, NewStep> byAge = new TreeMap<>(Comparator.reverseOrder());
        for (int basket = 0; basket < arrived.times.length; basket++) {
            if (arrived.sizeOf(basket) <= ProductBaskets.MAX_BASKET_SIZE) {
                long age = Math.min(maxSteps - 1, (end - 1 - arrived.times[basket]) / step);
                long start = age == maxSteps - 1 ? from : end - (age + 1) * step;
                byAge.computeIfAbsent(age, key -> new NewStep(start, end - key * step, new IntArrayList()))
                        .baskets
                        .add(basket);
            }
        }
        return new ArrayList<>(byAge.values());
    }
}
