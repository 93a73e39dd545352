package dev.basketrho.batch.pairs;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.links.ShelfLinks;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.Internal;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.rank.grouping.ProductClustering;
import dev.basketrho.core.stats.RhoDistribution;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that the pairs job brings back. */
@Internal
public final class PairFindings {
    private final Set<String> withRho = new HashSet<>();
    private final SortedMap<String, ExplainedList> lists = new TreeMap<>();
    private final RhoDistribution distribution = new RhoDistribution();
    private final RhoDistribution withoutElasticity = new RhoDistribution();
    private final Map<String, Map<String, Double>> rhos = new HashMap<>();
    private final Map<String, Map<String, Double>> rhosBefore = new HashMap<>();
    private final SortedMap<String, ProductRecommendations> recommendations = new TreeMap<>();
    private final Map<String, Transfers> transfers = new HashMap<>();
    private final Map<String, List<String>> shelfNeighbours = new HashMap<>();
    private @Nullable Clustering clustering;
    private @Nullable ProductClustering grouping;
    private @Nullable ShelfLinks shelfLinks;

    void add(Finding finding) {
        if (finding instanceof ExplainedList list) {
            lists.put(list.product(), list);
        } else if (finding instanceof Finding.Share share) {
            withRho.addAll(share.products());
        } else if (finding instanceof Finding.Distributions part) {
            distribution.add(part.all());
            withoutElasticity.add(part.withoutElasticity());
        } else if (finding instanceof Finding.Rhos some) {
            (some.before() ? rhosBefore : rhos)
                    .computeIfAbsent(some.product(), first -> new HashMap<>())
                    .putAll(some.others());
        } else if (finding instanceof Finding.Clusters clusters) {
            clustering = clusters.clustering();
        } else if (finding instanceof LinkCounter.Sums sums) {
            shelfLinks().orElseThrow().add(sums.level(), sums.counts());
        } else if (finding instanceof Finding.Ranked ranked) {
            recommendations.put(ranked.recommendations().product(), ranked.recommendations());
            transfers.put(ranked.recommendations().product(), ranked.transfers());
            shelfNeighbours.put(ranked.recommendations().product(), ranked.shelfNeighbours());
        }
    }

    /** Once all has arrived: groups the products, and gives each list by rho the ranker's lists and relations. */
    void settle(AnalysisSettings settings, Scope scope) {

        recommendations.values().removeIf(own -> !own.isFallback() && !hasRho(own.product()));
        if (settings.has(Step.CLUSTERS) && withRho.size() > 1) {
            grouping = ProductClustering.of(
                    recommendations.values().stream()
                            .filter(own -> !own.isFallback())
                            .toList(),
                    id -> scope.product(id).category(),
                    settings.clusters(),
                    settings.needsLists());
        }
        recommendations.replaceAll((product, own) -> own.first(settings.topK()));
        lists.replaceAll((product, list) -> list.with(recommendationsOf(product)));
    }

    public ProductRecommendations recommendationsOf(String product) {
        return recommendations.getOrDefault(product, ProductRecommendations.none(product, false));
    }

    /** Returns where a product's buyers go without it. A product without a rho has transfers too. */
    public Transfers transfersOf(String product) {
        return transfers.getOrDefault(product, Transfers.NONE);
    }

    /** Returns the products of its shelf that are bought most like a product, with the most alike first. */
    public List<String> shelfNeighboursOf(String product) {
        return shelfNeighbours.getOrDefault(product, List.of());
    }

    /** Its products are those with a rho, by id. */
    public Optional<ProductClustering> grouping() {
        return Optional.ofNullable(grouping);
    }

    /** Whether the product has a rho with another in scope. */
    public boolean hasRho(String product) {
        return withRho.size() > 1 && withRho.contains(product);
    }

    /** By product id. Empty unless a step needs them. */
    public Collection<ExplainedList> lists() {
        return lists.values();
    }

    public List<ExplainedList.Entry> closestTo(String product) {
        ExplainedList list = lists.get(product);
        return list == null ? List.of() : list.entries();
    }

    public Feed feedOf(String product) {
        ExplainedList list = lists.get(product);
        return list == null ? Feed.EMPTY : list.feed();
    }

    public RhoDistribution distribution() {
        return distribution;
    }

    /** Over the ordered pairs within a regression group whose elasticity is zero. */
    public RhoDistribution withoutElasticity() {
        return withoutElasticity;
    }

    /** Known for a virtual product, and for a pair with an elasticity; otherwise NaN. */
    public double rho(String product, String other) {
        return rhos.getOrDefault(product, Map.of()).getOrDefault(other, Double.NaN);
    }

    /** Known for a member of a virtual product; otherwise NaN. */
    public double rhoBefore(String member, String other) {
        return rhosBefore.getOrDefault(member, Map.of()).getOrDefault(other, Double.NaN);
    }

    public Optional<Clustering> clustering() {
        return Optional.ofNullable(clustering);
    }

    /** Call this before any task's sums are added. */
    void sumLinksIn(ShelfLinks links) {
        shelfLinks = links;
    }

    /** Empty unless a step needs the links. */
    public Optional<ShelfLinks> shelfLinks() {
        return Optional.ofNullable(shelfLinks);
    }
}
