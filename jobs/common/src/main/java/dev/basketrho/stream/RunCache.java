package dev.basketrho.stream;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.core.rank.selection.ListBuilder;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoRow;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.stats.RhoDistribution;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;
import org.jspecify.annotations.Nullable;

/**
 * Spares the analysis of a {@code run} the work that its streaming job has just done. The job leaves its last rho and its last
 * ranking here. The analysis takes either only if it was made from exactly the products, totals and settings that the analysis has
 * read from the savepoint, and otherwise computes its own. Tasks on a cluster do not find the cache, so it stays empty there.
 */
@Internal
public final class RunCache implements AutoCloseable {
    private static final ConfigOption<String> KEY =
            ConfigOptions.key("basketrho.internal.run-cache").stringType().defaultValue("");

    private static final Map<String, RunCache> OPEN = new ConcurrentHashMap<>();

    /** What a job's operators carry, to find the cache if they run in its process. */
    public record Key(String text) implements Serializable {
        public static Key in(ReadableConfig settings) {
            return new Key(settings.get(KEY));
        }

        public Optional<RunCache> find() {
            return Optional.ofNullable(OPEN.get(text));
        }
    }

    /** The whole matrix after the last window, with the k closest of each product and the distribution of all its pairs. */
    public record Rho(RhoView view, int k, List<Neighbours> closest, RhoDistribution distribution) {}

    /** One subtask's part of a ranking. */
    public record RankedPart(Assortment assortment, int k, List<ListBuilder.Analysed> products) {}

    private final String key = UUID.randomUUID().toString();
    private final Map<Subtask, RankedPart> ranking = new ConcurrentHashMap<>();
    private volatile @Nullable Rho rho;

    /** Lets the job that is defined with these settings fill the cache, until the cache is closed. */
    public Configuration open() {
        OPEN.put(key, this);
        return new Configuration().set(KEY, key);
    }

    /** Returns the closest products of the whole matrix. It keeps them, with the distribution that the same pass gives. */
    public List<Neighbours> searchAndKeep(RhoView view, Shortlists lists, int k) {
        List<RhoDistribution> parts =
                Stream.generate(RhoDistribution::new).limit(view.threads()).toList();
        List<Neighbours> closest = lists.closest(
                view,
                id -> 0,
                parts.stream()
                        .<Consumer<RhoRow>>map(part -> row -> part.add(row.rhos()))
                        .toList());
        RhoDistribution all = new RhoDistribution();
        parts.forEach(all::add);
        rho = new Rho(view, k, closest, all);
        return closest;
    }

    /** Frees the matrices of a job that has restarted, and is about to build them again. */
    public void forgetRho() {
        rho = null;
    }

    public void keep(Subtask subtask, RankedPart part) {
        ranking.put(subtask, part);
    }

    /** Returns the rho, if it is that of products with exactly these totals. */
    public Optional<Rho> rhoOf(ProductChanges totals, int k) {
        return Optional.ofNullable(rho).filter(kept -> kept.k == k && kept.view.hasTotals(totals));
    }

    /** Returns the products' lists, if all the subtasks have ranked these products. It leaves out further rare ones, such as replaced ids. */
    public Optional<List<ListBuilder.Analysed>> rankingOf(Assortment wanted, int k) {
        List<RankedPart> parts = List.copyOf(ranking.values());
        boolean isUsable = !parts.isEmpty()
                && ranking.keySet().stream().allMatch(subtask -> subtask.count() == parts.size())
                && parts.stream().allMatch(part -> part.k == k && covers(part.assortment, wanted));
        Set<String> rare = wanted.rare().stream().map(RankableProduct::id).collect(Collectors.toSet());
        Stream<ListBuilder.Analysed> all = parts.stream().flatMap(part -> part.products.stream());
        return isUsable
                ? Optional.of(all.filter(product -> !product.lists().isFallback()
                                || rare.contains(product.lists().product()))
                        .toList())
                : Optional.empty();
    }

    private static boolean covers(Assortment ranked, Assortment wanted) {
        return ranked.eligible().equals(wanted.eligible())
                && ranked.totalCoPurchases() == wanted.totalCoPurchases()
                && Set.copyOf(ranked.rare()).containsAll(wanted.rare());
    }

    /** Frees the memory, and hides the cache from the job. */
    @Override
    public void close() {
        OPEN.remove(key);
        ranking.clear();
        rho = null;
    }
}
