package dev.basketrho.present.report;

import static dev.basketrho.present.report.NumberText.round;
import static dev.basketrho.result.ResultProduct.Status.ANALYSED;
import static dev.basketrho.result.ResultProduct.Status.WITHOUT_RHO;
import static java.util.Objects.requireNonNull;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.ResultJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page's scripts draw from. Products go by number, figures are rounded, and long lists are cut, to keep it small. */
final class PageData {
    private static final int MOST_MATCHES = 20;
    private static final int MATCHES_IN_ALL = 250_000;
    private static final int MOST_RECOMMENDED = 5;
    private static final int MOST_DESTINATIONS = 3;
    private static final int MOST_CROSS_EFFECTS = 8;
    private static final int MOST_POINTS = 30_000;
    private static final List<Verdict> VERDICTS = List.of(Verdict.values());

    private final Result result;
    private final RunSummary summary;
    private final Study study;
    private final Optional<StandardDiscount> discount;
    /** The products that have a card, and those among them that have a rho. */
    private final List<ResultProduct> products;

    private final List<ResultProduct> analysed;
    private final Map<String, Integer> numbers = new HashMap<>();

    PageData(Result result, RunSummary summary, Study study, Optional<StandardDiscount> discount) {
        this.discount = discount;
        this.result = result;
        this.summary = summary;
        this.study = study;
        products = result.products(ANALYSED, WITHOUT_RHO);
        analysed = result.products(ANALYSED);
        products.forEach(product -> numbers.put(product.id(), numbers.size()));
    }

    /** JSON that is safe inside a script element. */
    String toJson() throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("products", products());
        discount.ifPresent(all -> data.put("model", model(all)));
        data.put("countedUnit", Sections.countedUnit(summary));
        data.put("retained", summary.retained().inPercent());
        data.put(
                "bases",
                FeedKind.ALL.stream()
                        .map(kind -> Basis.all().stream()
                                .collect(Collectors.toMap(
                                        Basis::code, basis -> basis.inWords(kind), (one, same) -> one, TreeMap::new)))
                        .toList());
        Optional.ofNullable(study.groups()).ifPresent(groups -> data.put("map", map(groups)));

