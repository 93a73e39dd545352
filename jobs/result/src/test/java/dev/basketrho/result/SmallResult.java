package dev.basketrho.result;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.AlertEvidence;
import dev.basketrho.avro.CompanionShare;
import dev.basketrho.avro.NamedProduct;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.choice.DecisionTree.Node;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.cluster.Tree;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.DemandModel.SelfTest;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.ProductDemand.Baseline;
import dev.basketrho.core.price.ProductDemand.Noise;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.result.ResultProduct.Status;
import dev.basketrho.result.folder.ResultJson;
import dev.basketrho.result.folder.ResultWriter;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result that is written out here, with every section filled, so that tests can work out their answers by hand. */
public final class SmallResult {
    public static final String FORMULA = "=SUM(A1), \"Crème\"\n<b>brûlée</b> {{data}}";

    private static final String SUMMARY = """
            {"lines_read": 900, "lines_rejected": 7, "baskets": 400, "as_of": "2025-03-05T00:00:00Z", "mean_rho": 0.25,
             "products_with_rho": 4, "baskets_with_household": 300,
             "sales_period": {"first_day": "2025-01-01", "last_day": "2025-03-04", "estimated": false, "has_history": true},
             "skipped": {},
             "settings": {"steps": ["related", "clusters", "elasticities", "report"], "timezone": "UTC", "window": "1d",
                          "min_units": 500, "horizon": null, "virtual": [" set = x+y"]}}""";

    private SmallResult() {}

    private static ResultProduct product(String id, String name, String category, Status status, long baskets) {
        Map<String, String> attributes = id.equals("tea") ? Map.of("brand", "Leaf", "=Size", "-20 g") : Map.of();
        long units = status == Status.ANALYSED ? baskets * 1_500_001 : 0;
        return new ResultProduct(id, new ProductDescription(name, category, "", attributes), status, baskets, units);
    }

    private static Map<String, ResultProduct> products() {
        return Stream.of(
                        product("tea", "Green Tea", "Drinks", Status.ANALYSED, 40),
                        product("coffee", "Café noir", "Drinks", Status.ANALYSED, 200),
                        product("-5", FORMULA, "Bakery", Status.ANALYSED, 30),
                        product("set", "x + y", "Bakery", Status.ANALYSED, 50),
                        product("x", "Scone", "Bakery", Status.WITHOUT_RHO, 25),
                        product("=new", "Green Tea Bags", "Drinks", Status.RARE, 0))
                .collect(Collectors.toMap(ResultProduct::id, product -> product));
    }

    private static Recommendation entry(String id, double score, int shared) {
        return new Recommendation(id, score, Basis.BEHAVIOUR, shared, false);
    }

    private static ResultLists learned(
            String id, Neighbour closest, List<Recommendation> substitutes, List<Recommendation> complements) {
        List<Recommendation> similar = List.of(entry(closest.id(), 0.1 + 0.2, Recommendation.UNKNOWN));
        return new ResultLists(
                List.of(closest),
                Map.of(closest.id(), List.of(new Companion("x", 0.125))),
                new ProductRecommendations(
                        id, false, similar, substitutes, complements, List.of(entry(closest.id(), 0.2, 0))));
    }

    private static Map<String, ResultLists> lists() {
        Recommendation confident = new Recommendation("coffee", 2.5, Basis.BEHAVIOUR.with(Basis.SHELF), 0, true);
        List<Recommendation> byName =
                List.of(new Recommendation("tea", 1.5, Basis.NAME.with(Basis.SHELF), Recommendation.UNKNOWN, false));
        return Map.of(
                "tea",
                        learned(
                                "tea",
                                new Neighbour("coffee", 0.9, 0, PairRelation.SUBSTITUTE),
                                List.of(confident),
                                List.of(entry("-5", 0.5, 24))),
                "coffee",
                        learned(
                                "coffee",
                                new Neighbour("tea", 0.9, 0, PairRelation.UNCLEAR),
                                List.of(entry("tea", 0.6, 0)),
                                List.of()),
                "-5",
                        learned(
                                "-5",
                                new Neighbour("set", -0.25, 9, PairRelation.COMPLEMENT),
                                List.of(),
                                List.of(entry("tea", 0.75, 24))),
                "set", learned("set", new Neighbour("-5", -0.25, 9, PairRelation.UNCLEAR), List.of(), List.of()),
                "=new",
                        new ResultLists(
                                List.of(),
                                Map.of(),
                                new ProductRecommendations("=new", true, byName, byName, List.of(), List.of())));
    }

