package dev.basketrho.batch.products;

import static java.util.Objects.requireNonNull;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.SellingDays;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.customer.CustomerUse;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.input.Exclusions;
import dev.basketrho.result.ShelfChoice;
import dev.basketrho.result.ShelfName;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which products the analysis is about. Every list is in the order of the ids. */
@Internal
public final class Scope {
    private final List<ProductFacts> seen;
    private final long coPurchaseTotal;
    private final List<ProductFacts> eligible;
    private final List<ProductFacts> rare;
    private final List<VirtualProduct> virtuals;
    private final ShelfChoice chosen;
    private final CatalogSnapshot catalog;

    /** What the receipts alone say about the products, by their current ids. */
    private final Map<String, ProductDescription> fromReceipts;

    private final Set<String> stopped;
    private final StoredCustomers.Unpacked customers;
    private final SortedMap<String, ProductFacts> byId = new TreeMap<>();
    private final Map<String, String> virtualOf = new HashMap<>();

    private Scope(
            List<ProductFacts> seen,
            List<ProductFacts> eligible,
            List<ProductFacts> rare,
            List<VirtualProduct> virtuals,
            ShelfChoice chosen,
            CatalogSnapshot catalog,
            Map<String, ProductDescription> fromReceipts,
            Set<String> stopped,
            StoredCustomers customers) {
        this.customers = customers.unpack(seen, catalog.replacements());
        this.fromReceipts = fromReceipts;
        this.catalog = catalog;
        this.stopped = stopped;
        this.seen = seen;
        coPurchaseTotal = seen.stream().mapToLong(ProductFacts::company).sum();
        this.eligible = eligible;
        this.rare = rare;
        this.virtuals = virtuals;
        this.chosen = chosen;
        eligible.forEach(product -> byId.put(product.id(), product));
        for (VirtualProduct virtual : virtuals) {
            if (byId.put(virtual.id(), virtual.facts()) != null) {
                throw VirtualProduct.error(virtual.id(), "a product already has this id. Choose another name.");
            }
            for (ProductFacts member : virtual.members()) {
                if (virtualOf.put(member.id(), virtual.id()) != null) {
                    throw VirtualProduct.error(
                            virtual.id(),
                            "'" + member.id()
                                    + "' is used twice. A product can belong to only one virtual product, and can be listed only once.");
                }
            }
        }
    }

    public static Scope of(List<ProductFacts> stored, AnalysisSettings settings) {
        return of(new ProductsJob.Found(stored, new SellingDays(), Map.of()), CatalogSnapshot.EMPTY, settings);
    }

    /** The catalog describes the products, joins those that it has replaced, and adds those that were never sold. */
    public static Scope of(ProductsJob.Found found, CatalogSnapshot catalog, AnalysisSettings settings) {
        Replacements replacements = catalog.replacements();
        Map<String, PriceSums> prices = new HashMap<>();
        found.prices().forEach((id, sums) -> prices.merge(replacements.currentId(id), sums, PriceSums::plus));
        UnaryOperator<ProductFacts> priced = product -> product.with(prices.getOrDefault(product.id(), PriceSums.NONE));
        List<ProductFacts> stored =
                underCurrentIds(found.products(), catalog).stream().map(priced).toList();
        Exclusions exclusions = new Exclusions(settings.exclude());
        List<ProductFacts> seen = stored.stream()
                .filter(product -> !exclusions.matches(product.id(), product.name()))
                .toList();
        List<ProductFacts> eligible = seen.stream()
                .filter(product -> product.meets(settings.eligibility()))
                .toList();
        Set<String> sold = stored.stream().map(ProductFacts::id).collect(Collectors.toSet());
        Stream<ProductFacts> unsold = catalog.products().entrySet().stream()
                .filter(product -> !sold.contains(product.getKey())
                        && !catalog.availabilityOf(product.getKey()).isReplaced())
                .map(product -> ProductFacts.of(product.getKey(), product.getValue(), 0, 0, 0))
                .map(priced);
        List<ProductFacts> rare = Stream.concat(
                        seen.stream().filter(product -> !product.meets(settings.eligibility())), unsold)
                .sorted(Comparator.comparing(ProductFacts::id))
                .toList();
        return new Scope(
                seen,
                eligible,
                rare,
                settings.virtuals().stream()
                        .map(text -> VirtualProduct.parse(text, eligible))
                        .toList(),
                settings.category() == null
                        ? ShelfChoice.WHOLE_SHOP
                        : ShelfChoice.ofCategoryOption(settings.category(), labelsOf(seen)),
                catalog,
                replacements.merge(found.products().stream()
                        .collect(Collectors.toMap(ProductFacts::id, ProductFacts::description))),
                found.sellingDays()
                        .stopped(
                                eligible.stream().map(ProductFacts::id).toList(),
                                replacements,
                                SellingDays.AFTER_ALL_DAYS),
                found.customers());
    }

    private static List<ProductFacts> underCurrentIds(List<ProductFacts> stored, CatalogSnapshot catalog) {
        Replacements replacements = catalog.replacements();
        SortedMap<String, ProductFacts> merged = new TreeMap<>();
        // A product's own labels come first, so it must be there before its earlier ids are added.
        stored.stream()
                .sorted(Comparator.comparing(
                        product -> catalog.availabilityOf(product.id()).isReplaced()))
                .forEach(product -> merged.compute(
                        replacements.currentId(product.id()),
                        (id, sum) -> (sum == null ? ProductFacts.of(id, catalog.describe(id), 0, 0, 0) : sum)
                                .plus(product)));
        return List.copyOf(merged.values());
    }

