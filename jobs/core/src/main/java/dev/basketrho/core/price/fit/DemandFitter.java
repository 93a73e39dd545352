package dev.basketrho.core.price.fit;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.ProductDemand.Baseline;
import dev.basketrho.core.price.SalesPanel;
import dev.basketrho.core.price.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits the demand model: first without the latest periods, to test it, and then on all of them. */
@Internal
public final class DemandFitter {
    /** An own-price effect is measured if the product's own data has lowered its variance to this fraction of the borrowed one. */
    private static final double MEASURED_BELOW = 0.7;

    private final SalesPanel panel;
    private final ShopSeries shop;
    private final Optional<Holdout> holdout;

    /** For each product, why the data cannot tell its effects. */
    private final Map<Integer, Verdict> obstacles = new TreeMap<>();

    private final Set<String> idsWithObstacle;
    private final Holdout.Tuning tuning;
    private final ShopFit fit;
    private final List<PriceEffects> effects;
    private final TimeEffects time;
    private final int firstDateWithSeason;

    private DemandFitter(SalesPanel panel, ShopSeries shop) {
        this.panel = panel;
        this.shop = shop;
        holdout = shop.calendar.dates() < Holdout.MIN_DATES ? Optional.empty() : Optional.of(new Holdout(shop));
        for (List<Integer> shelf : shop.shelves) {
            obstacleOn(shelf).ifPresent(verdict -> shelf.forEach(product -> obstacles.put(product, verdict)));
        }
        idsWithObstacle = obstacles.keySet().stream()
                .map(product -> shop.products.get(product).id())
                .collect(Collectors.toSet());
        tuning = holdout.map(test -> test.tune(product -> !obstacles.containsKey(product)))
                .orElseGet(() -> Holdout.Tuning.untested(shop));
        fit = new ShopFit(shop, shop.calendar.dates());
        effects = PriceEffects.of(fit);
        time = new TimeEffects(fit);
        firstDateWithSeason = time.firstDateWithSeason();
    }

    /** Returns nothing if no product has enough priced sales. */
    public static Optional<DemandModel> fit(SalesPanel panel, Function<String, Relations> relations) {
        return Optional.of(new ShopSeries(panel, relations))
                .filter(shop -> !shop.products.isEmpty())
                .map(shop -> new DemandFitter(panel, shop).model());
    }

    private Optional<Verdict> obstacleOn(List<Integer> shelf) {
        if (holdout.isEmpty()) {
            return Optional.of(Verdict.TOO_SHORT);
        }
        return PriceMovement.obstacle(shelf.stream().map(shop.products::get).toList(), shop.calendar.dates())
                .or(() -> holdout.get().passes(shelf) ? Optional.empty() : Optional.of(Verdict.NO_BETTER));
    }

    private DemandModel model() {
        List<ProductDemand> all = IntStream.range(0, shop.products.size())
                .parallel()
                .mapToObj(this::demandOf)
                .toList();
        Map<String, ProductDemand> byId = new TreeMap<>();
        IntStream.range(0, all.size())
                .forEach(product -> byId.put(shop.products.get(product).id(), all.get(product)));
        TradingCalendar calendar = shop.calendar;
        return new DemandModel(
                calendar.period,
                calendar.dates(),
                calendar.dayOf(calendar.dates() - 1),
                calendar.currentStores(panel),
                panel.promotions().stream().skip(1).toList(),
                holdout.map(Holdout::result).orElse(null),
                byId);
    }

    private ProductDemand demandOf(int number) {
        ProductSeries product = shop.products.get(number);
        PriceEffects prices = obstacles.containsKey(number) ? PriceEffects.NONE : effects.get(number);
        double spread = tuning.spreads()[number];
        double[] levels = new Levels(product, shop.calendar, prices, time.byDate(number))
                .before(firstDateWithSeason, fit.end, tuning.halfLifeDays());
        Baseline whole = wholeShop(product.series(), levels);
        Map<String, Baseline> stores = new TreeMap<>();
        product.storeShares()
                .forEach((store, share) ->
                        stores.put(store, new Baseline(share.units() * whole.units(), share.price())));
        for (int at = 0; at < levels.length; at++) {
            Series series = product.series().get(at);
            if (series.store() != Series.ALL_STORES) {
                stores.put(panel.stores().get(series.store()), new Baseline(levels[at], series.usualPrice()));
            }
        }
        stores.remove(SalesPanel.NO_STORE);
        Map<String, Double> promotions = new TreeMap<>();
        for (int kind = 1; prices.promotions().length > 0 && kind < shop.kindOf.length; kind++) {
            promotions.put(panel.promotions().get(kind), prices.promotions()[shop.kindOf[kind]]);
        }
        return new ProductDemand(
                verdictOf(number),
                prices.own(),
                ofTellingPrices(prices.rivals()),
                ofTellingPrices(prices.complements()),
                promotions,
                whole,
                stores,
                time.weekdaysOf(number),
                time.seasonOf(number),
                product.lowestPrice(),
                product.highestPrice(),
                new ProductDemand.Noise(
                        spread, product.purchaseSize(), product.hasWholeUnits(), product.meanFactor(levels, spread)));
    }

    /** Where the data cannot tell what a price does to its own product, that price moves no other product either. */
    private Map<String, Effect> ofTellingPrices(Map<String, Effect> byProduct) {
        Map<String, Effect> kept = new TreeMap<>(byProduct);
        kept.keySet().removeIf(idsWithObstacle::contains);
        return kept;
    }

    private Verdict verdictOf(int product) {
        boolean isMeasured = fit.posteriors[product].variance(ProductRegression.OWN)
                < MEASURED_BELOW * fit.priors[product].variance(ProductRegression.OWN);
        return obstacles.getOrDefault(product, isMeasured ? Verdict.MEASURED : Verdict.BORROWED);
    }

    /** Adds up the stores that still sell the product. If none does, those that sold it last stand in. */
    private Baseline wholeShop(List<Series> all, double[] levels) {
        int latest = all.stream().mapToInt(Series::lastDate).max().orElseThrow();
        boolean isStillSold = all.stream().anyMatch(this::isCurrent);
        double units = 0;
        double revenue = 0;
        for (int at = 0; at < levels.length; at++) {
            if (isStillSold ? isCurrent(all.get(at)) : all.get(at).lastDate() == latest) {
                units += levels[at];
                revenue += levels[at] * all.get(at).usualPrice();
            }
        }
        return new Baseline(units, revenue / units);
    }

    private boolean isCurrent(Series series) {
        return shop.calendar.isCurrent(series.lastDate())
                && (series.store() == Series.ALL_STORES || shop.calendar.isCurrentStore(series.store()));
    }
}
