package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.Units;
import dev.basketrho.core.feed.Scores;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One share's copy of N: for each eligible product in its blocks, the counts with every eligible product. Pairs with
 * an ineligible product wait outside it, so a long tail of rare products costs no dense memory.
 */
final class CountMatrix {

    private final TileLayout layout;
    private final int share;
    private final Eligibility eligibility;
    private final Tuning tuning;

    private final Map<String, Product> products = new HashMap<>();
    private final List<@Nullable Product> byRow = new ArrayList<>();
    private final List<Panel> panels = new ArrayList<>();
    private final IntArrayList freeRows = new IntArrayList();

    /** The products that have lost their eligibility since the last refresh. They stay in the matrix until the next one. */
    private final Set<Product> leavers = new LinkedHashSet<>();

    private int eligibleCount;
    private long totalCompany;

    CountMatrix(TileLayout layout, int share, Eligibility eligibility, Tuning tuning) {
        this.layout = layout;
        this.share = share;
        this.eligibility = eligibility;
        this.tuning = tuning;
    }

    /** The m of the formula. */
    int eligibleCount() {
        return eligibleCount;
    }

    /** The number of rows in use, vacant ones included. */
    int depth() {
        return byRow.size();
    }

    Scores scores() {
        long baskets = 0;
        long company = 0;
        for (Product product : byRow) {
            if (product != null && product.eligible) {
                baskets += product.baskets;
                company += product.company;
            }
        }
        return new Scores(totalCompany, (double) company / (double) Math.max(1, baskets));
    }

    List<Panel> panels() {
        return panels;
    }

    int widestPanel() {
        return panels.stream().mapToInt(panel -> panel.size).max().orElse(0);
    }

    @Nullable
    Product find(String id) {
        return products.get(id);
    }

    /** Whether the given totals name exactly the eligible products, agree on each, and have the same sum of co-purchases. */
    boolean hasTotals(ProductChanges totals) {
        int[] sold = IntStream.range(0, totals.size())
                .filter(i -> totals.baskets()[i] > 0)
                .toArray();
        return sold.length == eligibleCount
                && Arrays.stream(totals.company()).sum() == totalCompany
                && Arrays.stream(sold).allMatch(i -> {
                    Product product = products.get(totals.ids()[i]);
                    return product != null
                            && product.eligible
                            && product.baskets == totals.baskets()[i]
                            && product.company == totals.company()[i];
                });
    }

    /** Visits each pair once, whether or not its products are eligible. The matrix must be the only share. */
    <T> void forEachPair(Function<String, T> describe, RhoView.PairVisitor<T> visitor) {
        List<@Nullable T> inRows = new ArrayList<>();
        byRow.forEach(product -> inRows.add(product == null ? null : describe.apply(product.id)));
        for (Panel panel : panels) {
            panel.forEachCell(depth(), (k, column, count) -> {
                int own = requireNonNull(panel.products[column]).row;
                if (own < k) {
                    visitor.visit(requireNonNull(inRows.get(own)), requireNonNull(inRows.get(k)), count);
                }
            });
        }
        for (Product product : products.values()) {
            T own = describe.apply(product.id);
            product.waitingPairs.object2LongEntrySet().fastForEach(pair -> {
                if (pair.getKey().eligible || product.id.compareTo(pair.getKey().id) < 0) {
                    visitor.visit(own, describe.apply(pair.getKey().id), pair.getLongValue());
                }
            });
        }
    }

    /** Returns the number of pairs that it holds, in its cells or waiting. A pair of which it has only one cell counts as half. */
    long heldPairs() {
        long halves = panels.stream().mapToLong(panel -> panel.filledCells).sum();
        for (Product product : products.values()) {
            for (Product other : product.waitingPairs.keySet()) {
                halves += other.eligible ? 2 : 1;
            }
        }
        return halves / 2;
    }

    Product inRow(int row) {
        return requireNonNull(byRow.get(row));
    }

    void add(ProductChanges changes) {
        for (int i = 0; i < changes.size(); i++) {
            Product product = products.computeIfAbsent(changes.ids()[i], Product::new);
            product.baskets += changes.baskets()[i];
            product.company += changes.company()[i];
            totalCompany += changes.company()[i];
            product.unitsMicros = Units.add(() -> product.id, product.unitsMicros, changes.unitsMicros()[i]);
            boolean admitted = eligibility.admits(product.baskets, product.unitsMicros);
            if (admitted && !product.eligible) {
                enter(product);
            } else if (admitted) {
                leavers.remove(product);
            } else if (product.eligible) {
                leavers.add(product);
            }
        }
    }