    private static Study study() {
        Tree tree = new Tree(
                List.of(new Tree.Merge(1, 3, 0.4, 2), new Tree.Merge(0, 2, 1.5, 2), new Tree.Merge(4, 5, 1.75, 4)));
        int[] twoAndTwo = {0, 1, 0, 1};
        List<PriceRegression.Effect> effects = List.of(
                new PriceRegression.Effect("tea", "coffee", 0.5, 0.9, 12, false),
                new PriceRegression.Effect("tea", "tea", -2, 1, 9, false),
                new PriceRegression.Effect("tea", "x", 0.1, Double.NaN, 1, true));
        return new Study(
                null,
                2,
                Map.of("tea", 80L, "-5", 60L),
                1000,
                List.of(new Study.Density(0.5, 1.25, Double.NaN)),
                List.of(new Study.ClosestProduct("tea", "coffee", 0.9, "Drinks", "Drinks")),
                List.of(new Study.Flow("Drinks", "Drinks", 1)),
                new Clustering(tree, 0.8, new int[] {0, 2, 1, 3}, 2, twoAndTwo, twoAndTwo),
                new Study.Groups(
                        List.of("Bakery", "Drinks"), twoAndTwo, new float[][] {{0, 0.1f}, {1, 1}, {0.2f, 0}, {0.9f, 1}
                        }),
                List.of(new Study.Virtual(
                        "set",
                        List.of("x", "y"),
                        new TreeMap<>(Map.of("-5", new Study.VirtualRho(List.of(0.5, Double.NaN), -0.25))))),
                List.of(new PriceRegression(
                        "tea", "Drinks", 60, Double.NaN, 0.01, 1, 0.5, true, true, true, 3, effects)),
                List.of(List.of(new Study.SplinePoint(0.5, 0.9))),
                List.of(0.1, 0.2, 0.3, 0.4, 0.5));
    }

    private static ProductSales sold(double units, double price, Buyers buyers) {
        return new ProductSales(units, price, Instant.parse("2025-01-01T00:00:00Z"), 1, false, false, buyers);
    }

    private static ProductRange range() {
        return new ProductRange(
                Map.of(
                        "tea", sold(60, 2.5, new Buyers(20, 30, 4)),
                        "coffee", sold(300, 4, new Buyers(90, 150, 6)),
                        "-5", sold(45, Double.NaN, new Buyers(15, 22, 3)),
                        "set", sold(75, 1, new Buyers(30, 40, 2)),
                        "=new", ProductSales.NONE),
                Map.of(
                        "tea",
                                new Transfers(
                                        List.of(
                                                new Transfers.Destination("coffee", 0.75),
                                                new Transfers.Destination("=new", 0.25)),
                                        0.25),
                        "=new", new Transfers(List.of(new Transfers.Destination("tea", 1)), 1)),
                Map.of(
                        ProductPair.of("tea", "-5"),
                        new Buyers(12, 18, 3),
                        ProductPair.of("tea", "set"),
                        new Buyers(1, 1, 1)),
                Map.of(
                        new ShelfName("Drinks", ""),
                        List.of(
                                new Repertoire(List.of(), 1, 0),
                                new Repertoire(List.of("coffee", "tea"), 12, 0),
                                new Repertoire(List.of("tea"), 8, 5)),
                        new ShelfName("Bakery", ""),
                        List.of(new Repertoire(List.of("-5"), 15, 10))));
    }

