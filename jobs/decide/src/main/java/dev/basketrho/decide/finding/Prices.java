package dev.basketrho.decide.finding;

import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.promote.Change;
import dev.basketrho.decide.promote.ModelledRange;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.Promotions;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.ResultProduct;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the prices and discounts that a shelf gains or loses by, according to the demand model. */
final class Prices {
    private static final int MOST_NEIGHBOURS = 3;

    /** A neighbour with a lower cross-price elasticity loses about 1% or less at 10% off. */
    private static final double LEAST_CROSS_RESPONSE = 0.1;

    /** A price that dips more often than once in this many selling days follows the quantity, and is no promotion. */
    private static final int LEAST_DAYS_BETWEEN_CUTS = 12;

    /** The shop really discounts a product if it has cut the price this often, and the mean price is this far below the usual. */
    private static final int LEAST_CUTS = 3;

    private static final double SIZE_OF_CUT = 0.1;
    private static final double LEAST_MEAN_DISCOUNT = 0.03;

    /** With rarer cuts than one in this many days, a low mean price more likely comes from an earlier, lower list price. */
    private static final int MOST_DAYS_BETWEEN_CUTS = 91;

    /** The steps that are tried, as discounts. The model has one elasticity for all prices, so it is not trusted with larger ones. */
    private static final double[] RISES = {-0.05, -0.1};

    private static final double[] DISCOUNTS = {0.1, 0.2};

    /** A product that loses more than this share of its units may also lose the shop customers, which the model does not count. */
    private static final double MOST_UNITS_LOST = 0.2;

    /** With fewer units than this in the period of a forecast, no test of a price could show its effect. */
    private static final double LEAST_UNITS = 5;

    private final Subjects shop;
    private final StandardDiscount standard;
    private final Promotions forecasts;

    /** Only the paper's regression counts the price cuts. */
    private final Map<String, PriceRegression> regressions;

    Prices(Subjects shop, StandardDiscount standard) {
        this.shop = shop;
        this.standard = standard;
        forecasts = new Promotions(new ModelledRange(shop.result(), standard.model()));
        regressions = shop.result().study().stream()
                .flatMap(study -> study.regressions().stream())
                .collect(Collectors.toMap(PriceRegression::product, fit -> fit));
    }

    private static ResultProduct productOf(Change change) {
        return change.product().product();
    }

    /** Whether the product's own sales clearly show what its price does. */
    static boolean isMeasured(Promotion promotion) {
        return promotion.demand().verdict() == Verdict.MEASURED
                && promotion.demand().own().excludesZero();
    }

    /** Returns the standard discounts that a finding may rest on. */
    private List<Promotion> measured() {
        return standard.known().stream()
                .filter(promotion -> isMeasured(promotion)
                        && !followsQuantity(promotion)
                        && shop.mayName(productOf(promotion.own())))
                .toList();
    }

    private boolean followsQuantity(Promotion promotion) {
        PriceRegression fit = regressions.get(promotion.id());
        return standard.model().period() == Period.DAY
                && fit != null
                && LEAST_DAYS_BETWEEN_CUTS * fit.promotions() > fit.days();
    }

    private OptionalInt cutsOf(Promotion promotion) {
        PriceRegression fit = regressions.get(promotion.id());
        return fit == null ? OptionalInt.empty() : OptionalInt.of(fit.promotions());
    }

    /** Returns the cases with the largest loss of revenue first. */
    List<Cannibalisation> cannibalisation() {
        return measured().stream()
                .flatMap(promotion -> promotion.others().stream()
                        .filter(Promotion.Other::isClear)
                        .limit(CardLimits.RESPONSES)
                        .filter(rival -> rival.effect().elasticity() >= LEAST_CROSS_RESPONSE
                                && shop.mayName(productOf(rival.change()))
                                && !shop.eitherShows(
                                        FeedKind.COMPLEMENT, productOf(promotion.own()), productOf(rival.change())))
                        .limit(MOST_NEIGHBOURS)
                        .map(rival -> new Cannibalisation(promotion, rival, cutsOf(promotion))))
                .sorted(Comparator.comparingDouble(loss -> -loss.revenueLost()))
                .toList();
    }

    /** Without a count of its cuts, a daily price may follow the quantity. */
    private List<Promotion> open() {
        return measured().stream()
                .filter(promotion -> shop.mayRelyOn(productOf(promotion.own()))
                        && promotion.own().units() >= LEAST_UNITS
                        && (standard.model().period() != Period.DAY
                                || cutsOf(promotion).isPresent()))
                .toList();
    }

