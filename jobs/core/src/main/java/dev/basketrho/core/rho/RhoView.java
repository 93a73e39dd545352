package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rhos of one share's pairs at one moment. */
@Internal
public final class RhoView {
    final CountMatrix counts;
    final Gram gram;
    final WorkerPool workers;
    final Scores scores;
    private final List<Moments> moments;

    RhoView(CountMatrix counts, Gram gram, WorkerPool workers, Predicate<String> inScope) {
        this.workers = workers;
        this.counts = counts;
        this.gram = gram;
        scores = counts.scores();
        moments = counts.panels().stream()
                .map(panel -> new Moments(panel, counts.eligibleCount(), inScope))
                .toList();
    }

    /** Returns a view of the same matrix with another scope. The products outside it still count as companions. */
    public RhoView withScope(Predicate<String> inScope) {
        return new RhoView(counts, gram, workers, inScope);
    }

    /** Whether the view is of exactly the products that have baskets in these totals, and was made from the same totals. */
    public boolean hasTotals(ProductChanges totals) {
        return counts.hasTotals(totals);
    }

    /** Takes the baskets that two products share. */
    public interface PairVisitor<T> {
        void visit(T one, T other, long baskets);
    }

    /**
     * Visits each pair that has met, once, even if a product is not eligible. The view must be that of the only share.
     *
     * @param describe gives what the visitor needs to know about a product
     */
    public <T> void forEachCountedPair(Function<String, T> describe, PairVisitor<T> visitor) {
        counts.forEachPair(describe, visitor);
    }

    /** Returns the number of threads that work on the share. */
    public int threads() {
        return workers.size;
    }

    /** The m of the formula, which is the same in every share. */
    public int eligibleCount() {
        return counts.eligibleCount();
    }

    /** The products in this share's rows that have a rho. */
    public List<String> products() {
        return counts.panels().stream()
                .flatMap(panel -> withRho(panel).stream())
                .map(product -> product.id)
                .toList();
    }

    List<Product> withRho(Panel panel) {
        return IntStream.range(0, panel.size)
                .filter(moments(panel)::hasRho)
                .mapToObj(column -> requireNonNull(panel.products[column]))
                .toList();
    }

    /** Every pair of this share that holds the product. */
    public List<Neighbour> allNeighbours(String id) {
        List<Neighbour> neighbours = new ArrayList<>();
        Product product = counts.find(id);
        for (Panel panel : counts.panels()) {
            for (int column = 0; column < panel.size; column++) {
                Neighbour neighbour = neighbour(product, panel.products[column]);
                if (neighbour != null) {
                    neighbours.add(neighbour);
                }
            }
        }
        return neighbours;
    }

    /** Gives each pair of this share once, under either of its products. This is the quick way over all pairs. */
    public void forEachRow(ToIntFunction<String> numberOf, Consumer<RhoRow> out) {
        Gram.RowVisitor copying = new RhoRows(this, numberOf)
                .to(row -> out.accept(new RhoRow(
                        row.product(), row.others().clone(), row.rhos().clone())));
        gram.forEachRow(moments, new WorkerPool(1), List.of(copying));
    }

    /** Visits the rows of G on all threads. It takes a visitor for each. */
    void forEachGramRow(List<? extends Gram.RowVisitor> visitors) {
        gram.forEachRow(moments, workers, visitors);
    }

    /** NaN if the two have no rho, or if another share has the pair. */
    public double rho(String id, String otherId) {
        return neighbour(id, otherId).map(Neighbour::rho).orElse(Double.NaN);
    }

    /** Returns the second product as the first sees it, or nothing if they have no rho or another share has the pair. */
    public Optional<Neighbour> neighbour(String id, String otherId) {
        return Optional.ofNullable(neighbour(counts.find(id), counts.find(otherId)));
    }

    /** The second product as the first sees it; null if they have no rho, or if another share has the pair. */
    @Nullable
    Neighbour neighbour(@Nullable Product product, @Nullable Product other) {
        if (product == null || other == null || product == other || product.panel == null || other.panel == null) {
            return null;
        }
        Moments own = moments(product.panel);
        Moments others = moments(other.panel);
        double cell =
                own.hasRho(product.column) && others.hasRho(other.column) ? gram.cell(product, other) : Double.NaN;
        if (Double.isNaN(cell)) {
            return null;
        }

        int both = other.panel.count(product.row, other.column);
        return describe(product, other, own.rho(product.column, others, other.column, cell, both), both);
    }

    Neighbour describe(Product product, Product other, double rho, int both) {
        return new Neighbour(
                other.id, rho, both, PairRelation.of(rho, both, scores.expected(product.company, other.company)));
    }

    Moments moments(Panel panel) {
        return moments.get(panel.index);
    }
}
