package dev.basketrho.core.catalog;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The product ids that have been replaced, each with the id that continues it today. The state keeps every count under the id
 * on the receipts, and whatever reads the state translates the ids. That is why a replacement can be undone.
 */
@Internal
public record Replacements(Map<String, String> currentIds) implements Serializable {
    public static final Replacements NONE = new Replacements(Map.of());

    private static final int MOST_IDS_SHOWN = 10;

    /** Follows each chain of successors to its end. It refuses a cycle, in a message that the caller should give a place. */
    public static Replacements following(Map<String, String> successors) {
        Map<String, String> currentIds = new HashMap<>();
        for (String first : successors.keySet()) {
            Set<String> chain = new LinkedHashSet<>();
            String id = first;
            while (successors.containsKey(id) && !currentIds.containsKey(id)) {
                if (!chain.add(id)) {
                    throw cycleThrough(id, chain);
                }
                id = successors.getOrDefault(id, id);
            }
            String current = currentIds.getOrDefault(id, id);
            chain.forEach(earlier -> currentIds.put(earlier, current));
        }
        return new Replacements(currentIds);
    }

    private static BadInputException cycleThrough(String id, Set<String> chain) {
        List<String> cycle =
                chain.stream().dropWhile(other -> !other.equals(id)).toList();
        return new BadInputException("replaced_by forms a cycle: "
                + cycle.stream()
                        .limit(MOST_IDS_SHOWN)
                        .map(other -> other + " -> ")
                        .collect(Collectors.joining())
                + (cycle.size() > MOST_IDS_SHOWN ? "... -> " : "") + id
                + ". Leave replaced_by empty for the product that is sold today.");
    }

    /** Returns the id under which a product is known today, which is its own unless it has been replaced. */
    public String currentId(String id) {
        return currentIds.getOrDefault(id, id);
    }

    public boolean isEmpty() {
        return currentIds.isEmpty();
    }

    /** Returns the ids that a product has taken over, in their natural order. It takes one pass over all replacements. */
    public List<String> earlierIds(String currentId) {
        return currentIds.keySet().stream()
                .filter(id -> currentId(id).equals(currentId))
                .sorted()
                .toList();
    }

    /** Returns the ids that these replacements and some others translate differently. */
    public Set<String> idsThatDifferIn(Replacements other) {
        return Stream.concat(currentIds.keySet().stream(), other.currentIds.keySet().stream())
                .filter(id -> !currentId(id).equals(other.currentId(id)))
                .collect(Collectors.toSet());
    }

    /**
     * Moves descriptions to the current ids. A product's own description comes first, and those of its earlier ids fill the
     * gaps in it.
     */
    public Map<String, ProductDescription> merge(Map<String, ProductDescription> descriptions) {
        if (isEmpty()) {
            return descriptions;
        }
        Map<String, ProductDescription> merged = new HashMap<>(descriptions);
        currentIds.keySet().stream().sorted().forEach(earlier -> {
            ProductDescription inherited = merged.remove(earlier);
            if (inherited != null) {
                merged.merge(currentId(earlier), inherited, ProductDescription::orElse);
            }
        });
        return merged;
    }
}
