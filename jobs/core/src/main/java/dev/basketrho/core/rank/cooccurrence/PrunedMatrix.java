package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.math.NormalizedGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The pruned rows of all eligible products. A product is identified by its index in the order of the ids. */
@Internal
public final class PrunedMatrix {

    private final List<PrunedRow> rows;
    private final IndependenceModel independence;

    /** These two are read for every pair of products, so they are copied out of the rows. */
    private final boolean[] isRecommendable;

    private final double[] baskets;

    public PrunedMatrix(List<PrunedRow> inAnyOrder, long totalCoPurchases) {
        rows = inAnyOrder.stream()
                .sorted(Comparator.comparingInt(PrunedRow::number))
                .toList();
        independence = IndependenceModel.among(rows.size(), (double) totalCoPurchases);
        isRecommendable = new boolean[rows.size()];
        rows.forEach(row -> isRecommendable[row.number()] =
                row.product().inScope() && row.product().availability().isOffered() && !row.isConstant());
        baskets = rows.stream()
                .mapToDouble(row -> (double) row.product().baskets())
                .toArray();
    }

    /** A matrix that knows the products, but none of their pairs. */
    public static PrunedMatrix withoutPairs(Assortment assortment) {
        List<PrunedRow> rows = new ArrayList<>();
        assortment.eligible().forEach(product -> rows.add(PrunedRow.unknown(rows.size(), product)));
        return new PrunedMatrix(rows, assortment.totalCoPurchases());
    }

    public PrunedMatrix with(PrunedRow replacement) {
        List<PrunedRow> changed = new ArrayList<>(rows);
        changed.set(replacement.number(), replacement);
        return new PrunedMatrix(changed, (long) independence.total());
    }

    public boolean isRecommendable(int product) {
        return isRecommendable[product];
    }

    public double baskets(int product) {
        return baskets[product];
    }

    /** Returns the sum of the co-purchase totals of all products sold, or 1 if that is 0. */
    public double totalCoPurchases() {
        return independence.total();
    }

    public int size() {
        return baskets.length;
    }

    public PrunedRow row(int product) {
        return rows.get(product);
    }

    public List<PrunedRow> rows() {
        return rows;
    }

    public List<RankableProduct> products() {
        return rows.stream().map(PrunedRow::product).toList();
    }

    /** The baskets that two products would share by chance, given the sizes of their baskets. */
    public double expected(int one, int other) {
        return independence.expected((double) row(one).product().coPurchaseTotal(), (double)
                row(other).product().coPurchaseTotal());
    }

    /** The baskets that two products share, or {@link Recommendation#UNKNOWN} if both rows pruned the pair. */
    public int shared(int one, int other) {
        int kept = Math.max(row(one).sharedWith(other), row(other).sharedWith(one));
        return kept == Recommendation.UNKNOWN && boundIfPruned(one, other) == 0 ? 0 : kept;
    }

    /** The baskets that two products share, or an upper bound on them if both rows pruned the pair. */
    public double sharedAtMost(int one, int other) {
        int kept = shared(one, other);
        return kept == Recommendation.UNKNOWN ? boundIfPruned(one, other) : kept;
    }

    private double boundIfPruned(int one, int other) {
        double residual = Math.min(row(one).maxPrunedResidual(), row(other).maxPrunedResidual());
        return Math.max(0, Math.floor(independence.countAtResidual(residual, expected(one, other)) + 1e-9));
    }

    /** The co-purchase graph, which joins each product to those whose shared weight exceeds chance most. */
    public NormalizedGraph graph() {
        double totalWeight = rows.stream().mapToDouble(PrunedRow::rowWeight).sum();
        IndependenceModel byWeight = IndependenceModel.among(size(), totalWeight);
        return new NormalizedGraph(rows.stream()
                .map(row -> byWeight.strongestEdges(
                        row.rowWeight(),
                        row.others(),
                        at -> row.weights()[at],
                        other -> row(other).rowWeight()))
                .toList());
    }
}
