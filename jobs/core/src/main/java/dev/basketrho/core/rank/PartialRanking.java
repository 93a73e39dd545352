package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.PrunedRow;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.math.SpectralEmbedding;
import dev.basketrho.core.rank.selection.LocalEase;
import java.io.Serializable;
import java.util.List;

/** The output of one subtask in a step of the {@link Ranker}. Every subtask of the next step needs all of them. */
@Internal
public record PartialRanking(
        long totalCoPurchases,
        List<PrunedRow> rows,
        List<RankableProduct> rare,
        List<SpectralEmbedding.ColumnBlock> embeddings,
        List<LocalEase.Scores> complements)
        implements Serializable {}
