package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.math.NormalizedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The pruned rows of all eligible products. A product is identified by its index in the order of the ids. */
@Internal
public final class PrunedMatrix {
    /** This many matches are added to both sides of the overlap, so that a few baskets show no difference. */
    private static final double PRIOR_MATCHES = 10;

    private final List<PrunedRow> rows;
    private final IndependenceModel independence;

    /** These are read for every pair of products, so they are copied out of the rows. */
    private final boolean[] isOffered;

    private final double[] baskets;
    private final double[] logBaskets;
    private final double[] coPurchaseTotals;
    private final double[] matchesWithItself;
    private final boolean[] hasSignificantPair;

    public PrunedMatrix(List<PrunedRow> inAnyOrder, long totalCoPurchases) {
        rows = inAnyOrder.stream()
                .sorted(Comparator.comparingInt(PrunedRow::number))
                .toList();
        independence = IndependenceModel.among(rows.size(), (double) totalCoPurchases);
        isOffered = new boolean[rows.size()];
        rows.forEach(row -> isOffered[row.number()] =
                row.product().inScope() && row.product().availability().isOffered());
        baskets = rows.stream()
                .mapToDouble(row -> (double) row.product().baskets())
                .toArray();
        logBaskets = Arrays.stream(baskets).map(StrictMath::log1p).toArray();
        coPurchaseTotals = rows.stream()
                .mapToDouble(row -> (double) row.product().coPurchaseTotal())
                .toArray();
        matchesWithItself = new double[rows.size()];
        hasSignificantPair = new boolean[rows.size()];
        rows.forEach(this::summarise);
    }

    private PrunedMatrix(PrunedMatrix same, PrunedRow replacement) {
        List<PrunedRow> changed = new ArrayList<>(same.rows);
        changed.set(replacement.number(), replacement);
        rows = Collections.unmodifiableList(changed);
        independence = same.independence;
        isOffered = same.isOffered;
        baskets = same.baskets;
        logBaskets = same.logBaskets;
        coPurchaseTotals = same.coPurchaseTotals;
        matchesWithItself = same.matchesWithItself.clone();
        hasSignificantPair = same.hasSignificantPair.clone();
        summarise(replacement);
    }

    private void summarise(PrunedRow row) {
        matchesWithItself[row.number()] = row.matchesWithItself();
        hasSignificantPair[row.number()] = findsSignificantPair(row);
    }

    private boolean findsSignificantPair(PrunedRow row) {
        double critical = StrictMath.log(3.0 * size());
        for (int at = 0; at < row.others().length; at++) {
            double count = row.shared()[at];
            double expected = expected(row.number(), row.others()[at]);
            // This is the log likelihood ratio of a Poisson count against its expectation. Its upper bound is
            // tested first, which spares most logarithms.
            if (count > expected
                    && (count - expected) * (count - expected) > expected * critical
                    && count * StrictMath.log(count / expected) - count + expected > critical) {
                return true;
            }
        }
        return false;
    }

    /** A matrix that knows the products, but none of their pairs. */
    public static PrunedMatrix withoutPairs(Assortment assortment) {
        List<PrunedRow> rows = new ArrayList<>();
        assortment.eligible().forEach(product -> rows.add(PrunedRow.unknown(rows.size(), product)));
        return new PrunedMatrix(rows, assortment.totalCoPurchases());
    }

    /** Returns this matrix with other pairs for one product. The product and its totals must be the same. */
    public PrunedMatrix with(PrunedRow replacement) {
        return new PrunedMatrix(this, replacement);
    }

    /** Whether a product is in scope and may be offered. */
    public boolean isOffered(int product) {
        return isOffered[product];
    }

    public double baskets(int product) {
        return baskets[product];
    }

    /** Whether a product is bought with some other more often than chance explains, allowing for the many tests. */
    public boolean hasSignificantPair(int product) {
        return hasSignificantPair[product];
    }

    public double logBaskets(int product) {
        return logBaskets[product];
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
        return independence.expected(coPurchaseTotals[one], coPurchaseTotals[other]);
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

    /**
     * Returns how far two products are bought with the same other products, from about 0 to about 1. It is the cosine of their
     * counts, corrected for the noise in small counts, and it tends to 1 if there are too few counts to show a difference.
     *
     * @param sharedByOne the first product's pruned row, with an element for every product
     */
    public double companionOverlap(int one, int[] sharedByOne, int other) {
        double ifAlike = Math.sqrt(matchesApartFrom(one, other) * matchesApartFrom(other, one));
        return (row(other).matchesWith(sharedByOne) + PRIOR_MATCHES) / (ifAlike + PRIOR_MATCHES);
    }

    private double matchesApartFrom(int product, int companion) {
        double shared = Math.max(0, row(product).sharedWith(companion));
        return matchesWithItself[product] - shared * (shared - 1);
    }

    /** The co-purchase graph, which joins each product to those whose shared weight exceeds chance most. */
    public NormalizedGraph graph() {
        double[] rowWeights = rows.stream().mapToDouble(PrunedRow::rowWeight).toArray();
        IndependenceModel byWeight =
                IndependenceModel.among(size(), Arrays.stream(rowWeights).sum());
        return new NormalizedGraph(rows.stream()
                .map(row -> byWeight.strongestEdges(
                        row.rowWeight(), row.others(), at -> row.weights()[at], other -> rowWeights[other]))
                .toList());
    }
}
