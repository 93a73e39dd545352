package dev.basketrho.result;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Neighbour;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * Brings a result into line with a catalog that is newer than its lists. The products that the catalog rules out leave every
 * recommendation list. A product with several ids takes the lists and the sales of the id that has sold best. Where several of its ids are on one list, the
 * highest entry stays. The job's next result is better, because it adds up the ids' counts and fills the lists again.
 */
@Internal
public final class AvailabilityOverlay {
    private final Result result;
    private final Replacements replacements;

    /** The products whose availability differs from what the result says. */
    private final Map<String, Availability> changes = new HashMap<>();

    /** For each current id that has newly replaced others, the id whose lists it takes. */
    private final Map<String, String> donors = new HashMap<>();

    private AvailabilityOverlay(Result result, CatalogSnapshot catalog) {
        this.result = result;
        replacements = combinedReplacements(result, catalog);
        result.lists().forEach((id, lists) -> {
            Availability known = lists.recommendations().availability();
            boolean isBackInStock = known.equals(Availability.OUT_OF_STOCK)
                    && catalog.products().containsKey(id);
            if (isBackInStock || known.isReplaced()) {
                changes.put(id, Availability.OFFERED);
            }
        });
        changes.putAll(catalog.notOffered());
        replacements.currentIds().forEach((id, current) -> changes.put(id, Availability.replacedBy(current)));
        changes.entrySet().removeIf(change -> change.getValue().equals(result.availabilityOf(change.getKey())));

        // Where sales are not known, an earlier id is taken to have the longer history.
        BinaryOperator<String> betterKnown = BinaryOperator.maxBy(
                Comparator.comparingLong((String id) -> result.product(id).baskets())
                        .thenComparing(replacements.currentIds()::containsKey)
                        .thenComparing(Comparator.naturalOrder()));
        changes.forEach((id, availability) -> {
            String current = availability.replacedBy();
            if (availability.isReplaced() && result.listsOf(id).isLearned()) {
                donors.merge(
                        current,
                        result.listsOf(current).isLearned() ? betterKnown.apply(id, current) : id,
                        betterKnown);
            }
        });
    }

    /** Returns the result itself if it already agrees with the catalog. */
    public static Result apply(Result result, CatalogSnapshot catalog) {
        AvailabilityOverlay overlay = new AvailabilityOverlay(result, catalog);
        return overlay.changes.isEmpty() ? result : overlay.changedResult();
    }

    /** The result has added up the counts of the ids that it replaces, so its replacements stay unless the catalog contradicts them. */
    private static Replacements combinedReplacements(Result result, CatalogSnapshot catalog) {
        Map<String, String> successors = new HashMap<>();
        result.lists()
                .forEach((id, lists) ->
                        lists.recommendations().availability().successor().ifPresent(next -> successors.put(id, next)));
        successors.putAll(catalog.replacements().currentIds());
        try {
            return Replacements.following(successors);
        } catch (BadInputException cycle) {
            return catalog.replacements();
        }
    }

    private Result changedResult() {
        Map<String, ResultLists> lists = new HashMap<>(result.lists());
        Map<String, ResultProduct> products = new HashMap<>(result.products());
        donors.forEach((current, donor) -> {
            lists.put(current, result.listsOf(donor));
            ResultProduct sold = result.product(donor);
            products.put(
                    current,
                    new ResultProduct(
                            current,
                            result.product(current).description().orElse(sold.description()),
                            sold.status(),
                            sold.baskets(),
                            sold.unitsMicros()));
        });
        changes.forEach((id, availability) -> {
            if (availability.isReplaced()) {
                lists.put(id, ResultLists.NONE);
                products.put(id, ResultProduct.described(id, result.product(id).description()));
            } else {
                lists.putIfAbsent(id, ResultLists.NONE);
            }
        });
        lists.replaceAll(this::rewrite);
        return new Result(
                products,
                lists,
                result.alerts(),
                result.asOf(),
                result.summary(),
                result.study(),
                result.range(),
                result.demand(),
                result.shelves());
    }

    private Availability availabilityOf(String id) {
        return changes.getOrDefault(id, result.availabilityOf(id));
    }

    /** Whether the counts of an entry for this id are those of the product that now has the entry. */
    private boolean keepsItsCounts(String id) {
        String current = replacements.currentId(id);
        return donors.getOrDefault(current, current).equals(id);
    }

    private ResultLists rewrite(String product, ResultLists lists) {
        List<Neighbour> closest = lists.closest().stream()
                .filter(other -> keepsItsCounts(other.id())
                        && !replacements.currentId(other.id()).equals(product))
                .map(other -> new Neighbour(
                        replacements.currentId(other.id()), other.rho(), other.basketsBoth(), other.relation()))
                .toList();
        ProductRecommendations own = lists.recommendations();
        return new ResultLists(
                closest,
                lists.companions(),
                new ProductRecommendations(
                        product,
                        own.isFallback(),
                        rewrite(product, own.get(FeedKind.SIMILAR)),
                        rewrite(product, own.get(FeedKind.SUBSTITUTE)),
                        rewrite(product, own.get(FeedKind.COMPLEMENT)),
                        rewrite(product, own.similarIgnoringShelves()),
                        availabilityOf(product)));
    }

    private List<Recommendation> rewrite(String product, List<Recommendation> entries) {
        Set<String> taken = new HashSet<>(Set.of(product));
        List<Recommendation> kept = new ArrayList<>();
        for (Recommendation entry : entries) {
            String current = replacements.currentId(entry.id());
            if (availabilityOf(current).isOffered() && taken.add(current)) {
                int shared = keepsItsCounts(entry.id()) ? entry.sharedBaskets() : Recommendation.UNKNOWN;
                kept.add(new Recommendation(current, entry.score(), entry.basis(), shared, entry.isConfident()));
            }
        }
        return kept;
    }
}
