package dev.basketrho.core.price.fit;

import static dev.basketrho.core.price.SalesPanel.NO_STORE;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Forecast;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.core.price.fit.MemoryPanel.Sale;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;

/** Fits simulated shops whose true effects are known. A product's shelf is the first letter of its id. */
class DemandFitterTest {
    private static final int DAYS = 364;
    private static final double PRICE = 10;

    private final RandomDataGenerator random = new RandomDataGenerator(1);
    private final List<Sale> sales = new ArrayList<>();

    /** Returns each day's price as a fraction of the usual one. Three weeks in ten have 10% to 40% off. */
    private double[] discounts() {
        double[] prices = new double[DAYS];
        for (int day = 0; day < DAYS; day += 7) {
            Arrays.fill(prices, day, day + 7, random.nextDouble() < 0.3 ? random.nextUniform(0.6, 0.9) : 1);
        }
        return prices;
    }

    private static double[] noDiscounts() {
        return IntStream.range(0, DAYS).mapToDouble(day -> 1).toArray();
    }

    private void sell(String product, double[] prices, IntToDoubleFunction rate) {
        for (int day = 0; day < prices.length; day++) {
            sales.add(new Sale(product, day, random.nextPoisson(rate.applyAsDouble(day)), PRICE * prices[day]));
        }
    }

    private void sell(String product, double[] prices, double rate, double elasticity) {
        sell(product, prices, day -> rate * Math.pow(prices[day], elasticity));
    }

    private void sellShelf(String shelf, int products, double rate, double elasticity) {
        IntStream.range(0, products).forEach(product -> sell(shelf + product, discounts(), rate, elasticity));
    }

    private static Relations shelfOnly(String id) {
        return new Relations(id.substring(0, 1), Map.of(), Map.of());
    }

    private DemandModel fit(Function<String, Relations> relations) {
        return DemandFitter.fit(new MemoryPanel(sales), relations).orElseThrow();
    }

    private DemandModel fit() {
        return fit(DemandFitterTest::shelfOnly);
    }

    private static ProductDemand demand(DemandModel model, String product) {
        return requireNonNull(model.products().get(product));
    }

    /** All other products have their usual prices. */
    private static Forecast forecast(DemandModel model, String product, String store, double price, String promotion) {
        return model.forecast(
                        product,
                        new DemandModel.Conditions(
                                store, null, 1, id -> id.equals(product) ? price : Double.NaN, promotion))
                .orElseThrow();
    }

    private static double meanAt(DemandModel model, String product, double price) {
        return forecast(model, product, NO_STORE, price, "").mean();
    }

    private static void assertCannotTell(DemandModel model, Verdict verdict) {
        assertThat(model.products()).isNotEmpty().allSatisfy((id, demand) -> {
            assertThat(demand.verdict()).isEqualTo(verdict);
            assertThat(demand.own()).isEqualTo(Effect.NONE);
            assertThat(demand.rivals()).isEmpty();
            assertThat(meanAt(model, id, PRICE / 2)).isPositive().isEqualTo(meanAt(model, id, PRICE));
        });
    }

    @Test
    void slowSellersGetTheirOwnEffectAndNoFalseCrossEffects() {
        List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j").forEach(shelf -> sellShelf(shelf, 12, 0.34, -1.8));
        assertThat(sales.stream().filter(sale -> sale.units() > 0).count() / (double) sales.size())
                .isCloseTo(1.0 / 3, within(0.02));

        DemandModel model = fit(id -> new Relations(id.substring(0, 1), Map.of(), Map.of("a0", 1.0, "b0", 1.0)));

        double[] own = model.products().values().stream()
                .mapToDouble(demand -> demand.own().elasticity())
                .sorted()
                .toArray();
        long withCrossEffect = model.products().values().stream()
                .filter(demand -> Stream.concat(
                                demand.rivals().values().stream(), demand.complements().values().stream())
                        .anyMatch(Effect::excludesZero))
                .count();
        assertThat(own).hasSize(120);
        assertThat(own[own.length / 2]).isCloseTo(-1.8, within(0.2));
        assertThat(withCrossEffect / (double) own.length).isLessThan(0.05);
    }