    /** Without costs, more revenue from more units may still be less margin, so no discount is advised. */
    List<NewPrice> newPrices() {
        boolean hasCosts = shop.scale().measure() == Worth.Measure.MARGIN;
        return open().stream()
                .flatMap(atTenPercent -> DoubleStream.of(gainOf(atTenPercent) < 0 ? RISES : DISCOUNTS)
                        .mapToObj(step -> forecast(atTenPercent, step))
                        .filter(step -> (hasCosts || step.discount() < 0)
                                && isNoticeable(step)
                                && forecasts
                                        .range()
                                        .hasSeen(step.id(), step.own().priceAfter())
                                && step.own().unitsAfter()
                                        >= (1 - MOST_UNITS_LOST) * step.own().units()
                                && plausibleGains(step).allMatch(gain -> gain > 0))
                        .max(Comparator.comparingDouble(this::gainOf))
                        .stream())
                .map(best -> new NewPrice(
                        best,
                        gainOf(best) - gainOf(best.own()),
                        new Worth(gainOf(best), shop.scale().measure(), Worth.Meaning.GAIN)))
                .toList();
    }

    /** The standard discount must lose too, because the product's card shows that one. */
    List<LosingDiscount> losingDiscounts() {
        return open().stream()
                .filter(atTenPercent -> gainOf(atTenPercent) < 0 && isOftenCut(atTenPercent))
                .flatMap(atTenPercent -> atMeanPrice(atTenPercent).stream())
                .filter(paid -> plausibleGains(paid).allMatch(gain -> gain < 0))
                .flatMap(paid -> Stream.of(asReallySold(paid))
                        .filter(losing -> losing.worth().amount() > Math.max(0, -unclearGainOf(paid))))
                .toList();
    }

    /**
     * The forecast is for the price alone, whereas real promotions may come with a display and sell more. So the units that were
     * really sold take the forecast's place if they make the loss smaller.
     */
    private LosingDiscount asReallySold(Promotion paid) {
        Change forecast = paid.own();
        double sold =
                forecast.product().sales().unitsOverWholePeriod() / shop.scale().periods();
        Change real = new Change(forecast.product(), forecast.units(), sold, forecast.price(), forecast.priceAfter());
        Change own = gainOf(real) > gainOf(forecast) ? real : forecast;
        double others = gainOf(paid) - gainOf(forecast);
        return new LosingDiscount(
                own,
                others,
                cutsOf(paid).orElseThrow(),
                new Worth(-gainOf(own) - others, shop.scale().measure(), Worth.Meaning.LOSS_AVOIDED));
    }

    /** Where a price is often cut by a tenth, a test of a smaller step would be lost among the cuts. */
    private boolean isNoticeable(Promotion step) {
        return Math.abs(step.discount()) >= SIZE_OF_CUT || !isOftenCut(step);
    }

    private boolean isOftenCut(Promotion promotion) {
        int cuts = cutsOf(promotion).orElse(0);
        return cuts >= LEAST_CUTS
                && cuts * MOST_DAYS_BETWEEN_CUTS
                        >= standard.model().periods() * standard.model().period().days;
    }

    private Optional<Promotion> atMeanPrice(Promotion any) {
        double discount = 1 - any.own().product().price() / any.own().price();
        return discount >= LEAST_MEAN_DISCOUNT ? Optional.of(forecast(any, discount)) : Optional.empty();
    }

    private Promotion forecast(Promotion any, double discount) {
        return forecasts.of(any.id(), discount, "").orElseThrow();
    }

    /** Returns the change in the shelf's margin or revenue, or NaN if it is not known in the shop's measure. */
    private double gainOf(Promotion promotion) {
        return switch (shop.scale().measure()) {
            case MARGIN -> StandardDiscount.marginChange(promotion);
            case REVENUE -> promotion.shelf().revenue().change();
            case UNITS -> Double.NaN;
        };
    }

    private double gainOf(Change change) {
        return (shop.scale().measure() == Worth.Measure.MARGIN
                        ? change.sales().margin()
                        : change.sales().revenue())
                .change();
    }

    /** Returns the shelf's gain at each end of the interval of the product's own elasticity, and without the effects on others that are unclear. */
    private DoubleStream plausibleGains(Promotion promotion) {
        Change own = promotion.own();
        Effect effect = promotion.demand().own();
        double perUnit = own.priceAfter()
                - (shop.scale().measure() == Worth.Measure.MARGIN
                        ? own.product().cost()
                        : 0);

        return DoubleStream.concat(
                DoubleStream.of(effect.low(), effect.high())
                        .map(end ->
                                own.unitsAfter() * (Math.pow(1 - promotion.discount(), end - effect.elasticity()) - 1))
                        .map(furtherUnits -> gainOf(promotion) + furtherUnits * perUnit),
                DoubleStream.of(gainOf(promotion) - unclearGainOf(promotion)));
    }

    /** Returns the part of the shelf's gain that comes from effects on other products whose intervals include zero. */
    private double unclearGainOf(Promotion promotion) {
        return promotion.others().stream()
                .filter(other -> other.isOnShelf() && !other.isClear())
                .mapToDouble(other -> gainOf(other.change()))
                .sum();
    }
}
