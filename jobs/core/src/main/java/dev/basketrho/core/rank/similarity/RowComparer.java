package dev.basketrho.core.rank.similarity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.QuantizedCosines;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * Compares one product after another with every eligible product, on one thread. It reuses its arrays, so a row is valid only
 * until the next one is made.
 */
@Internal
public final class RowComparer {
    private final HybridSimilarity index;
    private final PrunedMatrix counts;
    private final float[] noBehaviour;
    private final float[] name;
    private final float[] shelf;

    /** The products whose name or shelf is at all similar. */
    private final BitSet labelled = new BitSet();

    /** The baskets that the last eligible product shares with each other product, as far as its pruned row has them. */
    private final int[] shared;

    /** The products for which {@link #shared} is not zero. */
    private int[] sharing = {};

    public RowComparer(HybridSimilarity index) {
        this.index = index;
        counts = index.counts();
        noBehaviour = new float[counts.size()];
        name = new float[counts.size()];
        shelf = new float[counts.size()];
        shared = new int[counts.size()];
    }

    /** Compares eligible products by their embeddings. */
    public void compare(int[] products, QuantizedCosines embeddings, Consumer<SimilarityRow> visitor) {
        embeddings.forEach(products, (cosines, at) -> visitor.accept(compare(products[at], cosines)));
    }

    /** Compares a rare product, which has only a name and a shelf. */
    public SimilarityRow compareRare(RankableProduct product) {
        return compare(
                new ComparedProduct(index, ComparedProduct.RARE, product, ProductTraits.of(product), shared),
                noBehaviour);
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
        PrunedRow row = counts.row(number);
        for (int other : sharing) {
            shared[other] = 0;
        }
        sharing = row.others();
        for (int at = 0; at < sharing.length; at++) {
            shared[sharing[at]] = row.shared()[at];
        }
        return compare(new ComparedProduct(index, number, row.product(), index.traits.get(number), shared), behaviour);
    }

    private SimilarityRow compare(ComparedProduct query, float[] behaviour) {
        for (int other = labelled.nextSetBit(0); other >= 0; other = labelled.nextSetBit(other + 1)) {
            name[other] = 0;
            shelf[other] = 0;
        }
        labelled.clear();
        index.names.addCosines(query.traits.words(), name, labelled);
        index.shelves.fill(query.traits.shelf(), shelf, labelled);
        return new SimilarityRow(query, behaviour, name, shelf, labelled);
    }
}
