package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Feed;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A share's candidates for each product's lists, from one refresh to the next. The top k over all shares' candidates
 * is the true top k.
 *
 * <p>The neighbours of the refresh before are given again with their new rho, so a pair that drops out of a list is
 * still known exactly as it goes. A product that has lost all its candidates gets empty lists, once.
 */
@Internal
public final class Shortlists {
    private final int k;
    private Map<String, List<String>> previous = new HashMap<>();

    public Shortlists(int k) {
        this.k = k;
    }

    /** Each product's closest neighbours at the last refresh. */
    public Map<String, List<String>> remembered() {
        return Collections.unmodifiableMap(previous);
    }

    /** Takes over earlier neighbours. They may come from any tiling: those of other shares are passed over. */
    public void remember(String product, List<String> candidates) {
        previous.merge(
                product,
                candidates,
                (some, more) ->
                        Stream.concat(some.stream(), more.stream()).distinct().toList());
    }

    /** As {@link #closest}, each with lists by {@link Scores}. It reads every pair, and the jobs do not use it. */
    public List<Neighbours> next(RhoView view) {
        return closest(view).stream()
                .map(found ->
                        new Neighbours(found.product(), found.list(), PairScoredFeed.of(view, found.product(), k)))
                .toList();
    }

    /** The candidates by rho. Their feeds are empty. */
    public List<Neighbours> closest(RhoView view) {
        return closest(view, worker -> (down, i, across, gram, counts) -> {});
    }

    /**
     * Finds the candidates, and in the same pass gives each pair of the share to one of the readers.
     *
     * @param readers one for each of the view's {@linkplain RhoView#threads threads}. A row is valid only until its reader returns
     */
    public List<Neighbours> closest(
            RhoView view, ToIntFunction<String> numberOf, List<? extends Consumer<RhoRow>> readers) {
        RhoRows rows = new RhoRows(view, numberOf);
        return closest(view, worker -> rows.to(readers.get(worker)));
    }

    private List<Neighbours> closest(RhoView view, IntFunction<Gram.RowVisitor> further) {
        Map<String, List<String>> earlier = previous;
        previous = new HashMap<>();
        List<Neighbours> candidates = new ArrayList<>();
        for (Neighbours found : new ClosestSearch(view, k).run(further)) {
            if (!found.list().isEmpty()) {
                List<String> ids = found.list().stream().map(Neighbour::id).toList();
                previous.put(found.product(), ids);
                addDropped(view, found, ids, earlier.remove(found.product()));
                candidates.add(found);
            }
        }
        earlier.keySet().forEach(product -> candidates.add(new Neighbours(product, List.of(), Feed.EMPTY)));
        return candidates;
    }

    private static void addDropped(RhoView view, Neighbours found, List<String> ids, @Nullable List<String> earlier) {
        if (earlier == null || earlier.equals(ids)) {
            return;
        }
        Set<String> kept = new ObjectOpenHashSet<>(ids);
        for (String other : earlier) {
            Neighbour dropped = kept.contains(other)
                    ? null
                    : view.neighbour(view.counts.find(found.product()), view.counts.find(other));
            if (dropped != null) {
                found.list().add(dropped);
            }
        }
    }
}
