package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.LayoutDetector;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.text.Excerpt;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** The products' names, categories and other attributes by their ids, read from a table in any format that receipts may have. */
@Internal
public final class Catalog {
    public static final Catalog NONE = new Catalog(CatalogMemory.ofThisProcess());

    private final CatalogRows rows = new CatalogRows();
    private final Map<String, ProductDescription> products = rows.byId;
    private final List<String> understood = new ArrayList<>();
    private String source = "";
    private boolean endsWithLineBreak = true;

    /** The rows with their statuses and replacements worked out, before any product is excluded. */
    private CatalogSnapshot whole = CatalogSnapshot.EMPTY;

    /** The other columns that may hold ids, by name, and the products under each. */
    private final Map<String, CatalogRows> byOtherIds = new LinkedHashMap<>();

    /** For each name in a header, the name under which the products have that column. */
    private final Map<String, String> usesByHeader = new HashMap<>();

    private final CatalogMemory memory;
    private MustMatch mustMatch = MustMatch.NONE;

    private Catalog(CatalogMemory memory) {
        this.memory = memory;
    }

    /** Makes a catalog that offers all these products. */
    public static Catalog describing(Map<String, ProductDescription> products) {
        return describing("catalog", products);
    }

    /** Does the same, and names the products' source in messages. */
    public static Catalog describing(String source, Map<String, ProductDescription> products) {
        Catalog catalog = new Catalog(CatalogMemory.ofThisProcess());
        catalog.source = source;
        catalog.products.putAll(products);
        catalog.whole = CatalogSnapshot.describing(catalog.products);
        return catalog;
    }

    public static Catalog read(
            Path file, FileOptions fileOptions, LayoutOptions layoutOptions, Path scratch, Consumer<String> warnings) {
        return read(
                file,
                fileOptions,
                layoutOptions,
                CatalogSettings.DETECT,
                scratch,
                warnings,
                CatalogMemory.ofThisProcess());
    }

    /** Reads a temporary copy of a catalog. {@code reword} puts the original's name into each message that names the copy. */
    public static Catalog read(
            Path copy,
            UnaryOperator<String> reword,
            FileOptions fileOptions,
            LayoutOptions layoutOptions,
            CatalogSettings settings,
            Path scratch,
            Consumer<String> warnings) {

        try {
            Catalog catalog = read(
                    copy,
                    fileOptions,
                    layoutOptions,
                    settings,
                    scratch,
                    warning -> warnings.accept(reword.apply(warning)),
                    CatalogMemory.ofThisProcess());
            catalog.source = reword.apply(catalog.source);
            catalog.understood.replaceAll(reword);
            return catalog;
        } catch (BadInputException e) {
            throw new BadInputException(reword.apply(String.valueOf(e.getMessage())), e);
        }
    }

    static Catalog read(
            Path file,
            FileOptions fileOptions,
            LayoutOptions layoutOptions,
            CatalogSettings settings,
            Path scratch,
            Consumer<String> warnings,
            CatalogMemory memory) {
        Catalog catalog = new Catalog(memory);
        catalog.source = file.toString();
        Sources.open(file, fileOptions, scratch, table -> LayoutDetector.ofCatalog(table, layoutOptions), warnings)
                .forEach(each -> {
                    CatalogTable table =
                            new CatalogTable(each, layoutOptions, settings, memory, catalog.products.size());
                    table.readInto(catalog.rows, catalog.byOtherIds, warnings);
                    catalog.understood.add(table.describe());
                    catalog.usesByHeader.putAll(table.usesByHeader());
                    catalog.endsWithLineBreak = table.endsWithLineBreak();
                });

        if (catalog.products.isEmpty()) {
            throw new BadInputException(
                    file
                            + ": the catalog is empty. It needs a column product_id, and any of the columns name, category, subcategory and brand.");
        }
        catalog.whole = CatalogSnapshots.of(catalog.source, catalog.products, id -> id, CountedIds.NONE);
        CatalogSnapshots.check(catalog.source, catalog.products, catalog.whole, warnings);
        if (!catalog.whole.notOffered().isEmpty()) {
            catalog.understood.add("Not offered, by the catalog: " + CatalogSnapshots.summary(catalog.whole));
        }
        return catalog;
    }

