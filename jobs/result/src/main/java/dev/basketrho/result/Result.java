package dev.basketrho.result;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.rho.Neighbour;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a shop's products at one moment. Nothing may modify its maps and lists. Any thread may then read it,
 * and no answer mixes two updates.
 *
 * <p>The streaming job's records give only the lists. An analysis adds the products' descriptions and sales and the
 * summary. The other parts are there if the reader was asked for those sections.
 *
 * @param products by id. Results that follow each other may share this map
 * @param lists by product id. A withdrawn or replaced product has empty lists, and is still known
 * @param alerts the oldest first
 * @param asOf the lists reflect the baskets before this time. It is null before the first window has closed
 * @param demand empty if the analysis had too few sales with a price
 */
@Internal
public record Result(
        Map<String, ResultProduct> products,
        Map<String, ResultLists> lists,
        List<Alert> alerts,
        @Nullable Instant asOf,
        Optional<RunSummary> summary,
        Optional<Study> study,
        ProductRange range,
        Optional<DemandModel> demand,
        ShelfStudy shelves) {
    /** Makes a result without a demand model and a study of the shelves. */
    public Result(
            Map<String, ResultProduct> products,
            Map<String, ResultLists> lists,
            List<Alert> alerts,
            @Nullable Instant asOf,
            Optional<RunSummary> summary,
            Optional<Study> study,
            ProductRange range) {
        this(products, lists, alerts, asOf, summary, study, range, Optional.empty(), ShelfStudy.NONE);
    }

    /** Makes a result that knows nothing of the products' sales and transfers. */
    public Result(
            Map<String, ResultProduct> products,
            Map<String, ResultLists> lists,
            List<Alert> alerts,
            @Nullable Instant asOf,
            Optional<RunSummary> summary,
            Optional<Study> study) {
        this(products, lists, alerts, asOf, summary, study, ProductRange.NONE);
    }

    public Result withRange(ProductRange other) {
        return new Result(products, lists, alerts, asOf, summary, study, other, demand, shelves);
    }

    public Result withDemand(Optional<DemandModel> model) {
        return new Result(products, lists, alerts, asOf, summary, study, range, model, shelves);
    }

    public Result withShelves(ShelfStudy others) {
        return new Result(products, lists, alerts, asOf, summary, study, range, demand, others);
    }

    public Result withProducts(Map<String, ResultProduct> others) {
        return new Result(others, lists, alerts, asOf, summary, study, range, demand, shelves);
    }

    public boolean knows(String id) {
        return lists.containsKey(id) || products.containsKey(id);
    }

    public SortedSet<String> ids() {
        SortedSet<String> ids = new TreeSet<>(lists.keySet());
        ids.addAll(products.keySet());
        return ids;
    }

    /** Returns the product, or one that has only this id if nothing describes it. */
    public ResultProduct product(String id) {
        ResultProduct product = products.get(id);
        return product != null ? product : ResultProduct.described(id, ProductDescription.NONE);
    }

    /** Returns the products that have one of these statuses, in the order of their ids. */
    public List<ResultProduct> products(ResultProduct.Status... statuses) {
        List<ResultProduct.Status> wanted = List.of(statuses);
        return products.values().stream()
                .filter(product -> wanted.contains(product.status()))
                .sorted(Comparator.comparing(ResultProduct::id))
                .toList();
    }

    /** Returns the offered products that have a rho, the one in the most baskets first. */
    public List<ResultProduct> offeredBySales() {
        return products(ResultProduct.Status.ANALYSED).stream()
                .filter(this::isOffered)
                .sorted(ResultProduct.BEST_SELLERS_FIRST)
                .toList();
    }

    /** Returns the product's lists, which are empty if it has none. */
    public ResultLists listsOf(String id) {
        return lists.getOrDefault(id, ResultLists.NONE);
    }

    public ProductRecommendations recommendationsOf(String id) {
        return listsOf(id).recommendations();
    }

    public Availability availabilityOf(String id) {
        return recommendationsOf(id).availability();
    }

    public boolean isOffered(ResultProduct product) {
        return availabilityOf(product.id()).isOffered();
    }

    /** Returns the id that answers for this one, which is itself unless it has been replaced. */
    public String currentId(String id) {
        return availabilityOf(id).successor().orElse(id);
    }

    /** Returns the names of the companions that explain a product's rho with one of its closest products. */
    public List<String> companionTitles(String id, Neighbour other) {
        return listsOf(id).companionsWith(other).stream()
                .map(companion -> product(companion.id()).title())
                .toList();
    }

    /** Counts the products whose lists were learned from their own baskets. */
    public long productsWithLearnedLists() {
        return lists.values().stream().filter(ResultLists::isLearned).count();
    }

    /**
     * Ranks all products but the replaced ones by their baskets, where unknown sales count as none. Among equals, the products that score highest as
     * complements of the others come first. That orders the streaming job's records, which have no sales.
     */
    public List<ResultProduct> bestSellers() {
        Map<String, Double> asComplement = new HashMap<>();
        lists.values().stream()
                .filter(ResultLists::isLearned)
                .flatMap(own -> own.recommendations().complements().stream())
                .forEach(entry -> asComplement.merge(entry.id(), entry.score(), Double::sum));
        return ids().stream()
                .filter(id -> !availabilityOf(id).isReplaced())
                .map(this::product)
                .sorted(Comparator.<ResultProduct>comparingLong(product -> -product.baskets())
                        .thenComparingDouble(product -> -asComplement.getOrDefault(product.id(), 0.0)))
                .toList();
    }

    /** Returns the leaves of Ward's tree in their order. They are the best-selling analysed products, and usually all of them. */
    public List<ResultProduct> treeLeaves() {
        return products(ResultProduct.Status.ANALYSED).stream()
                .sorted(ResultProduct.BEST_SELLERS_FIRST)
                .limit(study.map(Study::clustering)
                        .map(clustering -> clustering.tree().leaves())
                        .orElse(0))
                .sorted(Comparator.comparing(ResultProduct::id))
                .toList();
    }
}
