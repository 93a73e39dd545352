package dev.basketrho.batch.pairs;

import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.cluster.Distances;
import dev.basketrho.core.rho.RhoRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers the distances, as Ward's method needs them all, and clusters the products that have a rho. */
final class TreeBuilder {
    private final Distances distances;
    private final BitSet haveRho = new BitSet();

    TreeBuilder(int products) {
        distances = new Distances(products);
    }

    void add(RhoRow row) {
        haveRho.set(row.product());
        for (int i = 0; i < row.others().length; i++) {
            distances.setRho(row.product(), row.others()[i], row.rhos()[i]);
        }
    }

    /** Returns nothing for fewer than two products. It makes a temporary file at the given path, and removes it again. */
    Optional<Finding> finish(@Nullable Integer clusters, Path scratch) throws IOException {
        return haveRho.cardinality() < 2
                ? Optional.empty()
                : Optional.of(new Finding.Clusters(
                        Clustering.of(distances.narrowedTo(haveRho.stream().toArray()), clusters, scratch)));
    }
}
