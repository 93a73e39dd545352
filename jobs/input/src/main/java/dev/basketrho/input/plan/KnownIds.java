package dev.basketrho.input.plan;

import dev.basketrho.input.CountedIds;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives an id of a plan the spelling that the sales have. A spreadsheet may have dropped its leading zeros, or added a fraction. */
final class KnownIds {
    private final Set<String> known;
    private final Map<String, List<String>> byNumber;

    KnownIds(Set<String> known) {
        this.known = known;
        byNumber = known.stream().collect(Collectors.groupingBy(CountedIds::bare));
    }

    /** Returns the cell itself unless it stands for exactly one known id. */
    String spell(String cell) {
        List<String> alike = known.contains(cell) ? List.of() : byNumber.getOrDefault(CountedIds.bare(cell), List.of());
        return alike.size() == 1 ? alike.get(0) : cell;
    }
}
