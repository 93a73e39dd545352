package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The eligible products with their indexes, by which a {@link RowComparer} compares behaviour, names and shelves. It is immutable. */
@Internal
public final class HybridSimilarity {
    final List<ProductTraits> traits;
    final NameSimilarity names;
    final ShelfSimilarity shelves;
    final AttributeSimilarity attributes;
    private final PrunedMatrix counts;

    public HybridSimilarity(PrunedMatrix counts) {
        this(counts, ProductTraits::of);
    }

    private HybridSimilarity(PrunedMatrix counts, Function<RankableProduct, ProductTraits> traitsOf) {
        this.counts = counts;
        traits = counts.products().stream().map(traitsOf).toList();
        names = new NameSimilarity(traits);
        shelves = new ShelfSimilarity(traits);
        attributes = new AttributeSimilarity(traits);
    }

    private HybridSimilarity(PrunedMatrix counts, HybridSimilarity indexes) {
        this.counts = counts;
        traits = indexes.traits;
        names = indexes.names;
        shelves = indexes.shelves;
        attributes = indexes.attributes;
    }

    /** Makes the indexes for other products. Those that are here, with the same description, are not analysed again. */
    public HybridSimilarity withProductsOf(PrunedMatrix other) {
        Map<String, Integer> numbers = counts.rows().stream()
                .collect(Collectors.toMap(row -> row.product().id(), PrunedRow::number));
        return new HybridSimilarity(other, product -> {
            Integer known = numbers.get(product.id());
            return known != null && counts.row(known).product().description().equals(product.description())
                    ? traits.get(known)
                    : ProductTraits.of(product);
        });
    }

    /** Keeps the costly indexes of the catalog for other counts, which must have the same products and descriptions. */
    public HybridSimilarity withCounts(PrunedMatrix other) {
        return new HybridSimilarity(other, this);
    }

    public PrunedMatrix counts() {
        return counts;
    }
}
