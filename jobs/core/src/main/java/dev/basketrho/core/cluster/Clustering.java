package dev.basketrho.core.cluster;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * All that the analysis derives from the distances. Clusters are numbered from 0 along the shelf.
 *
 * @param shelf the leaves in shelf order
 */
@SuppressWarnings("ArrayRecordComponent") // A clustering is never compared.
@Internal
public record Clustering(
        Tree tree, double cophenetic, int[] shelf, int clusters, int[] wardClusters, int[] kMeansClusters)
        implements Serializable {
    /** Needs two points or more. With no number of clusters asked for, the tree chooses; with too many, each is one point. */
    public static Clustering of(Distances distances, @Nullable Integer asked) {
        return of(Ward.cluster(distances), distances, asked);
    }

    /** The same in half the memory: the distances wait in a file, which is then removed, while Ward's method overwrites them. */
    public static Clustering of(Distances distances, @Nullable Integer asked, Path scratch) throws IOException {
        try (FileChannel file = FileChannel.open(scratch, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE)) {
            distances.writeTo(file);
            Tree tree = Ward.overwriting(distances.lower);
            distances.readFrom(file.position(0));
            return of(tree, distances, asked);
        }
    }

    private static Clustering of(Tree tree, Distances distances, @Nullable Integer asked) {
        int[] shelf = ShelfOrder.of(tree, distances);
        int k = asked == null ? tree.naturalClusters() : Math.min(asked, tree.leaves());
        int[] ward = tree.cut(k, shelf);
        return new Clustering(tree, tree.cophenetic(distances), shelf, k, ward, KMeans.refine(distances, ward));
    }
}
