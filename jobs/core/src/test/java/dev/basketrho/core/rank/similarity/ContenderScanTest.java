package dev.basketrho.core.rank.similarity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.TopK;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the quick scan of a row, with the arrays that a comparer reuses, equal to a look at every product. */
class ContenderScanTest {
    private static final int PRODUCTS = 200;
    private static final double MARGIN = 0.1;

    @Test
    void theScanPassesOverNoProductThatBelongsAmongTheBest() {
        List<RankableProduct> products = IntStream.range(0, PRODUCTS)
                .mapToObj(n -> new RankableProduct(
                        "p" + n,
                        new ProductDescription(
                                List.of("tea", "soap", "rice", "jam", "oil").get(n % 5), "c" + n % 7, ""),
                        10,
                        10,
                        true))
                .toList();
        HybridSimilarity index =
                new HybridSimilarity(PrunedMatrix.withoutPairs(new Assortment(products, List.of(), 10L * PRODUCTS)));
        RowComparer reused = new RowComparer(index);
        Random random = new Random(1);
        for (int product = 0; product < 20; product++) {
            SimilarityRow row = reused.compareByOwnRow(product);
            SimilarityRow fresh = new RowComparer(index).compareByOwnRow(product);
            for (int other = 0; other < PRODUCTS; other++) {
                row.behaviour()[other] = random.nextFloat(-1, 1);
            }
            double[] extra = random.doubles(PRODUCTS, 0, MARGIN).toArray();
            IntToDoubleFunction score = other -> row.ignoringShelf(other) + row.shelf()[other] + extra[other];
            TopK scanned = new TopK(15, 0);
            TopK all = new TopK(15, 0);

            row.forEachContender(scanned, MARGIN, other -> scanned.offer(other, score.applyAsDouble(other)));
            IntStream.range(0, PRODUCTS).forEach(other -> all.offer(other, score.applyAsDouble(other)));

            assertThat(row.name()).containsExactly(fresh.name());
            assertThat(row.shelf()).containsExactly(fresh.shelf());
            assertThat(scanned.indices()).hasSize(15).containsExactly(all.indices());
        }
    }
}
