package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.cooccurrence.RowPruner;
import dev.basketrho.core.rank.selection.CandidateFinder;
import dev.basketrho.core.rank.selection.ListBuilder;
import dev.basketrho.core.rank.selection.LocalEase;
import dev.basketrho.core.rank.similarity.HybridSimilarity;
import dev.basketrho.core.rank.similarity.RowComparer;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives new products lists until the next full ranking, from their own rows, names and shelves alone. */
@Internal
public final class ProvisionalRanker {
    private final int k;

    /** Kept from the last call, because its indexes stay valid while the eligible products and labels are the same. */
    private @Nullable HybridSimilarity byLabels;

    public ProvisionalRanker(int k) {
        this.k = k;
    }

    /** Gives the lists of the wanted products, which may be eligible or rare. Their rows must be among those given. */
    public void rank(
            Assortment assortment, CooccurrenceRows rows, Set<String> wanted, Consumer<ProductRecommendations> out) {
        PrunedMatrix counts = PrunedMatrix.withoutPairs(assortment);
        if (byLabels == null) {
            byLabels = new HybridSimilarity(counts);
        } else {
            byLabels = haveSameLabels(counts, byLabels.counts())
                    ? byLabels.withCounts(counts)
                    : byLabels.withProductsOf(counts);
        }
        RowPruner pruner = new RowPruner(assortment, rows);
        for (int product = 0; product < counts.size(); product++) {
            if (wanted.contains(assortment.eligible().get(product).id())) {
                HybridSimilarity withOwnRow = byLabels.withCounts(counts.with(pruner.prune(product)));
                out.accept(listsBy(withOwnRow)
                        .build(new RowComparer(withOwnRow).compareByOwnRow(product))
                        .lists());
            }
        }
        ListBuilder fallbacks = listsBy(byLabels);
        RowComparer comparer = new RowComparer(byLabels);
        assortment.rare().stream()
                .filter(product -> wanted.contains(product.id()))
                .map(product -> fallbacks.buildForRare(product, comparer))
                .map(ListBuilder.Analysed::lists)
                .forEach(out);
    }

    private static boolean haveSameLabels(PrunedMatrix now, PrunedMatrix earlier) {
        return now.size() == earlier.size()
                && now.rows().stream().allMatch(row -> {
                    RankableProduct before = earlier.row(row.number()).product();
                    return before.id().equals(row.product().id())
                            && before.description().equals(row.product().description());
                });
    }

    private ListBuilder listsBy(HybridSimilarity similarity) {
        return new ListBuilder(
                CandidateFinder.withoutEmbeddings(similarity),
                product -> LocalEase.fromOwnRow(similarity.counts(), product),
                k,
                false);
    }
}
