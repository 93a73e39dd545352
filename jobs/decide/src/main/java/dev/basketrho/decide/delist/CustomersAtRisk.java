package dev.basketrho.decide.delist;

import dev.basketrho.core.Internal;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.result.Result;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The identified customers of one shelf who bought a cut product, and nothing on that shelf that remains.
 *
 * @param oneTime those of them who bought on the shelf only once
 * @param ofShelf all the identified customers who bought on the shelf in the period
 * @param isLowerBound whether there may be more, among the customers whose long repertoires are not kept
 */
@Internal
public record CustomersAtRisk(ShelfName shelf, double customers, double oneTime, double ofShelf, boolean isLowerBound) {
    /** Counts them on each shelf that loses a product and has identified customers. One customer may count on several. */
    public static List<CustomersAtRisk> of(Delisting delisting, CurrentRange range) {
        return on(range.result().range().repertoires().keySet(), delisting, range);
    }

    /** Counts them on those of these shelves only. */
    public static List<CustomersAtRisk> on(Set<ShelfName> wanted, Delisting delisting, CurrentRange range) {
        Result result = range.result();
        Set<String> cut = delisting.cuts().stream()
                .flatMap(each -> range.recordedIdsOf(each.product().id()).stream())
                .collect(Collectors.toSet());
        Predicate<String> isGone = id ->
                cut.contains(id) || !result.availabilityOf(result.currentId(id)).isOffered();
        List<CustomersAtRisk> shelves = new ArrayList<>();
        Map<ShelfName, List<Repertoire>> byShelf = new TreeMap<>(result.range().repertoires());
        byShelf.keySet().retainAll(wanted);
        byShelf.forEach((shelf, repertoires) -> {
            Set<String> gone = repertoires.stream()
                    .flatMap(repertoire -> repertoire.products().stream())
                    .filter(isGone)
                    .collect(Collectors.toSet());
            if (Collections.disjoint(gone, cut)
                    && delisting.cuts().stream()
                            .noneMatch(each -> each.product().shelf().equals(shelf))) {
                return;
            }
            List<Repertoire> emptied = repertoires.stream()
                    .filter(repertoire -> gone.containsAll(repertoire.products())
                            && !Collections.disjoint(cut, repertoire.products()))
                    .toList();
            shelves.add(new CustomersAtRisk(
                    shelf,
                    emptied.stream().mapToDouble(Repertoire::customers).sum(),
                    emptied.stream().mapToDouble(Repertoire::oneTimeCustomers).sum(),
                    repertoires.stream().mapToDouble(Repertoire::customers).sum(),
                    gone.size() > Repertoire.MOST_PRODUCTS
                            && repertoires.stream()
                                    .anyMatch(
                                            repertoire -> repertoire.products().isEmpty())));
        });
        return shelves;
    }
}
