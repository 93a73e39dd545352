package dev.basketrho.core.rank.grouping;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.math.NormalizedGraph;
import dev.basketrho.core.rank.math.SpectralEmbedding;
import dev.basketrho.core.rank.math.Subtask;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Products grouped by the need that they serve, by spectral clustering of the graph of their similar products.
 *
 * @param groups each product's group, numbered from 0 by falling size
 * @param positions each product's x and y, between 0 and 1, on a map where similar products lie close together
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A grouping is never compared.
public record ProductClustering(int count, int[] groups, float[][] positions) {
    /** The clustering needs lists of this length, even if the user asks for shorter ones. */
    public static final int LIST_LENGTH = 10;

    private static final int MAX_DEFAULT_GROUPS = 100;

    /** K-means makes this many clusters for each group, within the two limits below, and those are then merged. */
    private static final int OVERCLUSTERING = 4;

    private static final int MAX_CLUSTERS = 1000;
    private static final int MIN_CLUSTER_SIZE = 4;

    /** Edges between categories are weakened, so that one shared word does not join cooking spray to air freshener. */
    private static final double ACROSS_CATEGORIES = 0.15;

    /** Clusters one or more products. The default number of groups is the square root of the number of products. */
    public static ProductClustering of(
            List<ProductRecommendations> products,
            UnaryOperator<String> categoryOf,
            @Nullable Integer asked,
            boolean withMap) {
        List<String> ids =
                products.stream().map(ProductRecommendations::product).toList();
        Map<String, Integer> numbers =
                IntStream.range(0, ids.size()).boxed().collect(Collectors.toMap(ids::get, number -> number));
        List<NormalizedGraph.Edges> edges =
                products.stream().map(own -> edgesOf(own, numbers, categoryOf)).toList();
        float[][] vectors = SpectralEmbedding.finish(List.of(SpectralEmbedding.iterate(
                new NormalizedGraph(edges), ids, SpectralEmbedding.dimensionsFor(ids.size()), Subtask.ALONE)));
        int count = Math.min(
                ids.size(),
                asked != null ? asked : Math.min(MAX_DEFAULT_GROUPS, (int) Math.round(Math.sqrt(ids.size()))));
        int fine = Math.max(
                count, Math.min(OVERCLUSTERING * count, Math.min(MAX_CLUSTERS, ids.size() / MIN_CLUSTER_SIZE)));
        int[] groups = ClusterMerger.downTo(count, SphericalKMeans.cluster(vectors, fine), edges);
        return new ProductClustering(count, groups, withMap ? MapLayout.of(edges, vectors) : new float[0][]);
    }

    /** Half of the edges ignore shelves, so that shelves neither dictate the groups nor disconnect the graph. */
    private static NormalizedGraph.Edges edgesOf(
            ProductRecommendations own, Map<String, Integer> numbers, UnaryOperator<String> categoryOf) {
        String category = categoryOf.apply(own.product());
        List<Recommendation> similar = Stream.concat(
                        own.similar().stream().limit(LIST_LENGTH), own.similarIgnoringShelves().stream())
                .filter(entry -> numbers.containsKey(entry.id()))
                .toList();
        NormalizedGraph.Edges edges = new NormalizedGraph.Edges(new int[similar.size()], new double[similar.size()]);
        for (int at = 0; at < similar.size(); at++) {
            Recommendation entry = similar.get(at);
            double factor = category.equals(categoryOf.apply(entry.id())) ? 1 : ACROSS_CATEGORIES;
            edges.others()[at] = requireNonNull(numbers.get(entry.id()));
            edges.strengths()[at] = entry.score() * entry.score() * factor;
        }
        return edges;
    }
}
