package dev.basketrho.decide.review;

import static java.util.Objects.requireNonNull;

import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts shelves in a row, so that those that are bought together are neighbours. Each shelf starts as a row of its own. The links are
 * taken from the strongest to the weakest, and a link joins two rows if its shelves are at their ends.
 */
final class AisleOrder {
    /** Shelves of one category usually need the same fixtures, such as a freezer, so their lift counts this many times. */
    private static final double SAME_CATEGORY = 1.5;

    private AisleOrder() {}

    /** Rows that no link joins follow each other by name, which keeps a category together. The products without a shelf come last. */
    static List<ShelfName> of(Set<ShelfName> shelves, List<ShelfLink> links) {
        Map<ShelfName, List<ShelfName>> rowOf = new HashMap<>();
        shelves.forEach(shelf -> rowOf.put(shelf, new ArrayList<>(List.of(shelf))));
        links.stream()
                .filter(link -> shelves.contains(link.a()) && shelves.contains(link.b()) && strengthOf(link) > 1)
                .sorted(Comparator.comparingDouble(link -> -strengthOf(link)))
                .forEachOrdered(link -> join(link.a(), link.b(), rowOf));
        return shelves.stream()
                .sorted(Comparator.comparing((ShelfName shelf) -> shelf.title().isEmpty())
                        .thenComparing(Comparator.naturalOrder()))
                .flatMap(shelf -> Stream.of(requireNonNull(rowOf.get(shelf)))
                        .filter(row -> row.get(0).equals(shelf)))
                .flatMap(List::stream)
                .toList();
    }

    private static double strengthOf(ShelfLink link) {
        String category = link.a().category();
        boolean isOneCategory = !category.isEmpty() && category.equals(link.b().category());
        return Math.max(1, RelatedShelves.leastLift(link)) * (isOneCategory ? SAME_CATEGORY : 1);
    }

    private static void join(ShelfName one, ShelfName other, Map<ShelfName, List<ShelfName>> rowOf) {
        List<ShelfName> left = requireNonNull(rowOf.get(one));
        List<ShelfName> right = requireNonNull(rowOf.get(other));
        if (isAtEnd(one, left) && isAtEnd(other, right) && !left.get(0).equals(right.get(0))) {
            if (!left.get(left.size() - 1).equals(one)) {
                Collections.reverse(left);
            }
            if (!right.get(0).equals(other)) {
                Collections.reverse(right);
            }
            left.addAll(right);
            right.forEach(shelf -> rowOf.put(shelf, left));
        }
    }

    private static boolean isAtEnd(ShelfName shelf, List<ShelfName> row) {
        return row.get(0).equals(shelf) || row.get(row.size() - 1).equals(shelf);
    }
}