    @Test
    void aRivalAndAComplementGetTheirPlantedEffects() {
        double[] rival = discounts();
        double[] complement = discounts();
        double[] own = discounts();
        sell("a1", rival, 50, -2);
        sell("b1", complement, 50, -2);
        sell(
                "a0",
                own,
                day -> 50 * Math.pow(own[day], -2) * Math.pow(rival[day], 0.8) * Math.pow(complement[day], -0.5));

        ProductDemand demand = demand(
                fit(id -> id.equals("a0") ? new Relations("a", Map.of("a1", 1.0), Map.of("b1", 1.0)) : shelfOnly(id)),
                "a0");

        Effect ofRival = requireNonNull(demand.rivals().get("a1"));
        Effect ofComplement = requireNonNull(demand.complements().get("b1"));
        assertThat(ofRival.elasticity()).isCloseTo(0.8, within(0.2));
        assertThat(ofRival.low()).isPositive();
        assertThat(ofComplement.elasticity()).isCloseTo(-0.5, within(0.2));
        assertThat(ofComplement.high()).isNegative();
    }

    @Test
    void aHigherPriceNeverRaisesTheForecast() {
        sellShelf("a", 5, 30, -2);
        sell("ax", discounts(), 30, 1.5);

        DemandModel model = fit();

        assertThat(demand(model, "ax").verdict()).isEqualTo(Verdict.MEASURED);
        assertThat(demand(model, "ax").own().elasticity()).isZero();
        assertThat(demand(model, "ax").own().low()).isNegative();
        assertThat(demand(model, "ax").own().high()).isZero();
        assertThat(meanAt(model, "ax", 2 * PRICE)).isEqualTo(meanAt(model, "ax", PRICE));
    }

    @Test
    void pricesThatNeverMovedTellNothing() {
        IntStream.range(0, 4).forEach(product -> sell("a" + product, noDiscounts(), 20, -2));

        assertCannotTell(fit(), Verdict.NEVER_MOVED);
    }

    @Test
    void pricesThatMovedTogetherTellNothing() {
        double[] prices = discounts();
        IntStream.range(0, 4).forEach(product -> sell("a" + product, prices, 20, -2));

        assertCannotTell(fit(), Verdict.MOVED_TOGETHER);
    }

    @Test
    void aPriceThatTellsNothingMovesNoOtherProduct() {
        double[] together = discounts();
        IntStream.range(0, 4).forEach(product -> sell("a" + product, together, 20, -2));
        sellShelf("b", 5, 30, -2);
        double[] own = discounts();
        sell("bx", own, day -> 30 * Math.pow(own[day], -2) / together[day]);

        DemandModel model =
                fit(id -> id.equals("bx") ? new Relations("b", Map.of(), Map.of("a0", 1.0)) : shelfOnly(id));

        assertThat(demand(model, "a0").verdict()).isEqualTo(Verdict.MOVED_TOGETHER);
        assertThat(demand(model, "bx").verdict()).isEqualTo(Verdict.MEASURED);
        assertThat(demand(model, "bx").complements()).isEmpty();
    }

    @Test
    void pricesWithoutAnEffectFailTheSelfTest() {
        sellShelf("a", 10, 20, 0);

        DemandModel model = fit();

        assertThat(requireNonNull(model.test()).passed()).isFalse();
        assertCannotTell(model, Verdict.NO_BETTER);
    }

    @Test
    void pricesThatStoodStillInTheLatestPeriodsCannotPassTheSelfTest() {
        for (char shelf = 'a'; shelf < 'p'; shelf++) {
            double[] prices = discounts();
            Arrays.fill(prices, DAYS * 3 / 4, DAYS, 0.83);
            sell(shelf + "0", prices, 20, -2);
        }

        assertCannotTell(fit(), Verdict.NO_BETTER);
    }

