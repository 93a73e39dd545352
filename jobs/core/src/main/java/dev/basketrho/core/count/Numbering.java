package dev.basketrho.core.count;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers ids from 0, in the order first seen. */
final class Numbering {
    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
    private final List<String> ids = new ArrayList<>();

    int numberOf(String id) {
        int number = numbers.getOrDefault(id, -1);
        if (number < 0) {
            number = ids.size();
            numbers.put(id, number);
            ids.add(id);
        }
        return number;
    }

    String[] ids() {
        return ids.toArray(String[]::new);
    }
}
