package dev.basketrho.present.report;

import dev.basketrho.core.price.DemandModel;
import dev.basketrho.decide.promote.ModelledRange;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.Promotions;
import dev.basketrho.result.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What 10% off would do for each product that has a demand model. The cards, the finding and the headline all show these figures. */
final class StandardDiscount {
    private static final double SHARE = 0.1;

    private final Promotions promotions;
    private final Map<String, Promotion> byProduct = new TreeMap<>();

    private StandardDiscount(Result result, DemandModel model) {
        promotions = new Promotions(new ModelledRange(result, model));
        model.products()
                .keySet()
                .forEach(id -> byProduct.put(id, promotions.of(id, SHARE, "").orElseThrow()));
    }

    static Optional<StandardDiscount> in(Result result) {
        return result.demand().map(model -> new StandardDiscount(result, model));
    }

    DemandModel model() {
        return promotions.range().model();
    }

    /** Names the time that the figures cover, such as "week". */
    String span() {
        return promotions.span().title();
    }

    /** Says how long the sales are, as in "121 weeks". */
    String history() {
        return NumberText.count(model().periods(), model().period().title());
    }

    Optional<Promotion> of(String id) {
        return Optional.ofNullable(byProduct.get(id));
    }

    /** Returns the promotions of the offered products for which the data can tell, in the order of their ids. */
    List<Promotion> known() {
        return byProduct.values().stream()
                .filter(promotion -> promotion.demand().verdict().canTell()
                        && promotion.own().product().availability().isOffered())
                .toList();
    }

    /** Returns the change in the shelf's margin, or NaN if the product or a rival on the shelf has no cost. */
    static double marginChange(Promotion promotion) {
        return promotion.hasCost() && !promotion.hasRivalWithoutCost()
                ? promotion.shelf().margin().change()
                : Double.NaN;
    }
}