    @Test
    void nineDaysAreTooFew() {
        sell("a0", new double[] {1, 0.5, 1, 0.5, 1, 0.5, 1, 0.5, 1}, 100, -2);

        DemandModel model = fit();

        assertThat(model.test()).isNull();
        assertCannotTell(model, Verdict.TOO_SHORT);
    }

    @Test
    void storesAndPromotionsAreToldApartFromThePrice() {
        // The dearer store sells more, so a fit that mixed the stores would find that a higher price sells more.
        Map.of("big", 2, "small", 1).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(store -> {
                    int size = store.getValue();
                    double[] prices = discounts();
                    for (int day = 0; day < DAYS; day++) {
                        boolean hasFlyer = random.nextDouble() < (prices[day] < 1 ? 0.5 : 0.05);
                        double rate = 40 * size * Math.pow(prices[day], -1.5) * (hasFlyer ? 2 : 1);
                        sales.add(new Sale(
                                "a0",
                                store.getKey(),
                                day,
                                random.nextPoisson(rate),
                                PRICE * size * prices[day],
                                hasFlyer ? "flyer" : ""));
                    }
                });

        DemandModel model = fit();

        assertThat(demand(model, "a0").own().elasticity()).isCloseTo(-1.5, within(0.15));
        assertThat(forecast(model, "a0", "big", 2 * PRICE, "").mean()).isCloseTo(80, withinPercentage(8));
        assertThat(forecast(model, "a0", "small", PRICE, "").mean()).isCloseTo(40, withinPercentage(8));
        assertThat(forecast(model, "a0", "small", PRICE, "flyer").mean()).isCloseTo(80, withinPercentage(8));
        assertThat(model.baselineOf("a0", "unknown")).isEmpty();
    }

    @Test
    void theWeekdayIsForecast() {
        int saturday = (int) LocalDate.parse("1970-01-03").toEpochDay();
        sell("a0", noDiscounts(), day -> day % 7 == saturday ? 200 : 100);

        Forecast forecast = fit().forecast(
                        "a0", new DemandModel.Conditions(NO_STORE, LocalDate.parse("1971-01-09"), 1, id -> PRICE, ""))
                .orElseThrow();

        assertThat(forecast.mean()).isCloseTo(200, withinPercentage(8));
    }

    @Test
    void aProductWithFewSalesBorrowsTheEffectOfItsOwnShelf() {
        sellShelf("a", 8, 20, -3);
        sellShelf("b", 8, 20, -1);
        sell("ax", discounts(), 0.02, -2);
        sell("bx", discounts(), 0.02, -2);

        DemandModel model = fit();

        assertThat(demand(model, "a0").verdict()).isEqualTo(Verdict.MEASURED);
        assertThat(demand(model, "ax").verdict()).isEqualTo(Verdict.BORROWED);
        assertThat(demand(model, "ax").own().elasticity()).isCloseTo(-3, within(0.6));
        assertThat(demand(model, "bx").own().elasticity()).isCloseTo(-1, within(0.6));
    }

    @Test
    void theMeanOfIrregularSlowSellersIsNotInflatedByTheirSpread() {
        for (int product = 0; product < 40; product++) {
            sell("a" + product, noDiscounts(), day -> 0.3 * Math.exp(0.8 * random.nextGaussian()));
        }

        DemandModel model = fit();

        assertThat(model.products().keySet().stream()
                        .mapToDouble(id -> meanAt(model, id, PRICE))
                        .sum())
                .isCloseTo(sales.stream().mapToDouble(Sale::units).sum() / DAYS, withinPercentage(10));
    }

    @Test
    void theMeanOfIrregularFastSellersIsAboveTheirMedian() {
        for (int product = 0; product < 10; product++) {
            sell("a" + product, noDiscounts(), day -> 200 * Math.exp(0.5 * random.nextGaussian()));
        }

        DemandModel model = fit();

        assertThat(model.products().keySet().stream()
                        .mapToDouble(id -> meanAt(model, id, PRICE))
                        .sum())
                .isCloseTo(10 * 200 * Math.exp(0.5 * 0.5 / 2), withinPercentage(6));
    }