    /** The tea sells 10 a day at 2.50, and the coffee 20 at 4. The tea's price moves the coffee clearly, and the biscuits perhaps. */
    private static DemandModel demand() {
        Effect own = new Effect(-2, -2, -2);
        return new DemandModel(
                Period.DAY,
                63,
                20_151,
                Map.of("north", 0.75, "=south", 0.25),
                List.of("", "display"),
                new SelfTest(12, 0.25, 0.5, true),
                Map.of(
                        "tea", demandOf(Verdict.MEASURED, own, Map.of(), Map.of(), new Baseline(10, 2.5)),
                        "coffee",
                                demandOf(
                                        Verdict.BORROWED,
                                        own,
                                        Map.of("tea", new Effect(0.5, 0.25, 0.75)),
                                        Map.of(),
                                        new Baseline(20, 4)),
                        "-5",
                                demandOf(
                                        Verdict.MEASURED,
                                        own,
                                        Map.of(),
                                        Map.of("tea", new Effect(-0.25, -0.75, 0.25)),
                                        new Baseline(4, 1)),
                        "x", demandOf(Verdict.NEVER_MOVED, Effect.NONE, Map.of(), Map.of(), new Baseline(2, 3))));
    }

    private static ProductDemand demandOf(
            Verdict verdict, Effect own, Map<String, Effect> rivals, Map<String, Effect> complements, Baseline whole) {
        return new ProductDemand(
                verdict,
                own,
                rivals,
                complements,
                verdict.canTell() ? Map.of("display", Math.log(1.5)) : Map.of(),
                whole,
                Map.of("north", new Baseline(0.75 * whole.units(), whole.price())),
                new float[0],
                new float[0],
                0.75 * whole.price(),
                whole.price(),
                new Noise(0, 1, true, 1));
    }

    public static Result create() throws IOException {
        Instant asOf = Instant.parse("2025-03-05T00:00:00Z");
        List<Alert> alerts = List.of(
                new Alert(
                        asOf,
                        "a1",
                        "formed",
                        "tea",
                        "-5",
                        null,
                        0.5,
                        FORMULA,
                        List.of("a,\"b\"", "=new"),
                        14.0,
                        "Green Tea is now bought with Biscuits",
                        new AlertEvidence(
                                asOf.minus(Duration.ofDays(2)),
                                "companions",
                                List.of(new CompanionShare(
                                        "Biscuits", 0.02, 0.25, List.of(new NamedProduct("-5", FORMULA)))),
                                List.of(new CompanionShare(
                                        "Bakery", 0.3, 0.0, List.of(new NamedProduct("x", "Scone"))))),
                        "Green Tea",
                        FORMULA,
                        "Drinks",
                        ""),
                new Alert(
                        asOf,
                        "a2",
                        "threshold",
                        "=new",
                        null,
                        0.25,
                        null,
                        "Your rule",
                        List.of(),
                        null,
                        "A rule",
                        null,
                        "",
                        "",
                        "Drinks",
                        ""));
        RunSummary summary = new RunSummary(ResultJson.MAPPER.readTree(SUMMARY));
        return new Result(
                products(),
                lists(),
                alerts,
                asOf,
                Optional.of(summary),
                Optional.of(study()),
                range(),
                Optional.of(demand()),
                shelves());
    }

    private static ShelfStudy shelves() {
        DecisionTree.Preference brand = new DecisionTree.Preference("brand", List.of("Leaf", "=Bean"), 0.75, 0.5);
        ShelfName drinks = new ShelfName("Drinks", "");
        ShelfName bakery = new ShelfName("Bakery", "");
        return new ShelfStudy(
                Map.of(
                        drinks,
                        new DecisionTree(
                                DecisionTree.Verdict.FOUND,
                                DecisionTree.Evidence.SWITCHES,
                                40,
                                List.of(brand),
                                new Node(
                                        "",
                                        brand,
                                        List.of(
                                                Node.leaf("Leaf", List.of("tea")),
                                                Node.leaf("=Bean", List.of("coffee"))),
                                        List.of())),
                        bakery,
                        new DecisionTree(
                                DecisionTree.Verdict.TOO_FEW_PRODUCTS,
                                DecisionTree.Evidence.NONE,
                                0,
                                List.of(),
                                Node.leaf("", List.of("x")))),
                List.of(new ShelfLink(ShelfLink.Level.CATEGORY, bakery, drinks, 0.25, 12, 1.5, 8)));
    }

    /** Writes the result into the folder, and returns that. */
    public static Path writeTo(Path folder) throws IOException {
        ResultWriter.write(create(), StoragePath.of(Files.createDirectories(folder)));
        return folder;
    }
}
