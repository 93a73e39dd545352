package dev.basketrho.core.rank.grouping;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.Centroids;
import dev.basketrho.core.rank.Graph;
import dev.basketrho.core.rank.MapLayout;
import dev.basketrho.core.rank.Mergers;
import dev.basketrho.core.rank.Spectrum;
import dev.basketrho.core.rank.math.Subtask;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Products grouped by the need that they serve: k-means on the eigenvectors of the graph of each product's most alike.
 *
 * @param groups each product's group, numbered from 0 by falling size
 * @param positions each product's x and y on a map, between 0 and 1, on which alike products lie close
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A grouping is never compared.
public record ProductClustering(int count, int[] groups, float[][] positions) {
    /** The ranker's lists should be this long, whatever the user wants to see of them. */
    public static final int LIST_LENGTH = 10;

    private static final int MOST_BY_DEFAULT = 100;

    /** K-means makes this many times the groups, within these limits, and those are then joined. */
    private static final int FINER_BY = 4;

    private static final int MOST_FINE = 1000;
    private static final int LEAST_FINE_SIZE = 4;

    /** A shared word should not join cooking spray to air freshener. */
    private static final double ACROSS_CATEGORIES = 0.15;

    /** With no number of groups asked for, it is the square root of the products. It needs at least one product. */
    public static ProductClustering of(
            List<ProductRecommendations> products,
            UnaryOperator<String> categoryOf,
            @Nullable Integer asked,
            boolean withMap) {
        List<String> ids =
                products.stream().map(ProductRecommendations::product).toList();
        Map<String, Integer> numbers =
                IntStream.range(0, ids.size()).boxed().collect(Collectors.toMap(ids::get, number -> number));
        List<Graph.Links> links =
                products.stream().map(own -> linksOf(own, numbers, categoryOf)).toList();
        float[][] vectors = Spectrum.vectors(List.of(Spectrum.strip(new Graph(links), ids, Subtask.ALONE)));
        int count = Math.min(
                ids.size(), asked != null ? asked : Math.min(MOST_BY_DEFAULT, (int) Math.round(Math.sqrt(ids.size()))));
        int fine = Math.max(count, Math.min(FINER_BY * count, Math.min(MOST_FINE, ids.size() / LEAST_FINE_SIZE)));
        int[] groups = Mergers.downTo(count, Centroids.cluster(vectors, fine), links);
        return new ProductClustering(count, groups, withMap ? MapLayout.of(links, vectors) : new float[0][]);
    }

    /** Shelves count in half of the links only, so that they neither dictate the groups nor cut them off from each other. */
    private static Graph.Links linksOf(
            ProductRecommendations own, Map<String, Integer> numbers, UnaryOperator<String> categoryOf) {
        String category = categoryOf.apply(own.product());
        List<Recommendation> alike = Stream.concat(
                        own.similar().stream().limit(LIST_LENGTH), own.similarIgnoringShelves().stream())
                .filter(offer -> numbers.containsKey(offer.id()))
                .toList();
        return new Graph.Links(
                alike.stream()
                        .mapToInt(offer -> requireNonNull(numbers.get(offer.id())))
                        .toArray(),
                alike.stream()
                        .mapToDouble(offer -> offer.score()
                                * offer.score()
                                * (category.equals(categoryOf.apply(offer.id())) ? 1 : ACROSS_CATEGORIES))
                        .toArray());
    }
}