    private static Set<ShelfName> labelsOf(List<ProductFacts> products) {
        return products.stream()
                .map(product -> new ShelfName(product.category(), product.subcategory()))
                .collect(Collectors.toSet());
    }

    /** The number of products in a counted basket. */
    public int seen() {
        return seen.size();
    }

    /** Returns the real products that are in a counted basket, whether they are eligible or in scope or not. */
    public List<ProductFacts> sold() {
        return seen;
    }

    /** Returns what {@code --category} has matched, such as "Dairy" or "Dairy > Yoghurt", or null for the whole shop. */
    public @Nullable String category() {
        return chosen.isWholeShop() ? null : chosen.name().title();
    }

    public boolean isOneSubcategory() {
        return !chosen.name().subcategory().isEmpty();
    }

    public List<VirtualProduct> virtuals() {
        return virtuals;
    }

    /** The real eligible products. */
    public List<ProductFacts> eligible() {
        return eligible;
    }

    /** The eligible products and the virtual ones. */
    public Collection<ProductFacts> all() {
        return byId.values();
    }

    /** The rows of the count matrix: the eligible products, with virtual ones in the place of their members. */
    public List<ProductFacts> matrix() {
        return all().stream()
                .filter(product -> !virtualOf.containsKey(product.id()))
                .toList();
    }

    /** For each id on the receipts that belongs to an eligible product, the row that its counts go to. */
    public Map<String, String> rows() {
        Map<String, String> rows = eligibleIds();
        rows.replaceAll((onReceipts, current) -> virtualOf.getOrDefault(current, current));
        return rows;
    }

    /** For each id on the receipts that belongs to an eligible product, that product's current id. */
    public Map<String, String> eligibleIds() {
        Map<String, String> ids = new HashMap<>();
        eligible.forEach(product -> ids.put(product.id(), product.id()));
        replacements().currentIds().forEach((earlier, current) -> {
            if (ids.containsKey(current)) {
                ids.put(earlier, current);
            }
        });
        return ids;
    }

    /** Returns the identified customers' baskets, without the excluded products. */
    public CustomerHistories customers() {
        return customers.histories();
    }

    /** Returns null if the savepoint has no customers, or no step needs them. */
    public @Nullable CustomerUse customerUse() {
        return customers.use();
    }

    public CatalogSnapshot catalog() {
        return catalog;
    }

    public Replacements replacements() {
        return catalog.replacements();
    }

    public Availability availabilityOf(String id) {
        return catalog.availabilityOf(id, stopped);
    }

    /** The rows whose rho is wanted: those that {@code --category} takes in, and the virtual ones. */
    public List<ProductFacts> inScope() {
        return matrix().stream()
                .filter(product -> isInCategory(product) || virtualOf.containsValue(product.id()))
                .toList();
    }

    /** The products whose elasticities are wanted. */
    public List<ProductFacts> realInScope() {
        return eligible.stream().filter(this::isInCategory).toList();
    }

    /** The totals of the matrix's rows, and one more, never eligible, with the co-purchase total of all the other products. */
    public ProductChanges totalsOf(List<ProductFacts> rows) {
        ProductChanges.Builder totals = new ProductChanges.Builder();
        rows.forEach(product -> totals.add(product.id(), product.baskets(), product.unitsMicros(), product.company()));
        totals.add(
                "",
                0,
                0,
                coPurchaseTotal - rows.stream().mapToLong(ProductFacts::company).sum());
        return totals.build();
    }

    /** The products in scope that are in too few baskets, or only in the catalog. */
    public List<ProductFacts> rare() {
        return rare.stream()
                .filter(product -> isInCategory(product) && !byId.containsKey(product.id()))
                .toList();
    }

    public Assortment assortment(boolean withRare) {
        Set<String> inScope = inScope().stream().map(ProductFacts::id).collect(Collectors.toSet());
        CatalogSnapshot brief = catalog.forRanking();
        return new Assortment(
                matrix().stream()
                        .map(product -> rankable(product, brief, inScope.contains(product.id())))
                        .toList(),
                withRare
                        ? rare().stream()
                                .map(product -> rankable(product, brief, true))
                                .toList()
                        : List.of(),
                coPurchaseTotal);
    }

    private RankableProduct rankable(ProductFacts product, CatalogSnapshot brief, boolean inScope) {
        String id = product.id();
        ProductDescription labels = virtualOf.containsValue(id)
                ? product.description()
                : fromReceipts.getOrDefault(id, ProductDescription.NONE);
        return RankableProduct.of(id, brief, labels, product.totals(), inScope, availabilityOf(id));
    }

    /** Returns the number of other products in each product's baskets, added up over all the products sold. */
    public long coPurchaseTotal() {
        return coPurchaseTotal;
    }

    public Optional<ProductFacts> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    public ProductFacts product(String id) {
        return requireNonNull(byId.get(id));
    }

    /** Whether {@code --category} takes the product in, as it takes every product when it is not given. */
    public boolean isInCategory(ProductFacts product) {
        return chosen.includes(product.category(), product.subcategory());
    }
}
