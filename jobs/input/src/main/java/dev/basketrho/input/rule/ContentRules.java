package dev.basketrho.input.rule;

import dev.basketrho.core.Internal;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.Rule;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Applies the rules that go by what the columns hold. */
@Internal
public final class ContentRules {
    /** One that applies changes the draft, and says why. */
    private record Step(Rule rule, Function<Draft, Optional<String>> apply) {}

    /** Each relies on those before it: first the rows, then the baskets, then the amounts. */
    private static final List<Step> STEPS = List.of(
            new Step(Rule.FILL_DOWN, FillDown::apply),
            new Step(Rule.TOTALS, TotalRows::apply),
            new Step(Rule.PARENT_OR_CHILD, ParentRows::apply),
            new Step(Rule.WEAK_NAMES, WeakNames::takeDate),
            new Step(Rule.DAY_NUMBERS, DayNumbers::apply),
            new Step(Rule.MISFIT, Misfits::apply),
            new Step(Rule.RESTARTING_NUMBERS, MergedBaskets::apply),
            new Step(Rule.LIST_CELL, ProductLists::apply),
            new Step(Rule.LINE_POSITION, LinePositions::apply),
            new Step(Rule.RENAMED_PRODUCTS, ProductIdentity::takeStableId),
            new Step(Rule.ORDER_TOTAL, OrderTotals::apply),
            new Step(Rule.WEAK_NAMES, WeakNames::takeOthers),
            new Step(Rule.PRICE_OR_TOTAL, PriceOrTotal::apply),
            new Step(Rule.SHARED_ID, ProductIdentity::splitSharedIds),
            new Step(Rule.DISCOUNT_LINES, MinusLines::findDiscounts),
            new Step(Rule.VOIDED_LINES, MinusLines::findVoids),
            new Step(Rule.CURRENCIES, PriceLevels::keepOneCurrency),
            new Step(Rule.DISCOUNT_COLUMN, Discounts::apply),
            new Step(Rule.PACK_SIZE, PriceLevels::takePackSize));

    /** The other rules judge by baskets, or take the quantity to be one shopper's. */
    private static final Set<Rule> FOR_TOTALS = EnumSet.of(
            Rule.TOTALS,
            Rule.WEAK_NAMES,
            Rule.DAY_NUMBERS,
            Rule.MISFIT,
            Rule.CURRENCIES,
            Rule.DISCOUNT_COLUMN,
            Rule.PACK_SIZE);

    private ContentRules() {}

    /** Returns what was changed and why, in lines for the user. {@code learned} is what earlier input has settled. */
    public static List<String> apply(Draft draft, Map<String, List<Integer>> learned) {
        List<String> reasons = new ArrayList<>();
        if (!Layout.hasBasketRows(draft.layout) && draft.follow(learned)) {
            reasons.add("Rules: the columns are read in the same way as in the input that was counted earlier");
            draft.refresh();
        }
        for (Step step : STEPS) {
            if (draft.options.allows(step.rule)
                    && (!draft.layout.getHoldsTotals() || FOR_TOTALS.contains(step.rule))
                    && !Layout.hasBasketRows(draft.layout)) {
                step.apply.apply(draft).ifPresent(reason -> {
                    reasons.add(step.rule.because(reason));
                    draft.refresh();
                });
            }
        }
        return reasons;
    }
}
