package dev.basketrho.core.cluster;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * All that the analysis derives from the distances. Clusters are numbered from 0 along the shelf.
 *
 * @param shelf the leaves in shelf order
 */
@SuppressWarnings("ArrayRecordComponent") // A clustering is never compared.
public record Clustering(
        Tree tree, double cophenetic, int[] shelf, int clusters, int[] wardClusters, int[] kMeansClusters)
        implements Serializable {
    /** Needs two points or more. With no number of clusters asked for, the tree chooses; with too many, each is one point. */
    public static Clustering of(Distances distances, @Nullable Integer asked) {
        Tree tree = Ward.cluster(distances);
        int[] shelf = ShelfOrder.of(tree, distances);
        int k = asked == null ? tree.naturalClusters() : Math.min(asked, tree.leaves());
        int[] ward = tree.cut(k, shelf);
        return new Clustering(tree, tree.cophenetic(distances), shelf, k, ward, KMeans.refine(distances, ward));
    }
}
