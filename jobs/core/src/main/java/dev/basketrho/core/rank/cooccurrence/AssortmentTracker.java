package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.EligibleProducts;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.SellingDays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Follows each product's totals, description and availability as the counts and the catalog change, and reports which are eligible or rare. */
@Internal
public final class AssortmentTracker {
    /** The changes since the last {@link #settle}. A rare product that becomes eligible is in two of the sets. */
    public record Moves(Set<String> entered, Set<String> left, Set<String> nowRare, Set<String> noLongerRare) {}

    private final EligibleProducts totals;
    private final boolean listsRare;
    private final Map<String, ProductDescription> fromReceipts = new HashMap<>();
    private final Set<String> eligible = new HashSet<>();
    private final Set<String> rare = new HashSet<>();
    private final SellingDays sellingDays = new SellingDays();
    private CatalogSnapshot catalog = CatalogSnapshot.EMPTY;
    private Set<String> touched = new HashSet<>();
    private long coPurchases;

    public AssortmentTracker(Eligibility eligibility, boolean listsRare) {
        totals = new EligibleProducts(eligibility);
        this.listsRare = listsRare;
    }

    /** Takes a snapshot for ranking, whose labels take precedence over those on the receipts. The totals must arrive under its current ids. */
    public void use(CatalogSnapshot newer) {
        touched.addAll(catalog.products().keySet());
        touched.addAll(newer.products().keySet());
        catalog = newer;
    }

    public CatalogSnapshot catalog() {
        return catalog;
    }

    /** Returns the record of selling days, which the caller keeps up to date. */
    public SellingDays sellingDays() {
        return sellingDays;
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
            boolean isRare = listsRare
                    && !isEligible
                    && (own.baskets() > 0 || catalog.products().containsKey(id));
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
        return totals.lines();
    }

    public Set<String> eligible() {
        return Collections.unmodifiableSet(eligible);
    }

    public Set<String> rare() {
        return Collections.unmodifiableSet(rare);
    }

    /** Returns the products that were eligible and rare at the last {@link #settle}, judged by their sales before a day. */
    public Assortment assortment(int day) {
        Replacements replacements = catalog.replacements();
        Map<String, ProductDescription> labels = replacements.merge(fromReceipts);
        Set<String> stopped = sellingDays.stopped(eligible, replacements, day);
        Function<String, RankableProduct> product = id -> RankableProduct.of(
                id,
                catalog,
                labels.getOrDefault(id, ProductDescription.NONE),
                totals.totalsOf(id),
                true,
                catalog.availabilityOf(id, stopped));
        return new Assortment(
                eligible.stream().map(product).toList(),
                rare.stream().map(product).toList(),
                coPurchases);
    }
}
