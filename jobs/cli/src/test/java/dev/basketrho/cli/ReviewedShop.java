package dev.basketrho.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.avro.Alert;
import dev.basketrho.avro.AlertEvidence;
import dev.basketrho.avro.CompanionShare;
import dev.basketrho.avro.NamedProduct;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.cluster.Tree;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.present.report.ReportPage;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.ShelfStudy;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.ResultJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A grocer's result that is written out here, with a case for each part of the report, so that its tests start no job. */
final class ReviewedShop {
    static final String HOSTILE = "=</script><img src=x onerror=alert(1)> \"{{data}}\" $1 <!-- 50%/#?";

    /** Each row has the id, name, category, subcategory and baskets, and then any substitute. */
    private static final String NAMED = """
            milk     | Whole Milk         | Dairy eggs | Milk       | 5000 |
            banana   | Banana             | Produce    | Fruit      | 4000 | plantain
            corn     | Sweet Corn         | Produce    | Vegetables | 3900 |
            lime     | Lime               | Produce    | Fruit      | 3800 |
            salt     | Salt               | Pantry     | Seasoning  | 3700 |
            juice    | Apple Juice        | Drinks     | Juice      | 3000 | cola
            steak    | Beef Steak         | Meat       | Beef       | 2000 | milk
            eggs     | Large Eggs         | Dairy eggs | Eggs       | 1500 | milk
            green    | Green Tea          | Drinks     | Tea        | 900  | black
            black    | Black Tea          | Drinks     | Tea        | 800  | green
            ice      | Vanilla Ice Cream  | Frozen     | Desserts   | 700  | cups
            cups     | Reese's Cups       | Sweets     | Chocolate  | 600  | ice
            cola     | Coca-Cola          | Drinks     | Soda       | 500  | juice
            plantain | Plantain           | Produce    | Fruit      | 90   | banana
            kernels  | Sweet Corn Kernels | Frozen     | Vegetables | 80   | corn-cob
            corn-cob | Cobs               | Frozen     | Vegetables | 75   | kernels
            robot    | Toy Robot          | Toys       | Robots     | 70   | warranty
            warranty | Phone Warranty     | Services   | Warranties | 60   | robot
            """;

    private static final String SUMMARY = """
            {"baskets": 10000, "as_of": "2025-03-05T00:00:00Z", "mean_rho": 0.25, "skipped": {},
             "sales_period": {"first_day": "2025-01-01", "last_day": "2025-03-04", "has_history": true},
             "alert_coverage": {"has_begun": true, "products_watched": 20, "text": "Alerts cover 20 products."},
             "settings": {"steps": ["related", "clusters", "elasticities", "report"], "timezone": "UTC", "window": "all"}}""";

    private static final Instant END = Instant.parse("2025-03-05T00:00:00Z");
    private static final List<String> FLAVOURS = List.of("Cherry", "Plum", "Peach", "Lemon", "Mango");

    private final Map<String, ResultProduct> products = new TreeMap<>();
    private final Map<String, ResultLists> lists = new HashMap<>();
    private final Map<String, ProductSales> sales = new HashMap<>();
    private final ObjectNode summary = (ObjectNode) ResultJson.MAPPER.readTree(SUMMARY);
    private final Map<String, ProductDemand> demand = new TreeMap<>();
    private List<Alert> alerts = List.of(alert());
    private Period period = Period.DAY;
    private List<DecisionTree.Preference> yoghurtPreferences =
            List.of(new DecisionTree.Preference("brand", List.of("Alpina", "Bergen"), 0.62, 0.21));
    private Predicate<ShelfName> isReviewed = shelf -> true;

