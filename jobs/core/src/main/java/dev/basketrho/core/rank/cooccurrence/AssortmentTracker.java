package dev.basketrho.core.rank.cooccurrence;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.ProductChanges;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What is known of each product as the counts change, and which have become or stopped being eligible or rare. */
@Internal
public final class AssortmentTracker {
    /** What has happened since it was last asked. A product that goes from rare to eligible is in two of these. */
    public record Moves(Set<String> entered, Set<String> left, Set<String> nowRare, Set<String> noLongerRare) {}

    private static final class Totals {
        long baskets;
        long unitsMicros;
        long company;
    }

    private final Eligibility eligibility;
    private final Map<String, ProductDescription> catalog;
    private final boolean listsRare;
    private final Map<String, Totals> totals = new HashMap<>();
    private final Map<String, ProductDescription> fromReceipts = new HashMap<>();
    private final Set<String> eligible = new HashSet<>();
    private final Set<String> rare = new HashSet<>();
    private Set<String> touched;
    private long lines;
    private long company;

    /** The catalog's labels come before those of the receipts. */
    public AssortmentTracker(Eligibility eligibility, Map<String, ProductDescription> catalog, boolean listsRare) {
        this.eligibility = eligibility;
        this.catalog = catalog;
        this.listsRare = listsRare;
        touched = new HashSet<>(catalog.keySet());
    }

    /** Takes over what was eligible and rare when {@link #settle} was last called before a restore. */
    public void remember(Collection<String> wereEligible, Collection<String> wereRare) {
        eligible.addAll(wereEligible);
        rare.addAll(wereRare);
        touched.addAll(wereEligible);
        touched.addAll(wereRare);
    }

    public void add(ProductChanges changes) {
        for (int i = 0; i < changes.size(); i++) {
            Totals own = totals.computeIfAbsent(changes.ids()[i], first -> new Totals());
            own.baskets += changes.baskets()[i];
            own.unitsMicros += changes.unitsMicros()[i];
            own.company += changes.company()[i];
            lines += changes.baskets()[i];
            company += changes.company()[i];
            touched.add(changes.ids()[i]);
        }
    }

    public void describe(String product, ProductDescription description) {
        fromReceipts.put(product, description);
    }

    /** Call this when the changes add up to true counts. */
    public Moves settle() {
        Moves moves = new Moves(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (String id : touched) {
            Totals own = totalsOf(id);
            boolean isEligible = eligibility.admits(own.baskets, own.unitsMicros);
            move(id, isEligible, eligible, moves.entered, moves.left);
            move(
                    id,
                    listsRare && !isEligible && (own.baskets > 0 || catalog.containsKey(id)),
                    rare,
                    moves.nowRare,
                    moves.noLongerRare);
            if (own.baskets == 0) {
                totals.remove(id);
            }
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

    private Totals totalsOf(String id) {
        return Objects.requireNonNullElseGet(totals.get(id), Totals::new);
    }

    /** The baskets of all products, added up. */
    public long lines() {
        return lines;
    }

    public Set<String> eligible() {
        return Collections.unmodifiableSet(eligible);
    }

    public Set<String> rare() {
        return Collections.unmodifiableSet(rare);
    }

    /** As last settled. */
    public Assortment assortment() {
        return new Assortment(
                eligible.stream().map(this::item).toList(),
                rare.stream().map(this::item).toList(),
                company);
    }

    private RankableProduct item(String id) {
        ProductDescription description = catalog.getOrDefault(id, ProductDescription.NONE)
                .orElse(fromReceipts.getOrDefault(id, ProductDescription.NONE));
        return new RankableProduct(id, description, totalsOf(id).baskets, totalsOf(id).company, true);
    }
}
