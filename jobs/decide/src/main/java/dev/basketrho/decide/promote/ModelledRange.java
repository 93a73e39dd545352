package dev.basketrho.decide.promote;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.PromotionKinds;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.result.Result;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The products of a result that have a demand model, under the ids that the model has. It is not thread-safe. */
@Internal
public final class ModelledRange {
    /** Prices are rounded, so one that is within this share of those that were seen counts as seen. */
    private static final double PRICE_TOLERANCE = 0.005;

    /** How the units of a product respond to the price of another. */
    record Response(String product, Effect effect) {}

    private final CurrentRange range;
    private final DemandModel model;
    private final Map<String, List<Response>> responses = new HashMap<>();
    private final Map<ShelfName, List<String>> shelves = new HashMap<>();

    public ModelledRange(Result result, DemandModel model) {
        range = new CurrentRange(result);
        this.model = model;
        new TreeMap<>(model.products()).forEach((id, demand) -> {
            if (product(id).availability().isOffered()) {
                shelves.computeIfAbsent(product(id).shelf(), first -> new ArrayList<>())
                        .add(id);
                Stream.of(demand.rivals(), demand.complements())
                        .forEach(effects -> effects.forEach((priceOf, effect) -> responses
                                .computeIfAbsent(priceOf, first -> new ArrayList<>())
                                .add(new Response(id, effect))));
            }
        });
    }

    public Result result() {
        return range.result();
    }

    public DemandModel model() {
        return model;
    }

    /** Returns the id under which the model has a product, which may be one that it replaces or is replaced by. */
    public Optional<String> modelIdOf(String id) {
        String current = result().currentId(id);
        return Stream.concat(Stream.of(id, current), range.recordedIdsOf(current).stream())
                .filter(model.products()::containsKey)
                .findFirst();
    }

    public RangeProduct product(String id) {
        return range.product(result().currentId(id));
    }

    public ProductDemand demandOf(String id) {
        return requireNonNull(model.products().get(id), id);
    }

    /** Returns the offered products of a shelf, in the order of their ids. */
    public List<String> productsOn(ShelfName shelf) {
        return shelves.getOrDefault(shelf, List.of());
    }

    /** Names a shelf in a sentence. */
    public String titleOf(ShelfName shelf) {
        return shelf.title().isEmpty() && shelves.size() <= 1 ? "the shop" : Shelves.titleOf(shelf);
    }

    /** Returns the offered products whose units respond to this one's price. */
    List<Response> responsesTo(String id) {
        return responses.getOrDefault(id, List.of());
    }

    /** Whether a price is between the lowest and the highest at which the product has sold. */
    public boolean hasSeen(String id, double price) {
        ProductDemand demand = demandOf(id);
        return price >= demand.lowestPrice() * (1 - PRICE_TOLERANCE)
                && price <= demand.highestPrice() * (1 + PRICE_TOLERANCE);
    }

    /** Returns a kind of promotion as the sales spell it, an empty text for no promotion, or nothing if the sales never had it. */
    public Optional<String> kindNamed(String name) {
        String kind = PromotionKinds.of(name);
        return kind.isEmpty() || model.promotions().contains(kind)
                ? Optional.of(kind)
                : model.promotions().stream().filter(kind::equalsIgnoreCase).findFirst();
    }
}