    /**
     * Besides the named products, the shop has ten yoghurts that sell from 1,000 units down to 100, a rare one that sells 3, and this
     * many pairs of products that are bought together. Every product costs 1.50, sells at 2, and sells one unit a basket.
     */
    ReviewedShop(int pairs) throws IOException {
        NAMED.lines()
                .map(line -> line.split(" *\\| *", -1))
                .forEach(row -> add(row[0], row[1], row[2], row[3], Integer.parseInt(row[4]), row[5], ""));
        for (int at = 0; at < 10; at++) {
            add(
                    "y" + at,
                    (at < 5 ? "Alpina " : "Bergen ") + FLAVOURS.get(at % 5) + " Yoghurt",
                    "Dairy eggs",
                    "Yoghurt",
                    1000 - 100 * at,
                    "y" + (at + 1) % 10,
                    "");
        }
        add("quince", "Bergen Quince Yoghurt", "Dairy eggs", "Yoghurt", 3, "", "");
        add(HOSTILE, HOSTILE, HOSTILE, HOSTILE, 50, "milk", "");
        for (int at = 0; at < 2 * pairs; at++) {
            add(
                    "o" + at,
                    "Organic article " + at,
                    "Aisle " + at % 20,
                    "Bay " + at % 40,
                    40,
                    "o" + (at + 2) % (2 * pairs),
                    "o" + (at ^ 1));
        }
        lists.computeIfPresent("warranty", (id, own) -> own.with(Availability.STOPPED_SELLING));
        Effect clear = new Effect(-2, -2.5, -1.5);
        demand.put("y0", demandOf(Verdict.MEASURED, clear, Map.of()));
        demand.put(
                "y1",
                demandOf(
                        Verdict.MEASURED,
                        clear,
                        Map.of("y0", new Effect(0.5, 0.25, 0.75), "y2", new Effect(0.2, -0.1, 0.5))));
        demand.put("y2", demandOf(Verdict.BORROWED, new Effect(-0.5, -1.5, 0.5), Map.of()));
        demand.put("robot", demandOf(Verdict.NO_BETTER, Effect.NONE, Map.of()));
    }

    private void add(
            String id,
            String name,
            String category,
            String subcategory,
            int baskets,
            String substitute,
            String complement) {
        boolean isRare = baskets < 10;
        var labels = new ProductDescription(name, category, subcategory, Map.of("cost", "1.5"));
        products.put(
                id,
                new ResultProduct(
                        id, labels, isRare ? ResultProduct.Status.RARE : ResultProduct.Status.ANALYSED, baskets, 0));
        sales.put(id, new ProductSales(baskets, 2, null, 1, false, false, Buyers.NONE));
        if (!isRare) {
            var closest = new Neighbour(substitute.isEmpty() ? "eggs" : substitute, 0.5, 2, PairRelation.UNCLEAR);
            var own = new ProductRecommendations(
                    id,
                    false,
                    listOf(substitute, 0),
                    listOf(substitute, 0),
                    listOf(complement, baskets * 3 / 5),
                    List.of());
            lists.put(id, new ResultLists(List.of(closest), Map.of(), own));
        }
    }

    private static List<Recommendation> listOf(String id, int shared) {
        return id.isEmpty() ? List.of() : List.of(new Recommendation(id, 0.9, Basis.SHELF, shared, true));
    }

    private static ProductDemand demandOf(Verdict verdict, Effect own, Map<String, Effect> rivals) {
        return new ProductDemand(
                verdict,
                own,
                rivals,
                Map.of(),
                Map.of(),
                new ProductDemand.Baseline(10, 2),
                Map.of(),
                new float[0],
                new float[0],
                1.5,
                2.5,
                new ProductDemand.Noise(0, 1, true, 1));
    }

    private static Alert alert() {
        var evidence = new AlertEvidence(
                END.minus(Duration.ofDays(2)),
                "companions",
                List.of(new CompanionShare("Chocolate", 0.02, 0.25, List.of(new NamedProduct("cups", "Reese's Cups")))),
                List.of(new CompanionShare("Whole Milk", 0.3, 0.1, List.of(new NamedProduct("milk", "Whole Milk")))));
        return new Alert(
                END,
                "a1",
                "companions_changed",
                "green",
                "cups",
                0.1,
                0.5,
                "A long message. " + HOSTILE,
                List.of(HOSTILE),
                14.0,
                "Green Tea is now bought more with Chocolate",
                evidence,
                "Green Tea",
                "Reese's Cups",
                "Drinks",
                "Tea");
    }

    ReviewedShop withoutDates() {
        alerts = List.of();
        summary.put("as_of", RunSummary.UNDATED.toString()).remove("sales_period");
        demand.clear();
        return this;
    }

