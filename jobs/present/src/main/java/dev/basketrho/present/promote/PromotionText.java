package dev.basketrho.present.promote;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.decimal;
import static dev.basketrho.present.text.NumberText.money;
import static dev.basketrho.present.text.NumberText.percent;
import static dev.basketrho.present.text.NumberText.quantity;
import static dev.basketrho.present.text.NumberText.signed;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Forecast;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.promote.BreakEven;
import dev.basketrho.decide.promote.Change;
import dev.basketrho.decide.promote.ModelledRange;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.Promotions;
import dev.basketrho.decide.promote.Sales;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Total;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.terminal.TextLines;
import dev.basketrho.present.terminal.TotalsTable;
import dev.basketrho.present.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Explains one product's promotion to a category manager, as lines for a terminal. */
@Internal
public final class PromotionText {
    private static final int MOST_NAMED = 8;

    private final Promotion promotion;
    private final Promotions promotions;
    private final ModelledRange range;
    private final Change own;
    private final String span;
    private final TextLines lines = new TextLines();

    private PromotionText(Promotion promotion, Promotions promotions) {
        this.promotion = promotion;
        this.promotions = promotions;
        range = promotions.range();
        own = promotion.own();
        span = promotions.span().title();
    }

    public static List<String> of(Promotion promotion, Promotions promotions) {
        PromotionText text = new PromotionText(promotion, promotions);
        text.addOffer();
        text.addUnits();
        if (promotion.demand().verdict().canTell()) {
            text.addSources();
            text.addComplements();
        }
        text.addShelf();
        BreakEven.of(promotion, promotions).ifPresent(text::addBreakEven);
        return text.lines.toList();
    }

    /** Returns the reasons to doubt the forecast. */
    public static List<String> warnings(Promotion promotion, ModelledRange range) {
        List<String> warnings = new ArrayList<>();
        RangeProduct product = promotion.own().product();
        String name = product.product().titleWithId();
        if (!range.hasSeen(promotion.id(), promotion.own().priceAfter())) {
            warnings.add("The price " + money(promotion.own().priceAfter()) + " is outside those that were seen. "
                    + name + " has sold at " + pricesSeen(promotion.demand())
                    + ", so the forecast is an extrapolation.");
        }
        if (!product.availability().isOffered()) {
            warnings.add(name + " is not offered now (" + product.availability().inWords()
                    + "), so its usual sales may be out of date.");
        }
        if (!promotion.kind().isEmpty()
                && promotion.demand().verdict().canTell()
                && !promotion.demand().promotions().containsKey(promotion.kind())) {
            warnings.add("The effect of the promotion " + Excerpt.of(promotion.kind()) + " on " + name
                    + " is not known, so only the price counts.");
        }
        return warnings;
    }

    static String pricesSeen(ProductDemand demand) {
        String lowest = money(demand.lowestPrice());
        String highest = money(demand.highestPrice());
        return lowest.equals(highest) ? lowest + " only" : lowest + " to " + highest;
    }

    /** Returns a sentence without its full stop. */
    public static String kindsSeen(DemandModel model) {
        List<String> kinds = model.promotions().stream()
                .filter(kind -> !kind.isEmpty())
                .map(Excerpt::of)
                .toList();
        return kinds.isEmpty()
                ? "The sales name no promotions, which needs a promotion column in the receipts"
                : "The kinds are " + Excerpt.list(kinds, MOST_NAMED);
    }

    /** Returns a sentence without its full stop. */
    public static String storesSeen(DemandModel model) {
        List<String> stores =
                model.stores().keySet().stream().sorted().map(Excerpt::of).toList();
        return stores.isEmpty()
                ? "The sales name no stores, so leave the store out"
                : "The stores that still trade are " + Excerpt.list(stores, MOST_NAMED);
    }

    private void addOffer() {
        DemandModel model = range.model();
        lines.add(own.product().product().titleWithId() + " at " + discount(promotion.discount()) + " off: "
                + money(own.priceAfter())
                + " in place of " + money(own.price())
                + withKind() + ".");
        String where = promotions.store().isEmpty()
                ? (model.stores().size() > 1 ? " in all " + count(model.stores().size(), "store") : "")
                : " in the store " + Excerpt.of(promotions.store());
        lines.add("The figures are for one " + span
                + promotions.date().map(day -> " from " + day).orElse("") + where + ". They rest on "
                + count(model.periods(), model.period().title()) + " of sales.");
    }

    private String withKind() {
        return promotion.kind().isEmpty() ? "" : ", with the promotion " + Excerpt.of(promotion.kind());
    }

    private static String discount(double share) {
        return String.format(Locale.ROOT, "%.1f", 100 * share).replaceFirst("\\.0$", "") + "%";
    }

    private void addUnits() {
        Forecast forecast = promotion.forecast();
        Verdict verdict = promotion.demand().verdict();
        String likely = "In four " + span + "s out of five, it would sell between " + quantity(forecast.low()) + " and "
                + quantity(forecast.high()) + ".";
        lines.addHeading("What it would sell");
        if (!verdict.canTell()) {
            lines.add("The data cannot tell what this price does, because " + verdict.reason + ".");
            lines.add("So no effect is forecast, and there is no break-even discount. It usually sells about "
                    + quantity(own.units()) + " units. " + likely);
            return;
        }
        Effect effect = promotion.demand().own();
        lines.add("About " + quantity(own.unitsAfter()) + " units, against the usual " + quantity(own.units())
                + (own.units() > 0 ? String.format(Locale.ROOT, " (%+.0f%%)", 100 * own.gain() / own.units()) : "")
                + ". " + likely);
        lines.add("Its own-price elasticity is " + decimal(effect.elasticity()) + " (95% interval "
                + decimal(effect.low()) + " to " + decimal(effect.high()) + "): " + verdict.reason + ".");
    }