        Optional.ofNullable(study.clustering()).ifPresent(clustering -> data.put("tree", tree(clustering)));
        if (summary.count("/rho_distribution/pairs") > 1) {
            data.put("density", density());
        }
        Optional.of(study.effectsWithRho())
                .filter(effects -> !effects.isEmpty())
                .ifPresent(effects -> data.put("scatter", scatter(effects)));
        summary.text("/closest_product/level").ifPresent(level -> {
            data.put("flows", study.flows());
            data.put("level", level);
        });
        return ResultJson.MAPPER.writeValueAsString(data).replace("<", "\\u003c");
    }

    private List<List<Object>> products() {
        Map<String, List<Object>> demand =
                study.regressions().stream().collect(Collectors.toMap(PriceRegression::product, this::demand));
        int matches = Math.max(3, Math.min(MOST_MATCHES, MATCHES_IN_ALL / Math.max(1, analysed.size())));
        return products.stream()
                .map(product -> List.<Object>of(
                        product.id(),
                        product.name(),
                        product.category(),
                        product.subcategory(),
                        product.baskets(),
                        result.listsOf(product.id()).closest().stream()
                                .limit(matches)
                                .map(other -> match(result.listsOf(product.id()), other))
                                .toList(),
                        demand.getOrDefault(product.id(), List.of()),
                        feed(product.id()),
                        notOffered(product.id()),
                        transfers(product.id()),
                        discount.flatMap(all -> all.of(product.id()))
                                .map(this::promotion)
                                .orElse(List.of())))
                .toList();
    }

    /** The share of its units that stays, and then the first destinations with their shares. */
    private List<Object> transfers(String product) {
        Transfers transfers = result.range().transfersOf(product);
        List<Object> figures = new ArrayList<>();
        if (!transfers.destinations().isEmpty()) {
            figures.add(round(summary.retained().atCloseness(transfers.closeness())));
        }
        summary.retained().ofUnits(transfers).stream()
                .limit(MOST_DESTINATIONS)
                .forEach(to -> figures.add(List.<Object>of(numberOrTitle(to.id()), round(to.share()))));
        return figures;
    }

    /** A product without a card goes by its name. */
    private Object numberOrTitle(String id) {
        return numbers.containsKey(id) ? number(id) : result.product(id).title();
    }

    /** The data's period, the time that a promotion's figures cover, the length of the sales, and the meaning of each verdict. */
    private static List<Object> model(StandardDiscount all) {
        return List.of(
                all.model().period().title(),
                all.span(),
                all.history(),
                VERDICTS.stream()
                        .map(verdict -> List.<Object>of(verdict.canTell(), verdict.reason))
                        .toList());
    }

    /** The verdict, the product's figures at 10% off, and the other products that clearly respond to that. prices.js names them. */
    private List<Object> promotion(Promotion promotion) {
        Effect own = promotion.demand().own();
        return List.of(
                VERDICTS.indexOf(promotion.demand().verdict()),
                rounded(
                        promotion.own().units(),
                        promotion.own().unitsAfter(),
                        promotion.forecast().low(),
                        promotion.forecast().high()),
                rounded(own.elasticity(), own.low(), own.high()),
                rounded(promotion.shelf().revenue().change(), StandardDiscount.marginChange(promotion)),
                promotion.others().stream()
                        .filter(Promotion.Other::isClear)
                        .limit(MOST_CROSS_EFFECTS)
                        .map(other -> List.<Object>of(
                                numberOrTitle(other.id()),
                                round(other.change().gain()),
                                round(other.change().sales().revenue().change())))
                        .toList());
    }

    private static List<Double> rounded(double... figures) {
        return Arrays.stream(figures).map(NumberText::round).boxed().toList();
    }

    private String notOffered(String product) {
        Availability availability = result.availabilityOf(product);
        return availability.isOffered() ? "" : availability.inWords();
    }

    /** For each list, each entry's product and basis. */
    private List<List<List<Integer>>> feed(String product) {
        return FeedKind.ALL.stream()
                .map(kind -> result.recommendationsOf(product).get(kind).stream()
                        .limit(MOST_RECOMMENDED)
                        .map(entry -> List.of(number(entry.id()), entry.basis().code()))
                        .toList())
                .toList();
    }

    /** The groups' names; and each product with its group, and its place in ten-thousandths of the map. */
    private List<Object> map(Study.Groups groups) {
        return List.of(
                groups.names(),
                IntStream.range(0, analysed.size())
                        .mapToObj(at -> List.of(
                                number(analysed.get(at).id()),
                                groups.groupOf()[at],
                                Math.round(10_000 * groups.positions()[at][0]),
                                Math.round(10_000 * groups.positions()[at][1])))
                        .toList());
    }

    private List<Number> match(ResultLists lists, Neighbour other) {
        return Stream.<Number>concat(
                        Stream.of(
                                number(other.id()),
                                round(other.rho()),
                                other.basketsBoth(),
                                List.of(PairRelation.UNCLEAR, PairRelation.SUBSTITUTE, PairRelation.COMPLEMENT)
                                        .indexOf(other.relation())),
                        lists.companionsWith(other).stream().map(companion -> number(companion.id())))
                .toList();
    }

    private List<Object> demand(PriceRegression fit) {
        List<List<Number>> cross = fit.crossEffects()
                .filter(effect -> !effect.isThin())
                .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.elasticity())))
                .limit(MOST_CROSS_EFFECTS)
                .map(effect -> List.<Number>of(number(effect.priceOf()), round(effect.elasticity())))
                .toList();
        return List.of(
                fit.isOwnMeasured() ? round(fit.own()) : Double.NaN,
                fit.days(),
                fit.converged(),
                cross,
                fit.priceVaries());
    }

    private List<Object> tree(Clustering clustering) {
        return List.of(
                analysed.stream().map(product -> number(product.id())).toList(),
                clustering.tree().merges().stream()
                        .map(merge -> List.<Number>of(merge.left(), merge.right(), round(merge.height())))
                        .toList(),
                clustering.shelf(),
                clustering.clusters());
    }

    private List<Object> density() {
        return List.of(
                study.density().stream()
                        .map(point -> List.of(point.rho(), round(point.density()), round(point.betaDensity())))
                        .toList(),
                summary.figure("/mean_rho"),
                summary.figure("/rho_distribution/beta_a"));
    }

    private List<Object> scatter(List<PriceRegression.Effect> pairs) {
        int shown = Math.min(MOST_POINTS, pairs.size());

        return List.of(
                IntStream.range(0, shown)
                        .mapToObj(i -> pairs.get((int) ((long) i * pairs.size() / shown)))
                        .map(pair -> List.<Number>of(
                                pair.elasticity() < 0
                                        ? Math.min(-0.001, round(pair.elasticity()))
                                        : round(pair.elasticity()),
                                round(pair.rho()),
                                number(pair.product()),
                                number(pair.priceOf())))
                        .toList(),
                pairs.size(),
                study.splines().stream()
                        .map(curve -> curve.stream()
                                .map(point -> List.of(point.elasticity(), round(point.rho())))
                                .toList())
                        .toList(),
                summary.count("/rho_against_elasticity/zero/pairs"),
                study.rhoQuantilesWithoutElasticity());
    }

    private int number(String id) {
        return requireNonNull(numbers.get(id));
    }
}
