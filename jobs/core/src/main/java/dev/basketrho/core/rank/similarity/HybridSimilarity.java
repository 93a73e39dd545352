package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.QuantizedCosines;
import java.util.List;
import java.util.function.Consumer;

/** Compares a product with every eligible product by behaviour, name and shelf. It is immutable. */
@Internal
public final class HybridSimilarity {
    final List<ProductTraits> traits;
    final NameSimilarity names;
    final ShelfSimilarity shelves;
    final AttributeSimilarity attributes;
    private final PrunedMatrix counts;

    public HybridSimilarity(PrunedMatrix counts) {
        this.counts = counts;
        traits = counts.products().stream().map(ProductTraits::of).toList();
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

    /** Keeps the costly indexes of the catalog for other counts, which must have the same products and descriptions. */
    public HybridSimilarity withCounts(PrunedMatrix other) {
        return new HybridSimilarity(other, this);
    }

    public PrunedMatrix counts() {
        return counts;
    }

    /** Compares eligible products by their embeddings. A row is valid only while it is being visited. */
    public void compare(int[] products, QuantizedCosines embeddings, Consumer<SimilarityRow> visitor) {
        embeddings.forEach(products, (cosines, at) -> visitor.accept(compare(products[at], cosines)));
    }

    /** Compares a rare product, which has only a name and a shelf. */
    public SimilarityRow compareRare(RankableProduct product) {
        return compare(ComparedProduct.RARE, product, new float[counts.size()]);
    }

    /** Compares a product that has no embedding yet. Behaviour is then the cosine of the baskets shared beyond chance. */
    public SimilarityRow compareByOwnRow(int product) {
        PrunedRow row = counts.row(product);
        float[] behaviour = new float[counts.size()];
        for (int at = 0; at < row.others().length; at++) {
            int other = row.others()[at];
            double excess = Math.max(0, row.shared()[at] - counts.expected(product, other));
            behaviour[other] = (float) (excess / Math.sqrt(counts.baskets(product) * counts.baskets(other)));
        }
        return compare(product, behaviour);
    }

    private SimilarityRow compare(int number, float[] behaviour) {
        return compare(number, counts.row(number).product(), behaviour);
    }

    private SimilarityRow compare(int number, RankableProduct product, float[] behaviour) {
        ProductTraits own = number == ComparedProduct.RARE ? ProductTraits.of(product) : traits.get(number);
        return new SimilarityRow(
                new ComparedProduct(this, number, product, own),
                behaviour,
                names.cosines(own.words()),
                shelves.to(own.shelf()));
    }
}