    private void addSources() {
        if (own.gain() <= 0) {
            return;
        }
        lines.addHeading("Where the " + quantity(own.gain()) + " extra units come from");
        addOthers(promotion.rivals(), other -> quantity(-other), "from ");
        if (promotion.rivals().isEmpty()) {
            lines.add("The data shows no product that loses sales to it, but there may be too few sales to show one.");
            lines.add("All of them are counted as new sales, so the shelf's figures are the best case.");
        } else if (promotion.newUnits() >= 0) {

            lines.addRow(
                    quantity(promotion.newUnits()),
                    "are new sales (" + percent(promotion.newUnits() / own.gain()) + ")");
        } else {
            lines.add("None of them are new sales, because its rivals lose more units than it gains.");
        }
        if (promotion.demand().promotions().getOrDefault(promotion.kind(), 0.0) > 0) {
            lines.add("Rivals are taken to respond to the price alone, so they may lose more to the promotion "
                    + Excerpt.of(promotion.kind()) + " than this shows.");
        }
    }

    private void addComplements() {
        if (promotion.complements().isEmpty()) {
            lines.add("No complement is known to gain.");
        } else {
            lines.addHeading("What its complements gain, in units");
            addOthers(promotion.complements(), gain -> signed(gain, NumberText::quantity), "for ");
        }
    }

    /** Names only the products whose effect is clear. The others are added up, because they are in the sums too. */
    private void addOthers(List<Promotion.Other> all, DoubleFunction<String> units, String preposition) {
        List<Promotion.Other> named =
                all.stream().filter(Promotion.Other::isClear).limit(MOST_NAMED).toList();
        for (Promotion.Other other : named) {
            Change change = other.change();
            lines.addRow(
                    units.apply(change.gain()),
                    preposition + change.product().product().titleWithId() + ", which usually sells "
                            + quantity(change.units()) + " (revenue "
                            + signed(change.sales().revenue().change(), NumberText::money) + ")");
        }
        List<Promotion.Other> rest =
                all.stream().filter(other -> !named.contains(other)).toList();
        if (!rest.isEmpty()) {
            lines.addRow(
                    units.apply(rest.stream()
                            .mapToDouble(other -> other.change().gain())
                            .sum()),
                    preposition
                            + count(rest.size(), named.isEmpty() ? "related product" : "other product")
                            + (rest.stream().anyMatch(Promotion.Other::isClear) ? "" : ", too uncertain to name"));
        }
    }

    private void addShelf() {
        Sales shelf = promotion.shelf();
        lines.addHeading("The sales of " + range.titleOf(own.product().shelf())
                + (promotion.demand().verdict().canTell() ? "" : ", if the discount sells no more"));
        // Without this product's cost, the margin would show only what its rivals lose.
        lines.addAll(TotalsTable.of(shelf.units(), shelf.revenue(), promotion.hasCost() ? shelf.margin() : Total.ZERO));
        if (promotion.hasCost()) {
            TotalsTable.marginCoverage(shelf.margin(), "products that have a cost")
                    .ifPresent(lines::add);
        }
        addBeside("complements", Promotion.onOtherShelves(promotion.complements()));
        addBeside("rivals", Promotion.onOtherShelves(promotion.rivals()));
        if (!promotion.hasCost()) {
            lines.add("This product has no cost. For the margin"
                    + (promotion.demand().verdict().canTell() ? " and the break-even discount" : "")
                    + ", give a --catalog with a cost column.");
        }
    }

    private void addBeside(String who, Sales sales) {
        if (sales.units().covered() > 0) {
            lines.add("Besides that, its " + who + " on other shelves: revenue "
                    + signed(sales.revenue().change(), NumberText::money)
                    + (sales.margin().leftOut() > 0
                            ? ""
                            : ", margin " + signed(sales.margin().change(), NumberText::money))
                    + ".");
        }
    }

    private void addBreakEven(BreakEven found) {
        lines.addHeading("Which discounts pay" + withKind());
        if (!promotion.kind().isEmpty()) {
            lines.add(
                    "Each is compared with no promotion at all, and the cost of running the promotion is not counted.");
        }
        String tried = discount(BreakEven.STEP) + " to " + discount(BreakEven.DEEPEST);
        if (!found.anyPays()) {
            lines.add("No discount pays: each from " + tried
                    + " lowers the shelf's margin, so there is no break-even discount.");
            return;
        }
        boolean hasEnd = !Double.isNaN(found.upTo());
        String from = found.from() > BreakEven.STEP ? "from " + discount(found.from()) + " " : "";
        lines.add(
                hasEnd
                        ? "The shelf breaks even at a discount of " + discount(found.upTo()) + ". Discounts " + from
                                + "up to that raise its margin."
                        : "Every discount that was tried " + from + "up to " + discount(BreakEven.DEEPEST)
                                + " raises the shelf's margin.");
        lines.add("The margin gains most at " + discount(found.best()) + " off, by " + money(found.bestGain()) + " a "
                + span + ".");
        if (!range.hasSeen(promotion.id(), own.price() * (1 - (hasEnd ? found.upTo() : BreakEven.DEEPEST)))) {
            lines.add("The product has never sold below "
                    + money(promotion.demand().lowestPrice())
                    + ", so the figures for lower prices are extrapolations.");
        }
        if (promotion.hasRivalWithoutCost()) {
            lines.add(
                    "Some rivals have no cost, so their lost margin is not counted, and the discounts pay less than this.");
        }
    }
}
