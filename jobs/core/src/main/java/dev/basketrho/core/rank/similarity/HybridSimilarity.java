package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.QuantizedCosines;
import java.util.function.Consumer;

/** Compares a product with every eligible product by behaviour, name and shelf. It is immutable. */
@Internal
public final class HybridSimilarity {
    final NameSimilarity names;
    final ShelfSimilarity shelves;
    private final PrunedMatrix counts;

    public HybridSimilarity(PrunedMatrix counts) {
        this(counts, new NameSimilarity(counts.products()), new ShelfSimilarity(counts.products()));
    }

    private HybridSimilarity(PrunedMatrix counts, NameSimilarity names, ShelfSimilarity shelves) {
        this.counts = counts;
        this.names = names;
        this.shelves = shelves;
    }

    /** Keeps the costly indexes of names and shelves for other counts, which must have the same products and labels. */
    public HybridSimilarity withCounts(PrunedMatrix other) {
        return new HybridSimilarity(other, names, shelves);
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
        return compare(CandidatePair.Query.RARE, product, new float[counts.size()]);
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
        Shelf shelf = Shelf.of(product.description());
        var query = new CandidatePair.Query(this, number, product.id(), NameSimilarity.wordsOf(product), shelf);
        return new SimilarityRow(query, behaviour, names.cosines(query.words()), shelves.to(shelf));
    }
}
