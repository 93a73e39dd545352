package dev.basketrho.stream.rho;

import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.avro.state.ProductList;
import dev.basketrho.stream.wire.PairNews;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One window's news about the pairs in which one product sorts first, and the updates that follow from it. */
final class PairWatch {
    private final String productA;
    private final Instant windowEnd;
    private final Map<String, PairNews.Entry> news = new Object2ObjectOpenHashMap<>();

    /** Whether the news covers all of the product's list. If not, it has only some pairs that were named, and the others stay as they are. */
    boolean isComplete;

    PairWatch(String productA, Instant windowEnd) {
        this.productA = productA;
        this.windowEnd = windowEnd;
    }

    void add(PairNews.Entry pair) {
        if (pair.listed()) {
            news.put(pair.productB(), pair);
        } else {
            news.putIfAbsent(pair.productB(), pair);
        }
    }

    /** Sends the updates, and returns the rho that the consumer now has for each watched pair. */
    ProductList review(@Nullable ProductList before, double minChange, Consumer<RhoUpdate> out) {
        ProductList after = new ProductList(productA, new ArrayList<>(news.size()), new ArrayList<>(news.size()));
        for (int i = 0; before != null && i < before.getRelatedIds().size(); i++) {
            String productB = before.getRelatedIds().get(i);
            Double sent = before.getRhos().get(i);
            PairNews.Entry now = news.remove(productB);
            boolean watched = now == null ? !isComplete : now.listed();
            boolean isNews = !watched || (now != null && Math.abs(now.rho() - sent) > minChange);
            if (isNews) {
                out.accept(update(productB, now, sent));
            }
            if (watched) {
                after.getRelatedIds().add(productB);
                after.getRhos().add(now != null && isNews ? Double.valueOf(now.rho()) : sent);
            }
        }
        for (PairNews.Entry now : news.values()) {
            if (now.listed()) {
                out.accept(update(now.productB(), now, null));
                after.getRelatedIds().add(now.productB());
                after.getRhos().add(now.rho());
            }
        }
        return after;
    }

    private RhoUpdate update(String productB, PairNews.@Nullable Entry now, @Nullable Double previous) {
        return new RhoUpdate(
                windowEnd,
                productA,
                productB,
                now == null ? null : now.rho(),
                previous,
                now == null ? null : now.basketsBoth(),
                now != null && now.listed());
    }
}
