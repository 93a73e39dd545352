package dev.basketrho.core.catalog;

import java.util.HashMap;
import java.util.Map;

/** Saves memory where many products have the same attributes, by giving them one map, and equal texts one string. */
final class SharedMaps {
    private final Map<Map<String, String>, Map<String, String>> known = new HashMap<>();

    /** Returns an unmodifiable map with the same entries. */
    Map<String, String> copyOf(Map<String, String> entries) {
        Map<String, String> shared = known.get(entries);
        if (shared == null) {
            Map<String, String> interned = new HashMap<>();
            entries.forEach((key, value) -> interned.put(key.intern(), value.intern()));
            shared = Map.copyOf(interned);
            known.put(shared, shared);
        }
        return shared;
    }
}
