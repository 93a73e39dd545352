package dev.basketrho.core.catalog;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What one version of the catalog says, in the form in which the jobs use it. Nothing may modify its maps.
 *
 * @param products the descriptions by id, in the catalog's order
 * @param notOffered the products that the catalog rules out, which include those that have been replaced. Each is among the products
 * @param terms only a snapshot {@link #forRanking} has the products' values and prices here
 */
@Internal
public record CatalogSnapshot(
        Map<String, ProductDescription> products, Map<String, Availability> notOffered, SubstituteTerms terms)
        implements Serializable {
    public static final CatalogSnapshot EMPTY = describing(Map.of());

    /** A file is not taken to be cut off if it has lost at most this many of its last rows, or at most a tenth of all rows. */
    private static final int FEW_LAST_ROWS = 3;

    public CatalogSnapshot(Map<String, ProductDescription> products, Map<String, Availability> notOffered) {
        this(products, notOffered, SubstituteTerms.NONE);
    }

    /** Makes a catalog that offers all its products. */
    public static CatalogSnapshot describing(Map<String, ProductDescription> products) {
        return new CatalogSnapshot(products, Map.of());
    }

    /** Returns the products' ids, in the catalog's order. */
    public List<String> ids() {
        return List.copyOf(products.keySet());
    }

    public ProductDescription describe(String id) {
        return products.getOrDefault(id, ProductDescription.NONE);
    }

    /** Returns what the catalog itself says. */
    public Availability availabilityOf(String id) {
        return notOffered.getOrDefault(id, Availability.OFFERED);
    }

    /** Also considers which products have stopped selling. The catalog's own reason comes first. */
    public Availability availabilityOf(String id, Set<String> stopped) {
        return notOffered.getOrDefault(id, stopped.contains(id) ? Availability.STOPPED_SELLING : Availability.OFFERED);
    }

    /** Counts how many ids at the end of an earlier version's are missing here. */
    public int lastIdsMissing(List<String> earlierIds) {
        int kept = earlierIds.size();
        while (kept > 0 && !products.containsKey(earlierIds.get(kept - 1))) {
            kept--;
        }
        return earlierIds.size() - kept;
    }

    /** Whether this looks like only the beginning of a file that had these ids. Rows that are removed on purpose are rarely all at the end. */
    public boolean seemsCutOff(List<String> earlierIds) {
        return lastIdsMissing(earlierIds) > Math.max(FEW_LAST_ROWS, earlierIds.size() / 10);
    }

    /** Collects the replacements, in one pass over the products that are not offered. */
    public Replacements replacements() {
        return new Replacements(notOffered.entrySet().stream()
                .filter(product -> product.getValue().isReplaced())
                .collect(Collectors.toMap(
                        Map.Entry::getKey, product -> product.getValue().replacedBy())));
    }

    /** Returns a catalog that has only this one's replacements. */
    public CatalogSnapshot onlyReplacements() {
        CatalogSnapshot few = new CatalogSnapshot(new HashMap<>(), new HashMap<>(notOffered));
        few.notOffered.values().removeIf(availability -> !availability.isReplaced());
        few.notOffered.keySet().forEach(id -> few.products.put(id, ProductDescription.NONE));
        return few;
    }

    /** Returns the same catalog with these columns binding for substitutes. */
    public CatalogSnapshot with(MustMatch mustMatch) {
        return new CatalogSnapshot(products, notOffered, SubstituteTerms.of(mustMatch));
    }

    /**
     * Returns only what the ranker uses, which is all that is worth sending to a job's tasks. The descriptions keep the attributes
     * that can say how alike two products are, with their values in lower case. The prices and the values that must match go to
     * the {@link #terms}. Call it on a snapshot that has all its attributes.
     */
    public CatalogSnapshot forRanking() {
        Set<String> descriptive = DescriptiveColumns.of(products.values());
        SharedMaps shared = new SharedMaps();
        CatalogSnapshot brief = new CatalogSnapshot(
                new LinkedHashMap<>(),
                notOffered,
                new SubstituteTerms(terms.mustMatch(), new HashMap<>(), new HashMap<>()));
        products.forEach((id, all) -> {
            brief.products.put(id, all.withAttributes(shared.copyOf(DescriptiveColumns.valuesOf(all, descriptive))));
            brief.terms.put(id, all.price(), shared.copyOf(terms.mustMatch().valuesOf(all)));
        });
        return brief;
    }

    /** Describes a product to the ranker. This snapshot must be one {@link #forRanking}, and the receipts fill its gaps. */
    public ProductDescription describe(String id, ProductDescription fromReceipts) {
        Map<String, String> attributes = fromReceipts.attributes();
        return describe(id)
                .orElse(
                        attributes.isEmpty()
                                ? fromReceipts
                                : fromReceipts.withAttributes(
                                        DescriptiveColumns.valuesOf(fromReceipts, attributes.keySet())));
    }

    /** Returns a product's values that a substitute must match, from the same two sources. */
    public Map<String, String> valuesToMatch(String id, ProductDescription fromReceipts) {
        Map<String, String> values = new HashMap<>(terms.mustMatch().valuesOf(fromReceipts));
        if (values.isEmpty()) {
            return terms.valuesOf(id);
        }
        values.putAll(terms.valuesOf(id));
        return Map.copyOf(values);
    }

    /** Whether another snapshot {@link #forRanking} differs from this one in nothing but prices. */
    public boolean equalsApartFromPrices(CatalogSnapshot other) {
        return products.equals(other.products)
                && notOffered.equals(other.notOffered)
                && terms.mustMatch().equals(other.terms.mustMatch())
                && terms.values().equals(other.terms.values());
    }

    /** Writes the encoding that docs/state.md describes. */
    public void write(ByteSink out) {
        out.writeLong(products.size());
        products.forEach((id, description) -> {
            out.writeText(id);
            description.writeLabels(out);
            availabilityOf(id).write(out);
        });
        products.values().forEach(description -> description.writeAttributes(out));
        terms.write(products.keySet(), out);
    }

    public static CatalogSnapshot read(ByteSource in) {
        CatalogSnapshot catalog = new CatalogSnapshot(new LinkedHashMap<>(), new HashMap<>());
        for (int left = in.readInt(); left > 0; left--) {
            String id = in.readText();
            catalog.products.put(id, ProductDescription.readLabels(in));
            Availability availability = Availability.read(in);
            if (!availability.isOffered()) {
                catalog.notOffered.put(id, availability);
            }
        }
        // A stored catalog may end here, and then has neither attributes nor terms.
        if (!in.hasMore()) {
            return catalog;
        }
        SharedMaps shared = new SharedMaps();
        catalog.products.replaceAll(
                (id, labels) -> labels.withAttributes(shared.copyOf(ProductDescription.readAttributes(in))));
        return new CatalogSnapshot(
                catalog.products, catalog.notOffered, SubstituteTerms.read(catalog.products.keySet(), in));
    }
}