    void add(PairChanges changes) {
        Product[] named = new Product[changes.ids().length];
        Arrays.setAll(named, i -> products.computeIfAbsent(changes.ids()[i], Product::new));
        for (int e = 0; e < changes.size(); e++) {
            Product a = named[changes.first()[e]];
            Product b = named[changes.second()[e]];
            long change = changes.baskets()[e];
            if (a.eligible && b.eligible) {
                addToCells(a, b, change);
            } else {
                addToWaiting(a, b, change);
                addToWaiting(b, a, change);
            }
        }
    }

    /** Frees the places of products that left, and forgets those in no basket. Their rows of G must be zero again by now. */
    void releaseLeavers() {
        for (Product product : leavers) {
            byRow.set(product.row, null);
            freeRows.add(product.row);
            product.row = Product.NO_ROW;
            if (product.panel != null) {
                product.panel.products[product.column] = null;
                product.panel = null;
            }
        }
        leavers.clear();
        products.values()
                .removeIf(product -> product.baskets == 0
                        && product.company == 0
                        && product.unitsMicros == 0
                        && product.waitingPairs.isEmpty());
    }

    private void enter(Product product) {
        product.eligible = true;
        eligibleCount++;
        place(product);
        product.waitingPairs.object2LongEntrySet().fastForEach(pair -> {
            if (pair.getKey().eligible) {
                addToCells(product, pair.getKey(), pair.getLongValue());
            }
        });
        product.waitingPairs.clear();
        product.waitingPairs.trim();
    }

    /** Moves the counts of the products that are no longer eligible out of the matrix. */
    void removeLeavers() {
        if (leavers.isEmpty()) {
            return;
        }
        // A pair of two ineligible products waits with both, since either may be the last to enter.
        for (Product other : products.values()) {
            other.waitingPairs.object2LongEntrySet().fastForEach(pair -> {
                if (leavers.contains(pair.getKey())) {
                    pair.getKey().waitingPairs.put(other, pair.getLongValue());
                }
            });
        }
        leavers.forEach(product -> product.eligible = false);
        eligibleCount -= leavers.size();
        panels.forEach(Panel::catchUp);
        for (Product product : leavers) {
            for (Product other : byRow) {
                long count = other == null ? 0 : count(product, other);
                if (other != null && count != 0) {
                    addToWaiting(product, other, count);
                    addToCell(product, other, -count);
                    // Another leaver takes out its own cell.
                    if (other.eligible) {
                        addToCell(other, product, -count);
                    }
                }
            }
        }
    }

    private static long count(Product a, Product b) {
        if (a.panel != null) {
            return a.panel.count(b.row, a.column);
        }
        return b.panel == null ? 0 : b.panel.count(a.row, b.column);
    }

    private void place(Product product) {
        if (freeRows.isEmpty()) {
            freeRows.add(byRow.size());
            byRow.add(null);
        }
        product.row = freeRows.popInt();
        byRow.set(product.row, product);
        if (layout.holds(share, product.id)) {
            Panel panel = panelWithRoom(layout.blockOf(product.id));
            product.panel = panel;
            product.column = Arrays.asList(panel.products).indexOf(null);
            panel.products[product.column] = product;
            panel.size = Math.max(panel.size, product.column + 1);
        }
    }

    private Panel panelWithRoom(int block) {
        int columns = 0;
        for (Panel panel : panels) {
            if (panel.block == block && Arrays.asList(panel.products).contains(null)) {
                return panel;
            }
            columns += panel.block == block ? panel.width() : 0;
        }
        Panel panel = new Panel(panels.size(), block, tuning.widthAfter(columns, layout.shares()));
        panels.add(panel);
        return panel;
    }

    private static void addToCells(Product a, Product b, long change) {
        addToCell(a, b, change);
        addToCell(b, a, change);
    }

    private static void addToCell(Product owner, Product other, long change) {
        if (owner.panel != null) {
            owner.panel.add(other.row, owner.column, change);
        }
    }

    private static void addToWaiting(Product owner, Product other, long change) {
        if (!owner.eligible && owner.waitingPairs.addTo(other, change) == -change) {
            owner.waitingPairs.removeLong(other);
        }
    }
}