    /** The model can tell nothing about any price, as in a shop of slow sellers. */
    ReviewedShop withoutPriceEffects() {
        demand.replaceAll((id, known) -> demandOf(Verdict.NO_BETTER, Effect.NONE, Map.of()));
        return this;
    }

    ReviewedShop asWeeklyTotals() {
        alerts = List.of();
        period = Period.WEEK;
        summary.put("totals_only", true);
        return withoutLists();
    }

    private ReviewedShop withoutLists() {
        lists.clear();
        products.replaceAll((id, product) ->
                new ResultProduct(id, product.description(), ResultProduct.Status.WITHOUT_RHO, product.baskets(), 0));
        return this;
    }

    ReviewedShop withYoghurtPreferences(DecisionTree.Preference... preferences) {
        yoghurtPreferences = List.of(preferences);
        return this;
    }

    /** Only the yoghurts have a tree, as after an analysis with {@code --category}. */
    ReviewedShop withOnlyYoghurtReviewed() {
        isReviewed = shelf -> shelf.subcategory().equals("Yoghurt");
        return this;
    }

    /** Adds four pairs that share 120 of their 200 baskets, which is enough for ranked findings. */
    ReviewedShop withStrongPairs() {
        for (int at = 0; at < 4; at++) {
            add("pot" + at, "Pot " + at, "Cookware " + at, "Pots", 200, "", "herb" + at);
            add("herb" + at, "Herb " + at, "Garden " + at, "Herbs", 200, "", "pot" + at);
        }
        return this;
    }

    ReviewedShop withCustomers() {
        summary.putObject("customers").put("customers", 500);
        return this;
    }

    ReviewedShop with(String id, Availability availability) {
        lists.put(id, result().listsOf(id).with(availability));
        return this;
    }

    /** Adds a drink without a subcategory, which is a shelf of its own. */
    ReviewedShop withLooseDrink() {
        add("water", "Water", "Drinks", "", 200, "", "");
        return this;
    }

    ReviewedShop withoutRho(String reason) {
        summary.putObject("skipped").put("related", reason);
        return withoutLists();
    }

    private ShelfStudy shelves() {
        var flavour = new DecisionTree.Preference("flavour", FLAVOURS, 0.6, 0.2);
        var alpina = new DecisionTree.Node(
                "Alpina",
                flavour,
                List.of(
                        DecisionTree.Node.leaf("Stone fruit", List.of("y0", "y1", "y2")),
                        DecisionTree.Node.leaf("", List.of("y4", "y3"))),
                List.of());
        var bergen = DecisionTree.Node.leaf("Bergen", List.of("y5", "y6", "y7", "y8", "y9", "quince"));
        var yoghurt = new ShelfName("Dairy eggs", "Yoghurt");
        var tea = new ShelfName("Drinks", "Tea");
        Map<ShelfName, DecisionTree> trees = new HashMap<>(Map.of(
                yoghurt,
                found(DecisionTree.Evidence.SWITCHES, yoghurtPreferences, alpina, bergen),
                tea,
                found(
                        DecisionTree.Evidence.BEHAVIOUR,
                        List.of(new DecisionTree.Preference("name", List.of("green", "black"), 0.8, 0.5)),
                        DecisionTree.Node.leaf("green", List.of("green")),
                        DecisionTree.Node.leaf("black", List.of("black"))),
                new ShelfName(HOSTILE, HOSTILE),
                found(
                        DecisionTree.Evidence.SWITCHES,
                        List.of(new DecisionTree.Preference(HOSTILE, List.of(HOSTILE), 0.8, 0.5)),
                        DecisionTree.Node.leaf(HOSTILE, List.of(HOSTILE))),
                new ShelfName("Toys", "Robots"),
                ofOneProduct("robot"),
                new ShelfName("Services", "Warranties"),
                ofOneProduct("warranty")));
        if (products.containsKey("water")) {
            trees.put(new ShelfName("Drinks", ""), ofOneProduct("water"));
        }
        trees.keySet().removeIf(isReviewed.negate());
        return new ShelfStudy(
                trees, List.of(new ShelfLink(ShelfLink.Level.SUBCATEGORY, yoghurt, tea, 0.4, 900, 3, 300)));
    }