    /** Refuses this catalog if it looks like only the beginning of a file that had these ids, in this order. */
    public void requireNotCutOff(List<String> earlierIds) {
        int lost = whole.lastIdsMissing(earlierIds);
        if (whole.seemsCutOff(earlierIds) || (lost > 0 && !endsWithLineBreak)) {
            throw new BadInputException(
                    source + ": the catalog seems to be cut off, because it lacks the last " + lost + " of the "
                            + earlierIds.size() + " products that it had before, from "
                            + Excerpt.of(earlierIds.get(earlierIds.size() - lost))
                            + " on. Write the whole file again, with a line break at its end. To drop those products on purpose, keep their rows with the status discontinued.");
        }
    }

    /** Refuses a catalog whose products' fallback lists would not fit in this process' heap. */
    public void requireRoomForLists() {
        memory.requireRoomForLists(source, products.size());
    }

    /** Returns the products' ids, in the catalog's order. */
    public List<String> ids() {
        return whole.ids();
    }

    /** By id, for the products that have one. */
    public Map<String, String> names() {
        Map<String, String> names = new HashMap<>();
        products.keySet().forEach(id -> label(id, Column.NAME).ifPresent(name -> names.put(id, name)));
        return names;
    }

    /** Returns the products that are not excluded, with all their attributes. A replacement is left out if either of its ids is excluded. */
    public CatalogSnapshot snapshot(Exclusions exclusions) {
        Map<String, ProductDescription> kept = new LinkedHashMap<>(whole.products());
        kept.entrySet()
                .removeIf(product ->
                        exclusions.matches(product.getKey(), product.getValue().name()));
        Map<String, Availability> notOffered = new HashMap<>(whole.notOffered());
        notOffered
                .entrySet()
                .removeIf(product -> !kept.containsKey(product.getKey())
                        || (product.getValue().isReplaced()
                                && !kept.containsKey(product.getValue().replacedBy())));
        return new CatalogSnapshot(kept, notOffered).with(mustMatch);
    }

    /** Returns the same with only what the ranker uses. */
    public CatalogSnapshot briefSnapshot(Exclusions exclusions) {
        return snapshot(exclusions).forRanking();
    }

    /** Returns the same catalog with these columns binding for substitutes. It refuses a column that the catalog lacks. */
    public Catalog withMustMatch(List<String> columns) {
        if (columns.isEmpty() && mustMatch.isEmpty()) {
            return this;
        }
        Catalog bound = new Catalog(memory);
        bound.source = source;
        bound.endsWithLineBreak = endsWithLineBreak;
        bound.whole = whole;
        bound.products.putAll(products);
        bound.understood.addAll(understood);
        bound.byOtherIds.putAll(byOtherIds);
        bound.usesByHeader.putAll(usesByHeader);
        bound.mustMatch = MatchableColumns.find(columns, source, products.values(), usesByHeader);
        return bound;
    }

    public MustMatch mustMatch() {
        return mustMatch;
    }

    public ProductDescription describe(String id) {
        return whole.describe(id);
    }

    public Optional<String> label(String productId, Column column) {
        return Optional.of(label(describe(productId), column)).filter(label -> !label.isEmpty());
    }

    private static String label(ProductDescription product, Column column) {
        return switch (column) {
            case NAME -> product.name();
            case CATEGORY -> product.category();
            case SUBCATEGORY -> product.subcategory();
            case BRAND -> product.attributes().getOrDefault(column.title(), "");
            default -> "";
        };
    }

    /** How it was read, in lines for the user. */
    public List<String> understood() {
        return understood.stream().distinct().toList();
    }

    /** Returns the same catalog under the ids of the products sold, as {@link #fittedTo(CountedIds, Consumer)} does. */
    public Catalog fittedTo(Collection<String> sold, Consumer<String> notes) {
        return fittedTo(CountedIds.of(sold), notes);
    }

