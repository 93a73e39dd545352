package dev.basketrho.stream.rho;

import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.avro.state.ProductList;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.stream.wire.PairNews;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One window's news about the pairs in which one product sorts first, and the updates that follow from it. */
final class PairWatch {
    private final String productA;
    private final Instant windowEnd;
    private final Map<String, Neighbour> listed = new HashMap<>();
    private final Map<String, Neighbour> dropped = new HashMap<>();

    PairWatch(String productA, Instant windowEnd) {
        this.productA = productA;
        this.windowEnd = windowEnd;
    }

    void add(PairNews news) {
        news.listed().forEach(other -> listed.put(other.id(), other));
        news.dropped().forEach(other -> dropped.put(other.id(), other));
    }

    /** Sends the updates, and returns the rho that the consumer now has for each watched pair. */
    ProductList review(@Nullable ProductList before, double minChange, Consumer<RhoUpdate> out) {
        Map<String, Double> sent = new HashMap<>();
        for (int i = 0; before != null && i < before.getRelatedIds().size(); i++) {
            sent.put(before.getRelatedIds().get(i), before.getRhos().get(i));
        }
        ProductList after = new ProductList(productA, new ArrayList<>(listed.size()), new ArrayList<>(listed.size()));
        for (Neighbour other : listed.values()) {
            Double known = sent.remove(other.id());
            if (known == null || Math.abs(other.rho() - known) > minChange) {
                out.accept(update(other.id(), other, known, true));
                known = other.rho();
            }
            after.getRelatedIds().add(other.id());
            after.getRhos().add(known);
        }
        sent.forEach((productB, known) -> out.accept(update(productB, dropped.get(productB), known, false)));
        return after;
    }

    private RhoUpdate update(String productB, @Nullable Neighbour now, @Nullable Double previous, boolean watched) {
        return new RhoUpdate(
                windowEnd,
                productA,
                productB,
                now == null ? null : now.rho(),
                previous,
                now == null ? null : now.basketsBoth(),
                watched);
    }
}
