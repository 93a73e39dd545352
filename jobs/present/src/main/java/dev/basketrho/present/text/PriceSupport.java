package dev.basketrho.present.text;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.result.PriceRegression;
import java.util.List;
import java.util.stream.Stream;

/** Decides which effects of prices the data supports. Cards, shelves and the workbook state only those. */
@Internal
public final class PriceSupport {
    private static final String WITHIN_CHANCE = "the effect of its price cannot be told apart from no effect";

    /** All that {@link #reason} can return. */
    public static final List<String> REASONS = Stream.concat(
                    Stream.of(Verdict.values()).map(verdict -> verdict.reason), Stream.of(WITHIN_CHANCE))
            .toList();

    private PriceSupport() {}

    /** Whether the data shows that the product's price moves its sales. */
    public static boolean isClear(ProductDemand demand) {
        return demand.verdict().canTell() && demand.own().excludesZero();
    }

    /** Returns a clause that says where the product's effect comes from, or why the data cannot tell. */
    public static String reason(ProductDemand demand) {
        return demand.verdict().canTell() && !isClear(demand) ? WITHIN_CHANCE : demand.verdict().reason;
    }

    /** Whether the demand model clearly finds an effect of the same sign as one from the paper's regression. */
    public static boolean confirms(ProductDemand demand, PriceRegression.Effect paper) {
        Effect modelled = (paper.elasticity() > 0 ? demand.rivals() : demand.complements()).get(paper.priceOf());
        return modelled != null && modelled.excludesZero();
    }
}
