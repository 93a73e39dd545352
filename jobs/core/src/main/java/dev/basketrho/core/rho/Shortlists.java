package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A share's candidates for each product's top k, from one refresh to the next. The top k over all shares' candidates
 * is the true top k.
 *
 * <p>The candidates of the refresh before are given again with their new rho, so a pair that drops out of a list is
 * still known exactly as it goes. A product that has lost all its candidates gets an empty list, once.
 */
public final class Shortlists {
    private final int k;
    private Map<String, List<String>> previous = new HashMap<>();

    public Shortlists(int k) {
        this.k = k;
    }

    /** Each product's candidates at the last refresh. */
    public Map<String, List<String>> remembered() {
        return Collections.unmodifiableMap(previous);
    }

    /** Takes over earlier candidates. They may come from any tiling: those of other shares are passed over. */
    public void remember(String product, List<String> candidates) {
        previous.merge(
                product,
                candidates,
                (some, more) ->
                        Stream.concat(some.stream(), more.stream()).distinct().toList());
    }

    public List<Neighbours> next(RhoView view) {
        ClosestSearch search = new ClosestSearch(view, k);
        Map<String, List<Neighbour>> candidates = new HashMap<>();
        previous.forEach((id, others) -> candidates.put(id, revisit(view, search, id, others)));
        search.run();
        previous = new HashMap<>();
        for (String id : view.products()) {
            List<Neighbour> closest = search.closestTo(requireNonNull(view.counts.find(id)));
            if (!closest.isEmpty()) {
                previous.put(id, closest.stream().map(Neighbour::id).toList());
                candidates.put(id, withStragglers(closest, candidates.getOrDefault(id, List.of())));
            }
        }
        return candidates.entrySet().stream()
                .map(entry -> new Neighbours(entry.getKey(), entry.getValue()))
                .toList();
    }

    private List<Neighbour> revisit(RhoView view, ClosestSearch search, String id, List<String> others) {
        Product product = view.counts.find(id);
        List<Neighbour> current = new ArrayList<>(others.size());
        for (String other : others) {
            Neighbour neighbour = view.neighbour(product, view.counts.find(other));
            if (neighbour != null) {
                current.add(neighbour);
            }
        }
        if (product != null && current.size() >= k) {
            current.sort(Neighbour.CLOSEST_FIRST);
            search.raiseFloor(product, current.get(k - 1).rho());
        }
        return current;
    }

    private static List<Neighbour> withStragglers(List<Neighbour> closest, List<Neighbour> earlier) {
        Neighbour last = closest.get(closest.size() - 1);
        List<Neighbour> all = new ArrayList<>(closest);
        for (Neighbour neighbour : earlier) {
            if (Neighbour.CLOSEST_FIRST.compare(neighbour, last) > 0) {
                all.add(neighbour);
            }
        }
        return all;
    }
}
