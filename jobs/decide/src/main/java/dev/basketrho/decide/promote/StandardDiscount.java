package dev.basketrho.decide.promote;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.result.Result;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What 10% off would do for each product that has a demand model. Every part of a review shows these same figures. */
@Internal
public final class StandardDiscount {
    private static final double SHARE = 0.1;

    private final Promotions promotions;
    private final Map<String, Promotion> byProduct = new TreeMap<>();

    private StandardDiscount(Result result, DemandModel model) {
        promotions = new Promotions(new ModelledRange(result, model));
        model.products()
                .keySet()
                .forEach(id -> byProduct.put(id, promotions.of(id, SHARE, "").orElseThrow()));
    }

    public static Optional<StandardDiscount> in(Result result) {
        return result.demand().map(model -> new StandardDiscount(result, model));
    }

    public DemandModel model() {
        return promotions.range().model();
    }

    /** Names the time that the figures cover, such as "week". */
    public String span() {
        return promotions.span().title();
    }

    /** Says how long the sales are, as in "121 weeks". */
    public String history() {
        int periods = model().periods();
        return String.format(Locale.ROOT, "%,d %s%s", periods, model().period().title(), periods == 1 ? "" : "s");
    }

    public Optional<Promotion> of(String id) {
        return Optional.ofNullable(byProduct.get(id));
    }

    /** Returns the promotions of the offered products for which the data can tell, in the order of their ids. */
    public List<Promotion> known() {
        return byProduct.values().stream()
                .filter(promotion -> promotion.demand().verdict().canTell()
                        && promotion.own().product().availability().isOffered())
                .toList();
    }

    /** Returns the change in the shelf's margin, or NaN if the product or a rival on the shelf has no cost. */
    public static double marginChange(Promotion promotion) {
        return promotion.hasCost() && !promotion.hasRivalWithoutCost()
                ? promotion.shelf().margin().change()
                : Double.NaN;
    }
}