    private static DecisionTree ofOneProduct(String id) {
        return new DecisionTree(
                DecisionTree.Verdict.TOO_FEW_PRODUCTS,
                DecisionTree.Evidence.NONE,
                0,
                List.of(),
                DecisionTree.Node.leaf("", List.of(id)));
    }

    private static DecisionTree found(
            DecisionTree.Evidence evidence, List<DecisionTree.Preference> preferences, DecisionTree.Node... branches) {
        return new DecisionTree(
                DecisionTree.Verdict.FOUND,
                evidence,
                400,
                preferences,
                new DecisionTree.Node("", preferences.get(0), List.of(branches), List.of()));
    }

    /** Joins neighbours in the order of the ids, the smallest first, and collects the leaves in their order. */
    private static Clustering clustering(int leaves) {
        List<List<Integer>> members =
                new ArrayList<>(IntStream.range(0, leaves).mapToObj(List::of).toList());
        List<Tree.Merge> merges = new ArrayList<>();
        for (int left = 0; merges.size() < leaves - 1; left += 2) {
            List<Integer> both = Stream.concat(members.get(left).stream(), members.get(left + 1).stream())
                    .toList();
            members.add(both);
            merges.add(new Tree.Merge(left, left + 1, merges.size() + 1, both.size()));
        }
        int[] order = members.get(members.size() - 1).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        return new Clustering(new Tree(merges), 0.8, order, 1, new int[leaves], new int[leaves]);
    }

    /** Each category is a group, and a row of the map. */
    private static Study.Groups groups(List<ResultProduct> analysed) {
        List<String> names =
                analysed.stream().map(ResultProduct::category).distinct().toList();
        int[] groupOf = analysed.stream()
                .mapToInt(product -> names.indexOf(product.category()))
                .toArray();
        float[][] positions = new float[analysed.size()][];
        Arrays.setAll(positions, at -> new float[] {(float) at / analysed.size(), (float) groupOf[at] / names.size()});
        return new Study.Groups(names, groupOf, positions);
    }

    /** The paper's regression finds an effect of each of these prices. */
    private static PriceRegression regression(String product, String... prices) {
        List<PriceRegression.Effect> effects = Stream.concat(
                        Stream.of(new PriceRegression.Effect(product, product, -1, 1, 9, false)),
                        Stream.of(prices)
                                .map(other -> new PriceRegression.Effect(
                                        product, other, other.equals("warranty") ? -0.4 : 0.4, 0.5, 12, false)))
                .toList();
        return new PriceRegression(product, "all", 121, Double.NaN, 0.01, 1, 0.5, true, true, true, 3, effects);
    }

    Result result() {
        List<ResultProduct> analysed = products.values().stream()
                .filter(product -> product.status() == ResultProduct.Status.ANALYSED)
                .toList();
        // The sizes of their baskets make the first pair meet 80 x 60 / 1,000 = 4.8 times by chance.
        Study study = new Study(
                null,
                0,
                Map.of("o0", 80L, "o1", 60L),
                1000,
                List.of(),
                List.of(),
                List.of(),
                analysed.isEmpty() ? null : clustering(analysed.size()),
                analysed.isEmpty() ? null : groups(analysed),
                List.of(),
                demand.isEmpty() ? List.of() : List.of(regression("robot", "warranty"), regression("y1", "y0", "y2")),
                List.of(),
                List.of(0.1, 0.2, 0.3, 0.4, 0.5));
        Transfers toBestSeller = new Transfers(List.of(new Transfers.Destination("y0", 1)), 1);
        return new Result(
                products,
                lists,
                alerts,
                END,
                Optional.of(new RunSummary(summary)),
                Optional.of(study),
                new ProductRange(sales, Map.of("y9", toBestSeller, "warranty", toBestSeller), Map.of(), Map.of()),
                Optional.of(new DemandModel(
                                period,
                                121,
                                20_151,
                                Map.of(),
                                List.of(""),
                                new DemandModel.SelfTest(12, 0.25, 0.5, true),
                                demand))
                        .filter(model -> !demand.isEmpty()),
                shelves());
    }

    Path writeReport(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            ReportPage.write(result(), out);
        }
        return file;
    }
}
