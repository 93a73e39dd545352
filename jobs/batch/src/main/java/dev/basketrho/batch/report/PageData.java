package dev.basketrho.batch.report;

import static dev.basketrho.batch.report.Figures.round;
import static java.util.Objects.requireNonNull;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.files.Json;
import dev.basketrho.batch.pairs.ExplainedList;
import dev.basketrho.batch.study.Curve;
import dev.basketrho.batch.study.ProductGroups;
import dev.basketrho.batch.study.RhoAgainstElasticity;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.rank.grouping.ProductClustering;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.stats.RhoDistribution;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page's scripts draw from. Products go by number, figures are rounded, and long lists are cut, to keep it small. */
final class PageData {
    private static final int MOST_MATCHES = 20;
    private static final int MATCHES_IN_ALL = 250_000;
    private static final int MOST_RECOMMENDED = 5;
    private static final int MOST_CROSS_EFFECTS = 8;
    private static final int MOST_POINTS = 30_000;

    private final Results results;
    private final Map<String, Integer> numbers = new HashMap<>();

    PageData(Results results) {
        this.results = results;
        results.scope().all().forEach(product -> numbers.put(product.id(), numbers.size()));
    }

    /** JSON that is safe inside a script element. */
    String toJson() throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("products", products());
        data.put(
                "bases",
                FeedKind.ALL.stream()
                        .map(kind -> Arrays.stream(Basis.values())
                                .collect(Collectors.toMap(
                                        Basis::code, basis -> basis.inWords(kind), (one, same) -> one, TreeMap::new)))
                        .toList());
        ProductGroups.of(results.products(), results.pairs()).ifPresent(groups -> data.put("map", map(groups)));
        results.pairs().clustering().ifPresent(clustering -> data.put("tree", tree(clustering)));
        if (results.pairs().distribution().count() > 1) {
            data.put("density", density(results.pairs().distribution()));
        }
        results.rhoAgainstElasticity().ifPresent(study -> data.put("scatter", scatter(study)));
        results.closest().ifPresent(closest -> data.put("flows", closest.flows()));
        results.closest().ifPresent(closest -> data.put("level", closest.level()));
        return Json.MAPPER.writeValueAsString(data).replace("<", "\\u003c");
    }

    private List<List<Object>> products() {
        Map<String, List<Object>> demand =
                results.demand().fits().stream().collect(Collectors.toMap(ProductFit::product, this::demand));
        int matches = Math.max(
                3,
                Math.min(
                        MOST_MATCHES,
                        MATCHES_IN_ALL / Math.max(1, results.products().size())));
        return results.scope().all().stream()
                .map(product -> List.<Object>of(
                        product.id(),
                        product.name(),
                        product.category(),
                        product.subcategory(),
                        product.baskets(),
                        results.pairs().closestTo(product.id()).stream()
                                .limit(matches)
                                .map(this::match)
                                .toList(),
                        demand.getOrDefault(product.id(), List.of()),
                        feed(product.id())))
                .toList();
    }

    /** For each list, each entry's product and basis. */
    private List<List<List<Integer>>> feed(String product) {
        return FeedKind.ALL.stream()
                .map(kind -> results.pairs().offersOf(product).get(kind).stream()
                        .limit(MOST_RECOMMENDED)
                        .map(offer -> List.of(number(offer.id()), offer.basis().code()))
                        .toList())
                .toList();
    }

    /** The groups' names; and each product with its group, and its place in ten-thousandths of the map. */
    private List<Object> map(ProductGroups groups) {
        ProductClustering grouping = groups.grouping();
        return List.of(
                groups.groups().stream().map(ProductGroups.Group::name).toList(),
                IntStream.range(0, results.products().size())
                        .mapToObj(at -> List.of(
                                number(results.products().get(at).id()),
                                grouping.groups()[at],
                                Math.round(10_000 * grouping.positions()[at][0]),
                                Math.round(10_000 * grouping.positions()[at][1])))
                        .toList());
    }

    private List<Number> match(ExplainedList.Entry entry) {
        Neighbour other = entry.neighbour();
        return Stream.<Number>concat(
                        Stream.of(
                                number(other.id()),
                                round(other.rho()),
                                other.basketsBoth(),
                                List.of(PairRelation.UNCLEAR, PairRelation.SUBSTITUTE, PairRelation.COMPLEMENT)
                                        .indexOf(other.relation())),
                        entry.companions().stream().map(companion -> number(companion.id())))
                .toList();
    }

    private List<Object> demand(ProductFit fit) {
        List<List<Number>> cross = fit.cross()
                .filter(zeta -> !fit.isThin(zeta.getKey()))
                .sorted(Comparator.comparingDouble(zeta -> -Math.abs(zeta.getValue())))
                .limit(MOST_CROSS_EFFECTS)
                .map(zeta -> List.<Number>of(number(zeta.getKey()), round(zeta.getValue())))
                .toList();
        return List.of(
                fit.hasSoundOwn() ? round(fit.own()) : Double.NaN,
                fit.days(),
                fit.converged(),
                cross,
                fit.priceVaries());
    }

    private List<Object> tree(Clustering clustering) {
        return List.of(
                results.products().stream().map(product -> number(product.id())).toList(),
                clustering.tree().merges().stream()
                        .map(merge -> List.<Number>of(merge.left(), merge.right(), round(merge.height())))
                        .toList(),
                clustering.shelf(),
                clustering.clusters());
    }

    private static List<Object> density(RhoDistribution rho) {
        return List.of(
                Curve.densityOf(rho).points().stream()
                        .map(point -> List.of(point.x(), round(point.y()), round(rho.betaDensity(point.x()))))
                        .toList(),
                rho.mean(),
                rho.betaShape());
    }

    private List<Object> scatter(RhoAgainstElasticity study) {
        List<RhoAgainstElasticity.Pair> pairs = study.pairs();
        int shown = Math.min(MOST_POINTS, pairs.size());
        RhoDistribution atZero = study.atZero();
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
                study.splines().values().stream()
                        .map(curve -> curve.points().stream()
                                .map(point -> List.of(point.x(), round(point.y())))
                                .toList())
                        .toList(),
                atZero.count(),
                atZero.count() == 0
                        ? List.of()
                        : Stream.of(0.05, 0.25, 0.5, 0.75, 0.95)
                                .map(atZero::quantile)
                                .toList());
    }

    private int number(String id) {
        return requireNonNull(numbers.get(id));
    }
}
