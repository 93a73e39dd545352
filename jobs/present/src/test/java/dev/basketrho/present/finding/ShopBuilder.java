package dev.basketrho.present.finding;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.ShelfStudy;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.ResultJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Builds a shop of 10,000 baskets in ten weeks, product by product. A product's name is its id. */
public final class ShopBuilder {
    private static final String SUMMARY = """
            {"baskets": 10000, "settings": {"timezone": "UTC"},
             "sales_period": {"first_day": "2025-01-06", "last_day": "2025-03-16", "has_history": true}}""";

    /** A product that sells one unit in each of its baskets. */
    public static final class Item {
        final String id;
        final ShelfName shelf;
        int baskets;
        final List<Recommendation> similar = new ArrayList<>();
        final List<Recommendation> alike = new ArrayList<>();
        final List<Recommendation> substitutes = new ArrayList<>();
        final List<Recommendation> complements = new ArrayList<>();
        final Map<String, Effect> rivals = new HashMap<>();
        Transfers transfers = Transfers.NONE;
        double meanPrice = Double.NaN;
        double cost = Double.NaN;
        boolean isSeasonal;
        long coPurchases;

        /** The demand model has the product if it has units in a week. */
        double weekly;

        double usualPrice;
        double highestPrice;
        Effect own = Effect.NONE;
        Verdict verdict = Verdict.MEASURED;
        int cuts;

        private Item(String id, ShelfName shelf, int baskets) {
            this.id = id;
            this.shelf = shelf;
            this.baskets = baskets;
        }

        /** It has sold at half to twice that price. */
        public Item sells(double unitsAWeek, double price, Effect effect) {
            weekly = unitsAWeek;
            usualPrice = price;
            meanPrice = price;
            highestPrice = 2 * price;
            own = effect;
            return this;
        }

        void isBoughtWith(Item other, int shared) {
            complements.add(new Recommendation(other.id, 1, Basis.BEHAVIOUR, shared, false));
        }

        void isReplacedBy(Item other, boolean isConfident) {
            substitutes.add(new Recommendation(other.id, 1, Basis.BEHAVIOUR, 0, isConfident));
        }

        private ProductDescription description() {
            return new ProductDescription(
                    id,
                    shelf.category(),
                    shelf.subcategory(),
                    Double.isNaN(cost) ? Map.of() : Map.of("cost", String.valueOf(cost)));
        }

        private ProductDemand demand() {
            return new ProductDemand(
                    verdict,
                    own,
                    rivals,
                    Map.of(),
                    Map.of(),
                    new ProductDemand.Baseline(weekly, usualPrice),
                    Map.of(),
                    new float[0],
                    new float[0],
                    usualPrice / 2,
                    highestPrice,
                    new ProductDemand.Noise(0, 1, true, 1));
        }
    }

    final List<Item> items = new ArrayList<>();
    final Map<ShelfName, DecisionTree> trees = new HashMap<>();
    final Map<ShelfName, List<Repertoire>> repertoires = new HashMap<>();

    public Item add(String id, String category, int baskets) {
        Item item = new Item(id, new ShelfName(category, ""), baskets);
        items.add(item);
        return item;
    }

    private <T> Map<String, T> byId(Function<Item, T> value) {
        return new TreeMap<>(items.stream().collect(Collectors.toMap(item -> item.id, value)));
    }

    public ShopReview review() throws IOException {
        Map<ShelfName, DecisionTree> all = new HashMap<>(trees);
        items.stream()
                .collect(Collectors.groupingBy(
                        item -> item.shelf, Collectors.mapping(item -> item.id, Collectors.toList())))
                .forEach((shelf, ids) -> all.putIfAbsent(
                        shelf,
                        new DecisionTree(
                                DecisionTree.Verdict.NO_PREFERENCE,
                                DecisionTree.Evidence.NONE,
                                0,
                                List.of(),
                                DecisionTree.Node.leaf("", ids))));
        Map<String, ProductDemand> demand =
                items.stream().filter(item -> item.weekly > 0).collect(Collectors.toMap(item -> item.id, Item::demand));
        return ShopReview.of(new Result(
                byId(item ->
                        new ResultProduct(item.id, item.description(), ResultProduct.Status.ANALYSED, item.baskets, 0)),
                byId(item -> new ResultLists(
                        List.of(),
                        Map.of(),
                        new ProductRecommendations(
                                item.id, false, item.similar, item.substitutes, item.complements, item.alike))),
                List.of(),
                null,
                Optional.of(new RunSummary(ResultJson.MAPPER.readTree(SUMMARY))),
                Optional.of(study()),
                new ProductRange(
                        byId(item -> new ProductSales(
                                item.baskets, item.meanPrice, null, 1, false, item.isSeasonal, Buyers.NONE)),
                        byId(item -> item.transfers),
                        Map.of(),
                        repertoires),
                Optional.of(new DemandModel(Period.WEEK, 52, 20_163, Map.of(), List.of(""), null, demand))
                        .filter(model -> !demand.isEmpty()),
                new ShelfStudy(all, List.of())));
    }

    /** The co-purchase totals of all products add up to 100,000. */
    private Study study() {
        List<PriceRegression> regressions = items.stream()
                .map(item -> new PriceRegression(item.id, "", 52, 0, 0, 0, 0, true, true, true, item.cuts, List.of()))
                .toList();
        return new Study(
                null,
                0,
                byId(item -> item.coPurchases),
                100_000,
                List.of(),
                List.of(),
                List.of(),
                null,
                null,
                List.of(),
                regressions,
                List.of(),
                List.of());
    }

    List<Priority> ranked(Priority.Kind kind) throws IOException {
        return Priorities.of(ShopFindings.of(review())).stream()
                .filter(priority -> priority.kind() == kind)
                .toList();
    }

    List<Finding.Case> cases(AnalysisFile file) throws IOException {
        return Findings.of(review()).tables().stream()
                .filter(finding -> finding.file() == file)
                .flatMap(finding -> finding.cases().stream())
                .toList();
    }

    /** A price 10% higher gains 100 x 2 x (1.1^0.5 - 1) = 9.76 a week. The pair has 80 x 4 / 10 = 32 a week at stake. */
    public static ShopReview withGainAndStake(String name) throws IOException {
        ShopBuilder shop = new ShopBuilder();
        shop.add(name, "Drinks", 1000).sells(100, 2, new Effect(-0.5, -0.6, -0.4));
        shop.add("Cream", "Dairy", 200).isBoughtWith(shop.add("Berries", "Fruit", 500), 90);
        shop.items.forEach(item -> item.meanPrice = 2);
        return shop.review();
    }
}
