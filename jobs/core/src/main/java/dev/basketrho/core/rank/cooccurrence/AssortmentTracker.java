package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.EligibleProducts;
import dev.basketrho.core.count.ProductChanges;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Follows each product's totals and description as the counts change, and reports which are eligible or rare. */
@Internal
public final class AssortmentTracker {
    /** The changes since the last {@link #settle}. A rare product that becomes eligible is in two of the sets. */
    public record Moves(Set<String> entered, Set<String> left, Set<String> nowRare, Set<String> noLongerRare) {}

    private final EligibleProducts totals;
    private final Map<String, ProductDescription> catalog;
    private final boolean listsRare;
    private final Map<String, ProductDescription> fromReceipts = new HashMap<>();
    private final Set<String> eligible = new HashSet<>();
    private final Set<String> rare = new HashSet<>();
    private Set<String> touched;
    private long lines;
    private long coPurchases;

    /** The catalog's labels take precedence over those on the receipts. */
    public AssortmentTracker(Eligibility eligibility, Map<String, ProductDescription> catalog, boolean listsRare) {
        totals = new EligibleProducts(eligibility);
        this.catalog = catalog;
        this.listsRare = listsRare;
        touched = new HashSet<>(catalog.keySet());
    }

    /** Restores the sets that were eligible and rare at the last {@link #settle} before a checkpoint. */
    public void remember(Collection<String> wereEligible, Collection<String> wereRare) {
        eligible.addAll(wereEligible);
        rare.addAll(wereRare);
        touched.addAll(wereEligible);
        touched.addAll(wereRare);
    }

    public void add(ProductChanges changes) {
        totals.add(changes);
        for (int i = 0; i < changes.size(); i++) {
            lines += changes.baskets()[i];
            coPurchases += changes.company()[i];
            touched.add(changes.ids()[i]);
        }
    }

    public void describe(String product, ProductDescription description) {
        fromReceipts.put(product, description);
    }

    /** Updates the eligible and rare sets. Call it only when the changes so far add up to complete counts. */
    public Moves settle() {
        Moves moves = new Moves(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (String id : touched) {
            EligibleProducts.Totals own = totals.totalsOf(id);
            boolean isEligible = totals.admits(own);
            boolean isRare = listsRare && !isEligible && (own.baskets() > 0 || catalog.containsKey(id));
            move(id, isEligible, eligible, moves.entered, moves.left);
            move(id, isRare, rare, moves.nowRare, moves.noLongerRare);
        }
        touched = new HashSet<>();
        return moves;
    }

    private static void move(String id, boolean belongs, Set<String> members, Set<String> joined, Set<String> left) {
        if (belongs && members.add(id)) {
            joined.add(id);
        } else if (!belongs && members.remove(id)) {
            left.add(id);
        }
    }

    /** The sum of the basket counts of all products. */
    public long lines() {
        return lines;
    }

    public Set<String> eligible() {
        return Collections.unmodifiableSet(eligible);
    }

    public Set<String> rare() {
        return Collections.unmodifiableSet(rare);
    }

    /** The products that were eligible and rare at the last {@link #settle}. */
    public Assortment assortment() {
        return new Assortment(
                eligible.stream().map(this::product).toList(),
                rare.stream().map(this::product).toList(),
                coPurchases);
    }

    private RankableProduct product(String id) {
        ProductDescription description = catalog.getOrDefault(id, ProductDescription.NONE)
                .orElse(fromReceipts.getOrDefault(id, ProductDescription.NONE));
        EligibleProducts.Totals own = totals.totalsOf(id);
        return new RankableProduct(id, description, own.baskets(), own.coPurchases(), true);
    }
}