    @Test
    void weeksThatAnExportLeavesOutAreNotReadAsZeros() {
        for (int week = 0; week < 50; week++) {
            sales.add(new Sale("a0", 7 * week, 100, PRICE));
            // So few units are expected in one week that a zero would be plausible, had smaller totals ever been
            // reported.
            sales.add(new Sale("a1", 7 * week, week % 2 * 6, PRICE));
        }

        DemandModel model = fit();

        assertThat(model.period()).isEqualTo(Period.WEEK);
        assertThat(forecast(model, "a1", NO_STORE, PRICE, "").median()).isEqualTo(6);
    }

    @Test
    void salesFromBeforeTheStoresHadNamesAreNotAddedToTheStores() {
        for (int day = 0; day < 100; day++) {
            if (day < 90) {
                sales.add(new Sale("a0", day, 100, PRICE));
            } else {
                sales.add(new Sale("a0", "north", day, 75, PRICE, ""));
                sales.add(new Sale("a0", "south", day, 25, PRICE, ""));
            }
        }

        DemandModel model = fit();

        assertThat(meanAt(model, "a0", PRICE)).isCloseTo(100, withinPercentage(3));
        assertThat(model.stores()).isEqualTo(Map.of("north", 0.75, "south", 0.25));
    }

    @Test
    void twoSalesGiveNoModel() {
        sell("a0", new double[] {1, 1}, 100, -2);

        assertThat(DemandFitter.fit(new MemoryPanel(sales), DemandFitterTest::shelfOnly))
                .isEmpty();
    }

    @Test
    void oneDateGivesItsOwnSales() {
        List.of("x", "y", "z").forEach(store -> sales.add(new Sale("a0", store, 0, 100, PRICE, "")));

        DemandModel model = fit();

        assertCannotTell(model, Verdict.TOO_SHORT);
        assertThat(forecast(model, "a0", NO_STORE, PRICE, "").median()).isCloseTo(300, withinPercentage(3));
    }

    @Test
    void aProductFirstSoldInTheHeldOutPeriodsBorrowsItsEffect() {
        sellShelf("a", 5, 20, -2);
        IntStream.range(DAYS - 5, DAYS).forEach(day -> sales.add(new Sale("ax", day, 30, PRICE)));

        DemandModel model = fit();

        assertThat(demand(model, "ax").verdict()).isEqualTo(Verdict.BORROWED);
        assertThat(demand(model, "ax").own().elasticity()).isCloseTo(-2, within(0.3));
        assertThat(meanAt(model, "ax", PRICE)).isCloseTo(30, withinPercentage(20));
    }

    @Test
    void hugeSalesWithoutNoiseAreFittedAndAPriceOfZeroHasAFiniteForecast() {
        double[] prices = discounts();
        IntStream.range(0, DAYS)
                .forEach(day -> sales.add(new Sale("a0", day, 1e12 * Math.pow(prices[day], -2), PRICE * prices[day])));

        DemandModel model = fit();

        assertThat(demand(model, "a0").own().elasticity()).isCloseTo(-2, within(0.01));
        assertThat(meanAt(model, "a0", PRICE)).isCloseTo(1e12, withinPercentage(1));
        assertThat(meanAt(model, "a0", 0)).isFinite().isGreaterThan(meanAt(model, "a0", PRICE / 2));
    }

    @Test
    void aBurstOfAProductThatHardlySoldKeepsItsForecastWithinWhatWasSold() {
        for (int day = 0; day < DAYS; day++) {
            sales.add(new Sale("a" + day, day, 1, PRICE));
            sales.add(new Sale("b0", day, (day % 150 == 0 || day > DAYS - 20) ? 1 : 0, PRICE));
        }

        assertThat(meanAt(fit(), "b0", PRICE)).isBetween(0.01, 1.5);
    }
}