    /** Spells the ids as they are counted. It takes another id column if that describes most of the products sold, and its own does not. */
    public Catalog fittedTo(CountedIds counted, Consumer<String> notes) {
        Set<String> sold = counted.known();
        ToLongFunction<CatalogRows> matches = column -> {
            Set<String> found = new HashSet<>(column.byId.keySet());
            found.addAll(counted.match(column.byId.keySet()).values());
            return sold.stream().filter(found::contains).count();
        };
        if (byOtherIds.isEmpty() || 2 * matches.applyAsLong(rows) >= sold.size()) {
            return spelledAs(counted, notes);
        }
        return byOtherIds.entrySet().stream()
                .filter(column -> 2 * matches.applyAsLong(column.getValue()) > sold.size())
                .max(Comparator.comparingLong(column -> matches.applyAsLong(column.getValue())))
                .map(column -> {
                    notes.accept(source + ": the catalog's products are identified by its column "
                            + Excerpt.of(column.getKey())
                            + ", because that column has the product ids of the receipts. A live job cannot make this comparison before it starts, so it needs --catalog-column "
                            + Excerpt.forShell("product_id=" + column.getKey()) + ".");
                    return keyedBy(column.getValue().byId, counted, notes);
                })
                .orElseGet(() -> spelledAs(counted, notes));
    }

    /** Returns the same catalog with its ids and successors spelled as they are counted. */
    public Catalog spelledAs(CountedIds counted, Consumer<String> notes) {
        return products.isEmpty() ? this : keyedBy(products, counted, notes);
    }

    /** A successor may be named by either kind of id. Of two rows that get the same id, the one that had it already is kept. */
    private Catalog keyedBy(Map<String, ProductDescription> byId, CountedIds counted, Consumer<String> notes) {
        Map<String, String> matches = counted.match(byId.keySet());
        // A row that says that 7 replaces 007 is about two ids.
        CatalogStatus status = new CatalogStatus();
        matches.keySet()
                .removeIf(id -> status.successorOf(byId.getOrDefault(id, ProductDescription.NONE))
                        .filter(successor -> CountedIds.bare(successor).equals(CountedIds.bare(id)))
                        .isPresent());
        if (matches.isEmpty() && byId.equals(products) && whole.replacements().isEmpty()) {
            return this;
        }
        matches.entrySet().stream()
                .filter(match -> counted.known().contains(match.getValue()))
                .min(Map.Entry.comparingByKey())
                .ifPresent(match -> notes.accept(source
                        + ": the catalog spells some ids differently from the counted products. For example, its "
                        + Excerpt.of(match.getKey()) + " is taken to be " + Excerpt.of(match.getValue()) + "."));

        Catalog fitted = new Catalog(memory);
        fitted.source = source;
        fitted.mustMatch = mustMatch;
        IdentityHashMap<ProductDescription, String> newIds = new IdentityHashMap<>();
        byId.forEach((id, row) -> {
            String newId = matches.getOrDefault(id, id);
            newIds.put(row, newId);
            fitted.products.merge(newId, row, (earlier, later) -> newId.equals(id) ? later : earlier);
        });
        fitted.whole = CatalogSnapshots.of(
                source,
                fitted.products,
                id -> byId.containsKey(id) ? matches.getOrDefault(id, id) : newIds.getOrDefault(products.get(id), id),
                counted);
        return fitted;
    }

    /** A warning, with the catalog's file, if it describes under half of the products sold. */
    public Optional<String> mismatch(Collection<String> sold) {
        return describeMatch(sold).map(text -> source + ": the " + text);
    }

    /** The same warning without the file's path, for a result that others will read. */
    public Optional<String> mismatchWithoutPath(Collection<String> sold) {
        return describeMatch(sold).map(text -> "The " + text);
    }

    private Optional<String> describeMatch(Collection<String> sold) {
        List<String> missing = sold.stream()
                .filter(id -> !whole.products().containsKey(id))
                .sorted()
                .toList();
        if (products.isEmpty() || 2 * missing.size() <= sold.size()) {
            return Optional.empty();
        }
        int matched = sold.size() - missing.size();
        return Optional.of(
                "catalog's ids match " + (matched == 0 ? "none" : "only " + matched)
                        + " of the " + sold.size()
                        + " products sold. The catalog has ids like " + Excerpt.of(Collections.min(products.keySet()))
                        + ", and the receipts have ids like " + Excerpt.of(missing.get(0))
                        + ". Check leading zeros and upper or lower case, or choose the catalog's id column with --catalog-column product_id=NAME.");
    }
}
