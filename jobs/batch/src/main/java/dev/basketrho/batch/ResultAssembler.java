package dev.basketrho.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.avro.Alert;
import dev.basketrho.batch.choice.TreeStep;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.links.ShelfLinks;
import dev.basketrho.batch.pairs.ExplainedList;
import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.products.PeriodSales;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.SalesHistory;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.batch.products.VirtualProduct;
import dev.basketrho.batch.range.RangeAssembler;
import dev.basketrho.batch.study.Curve;
import dev.basketrho.batch.study.GroupNamer;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.stats.RhoDistribution;
import dev.basketrho.result.DemandOverview;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultProduct.Status;
import dev.basketrho.result.ResultWarning;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.ShelfStudy;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.ResultJson;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns what the analysis' jobs bring back into the one model of a result, which is then written and shown. */
@Internal
public final class ResultAssembler {
    private ResultAssembler() {}

    public static Result assemble(Results found) throws IOException {
        return assemble(
                found, Summary.of(found), Map.of(), new PeriodSales(SalesHistory.none(), List.of()), Optional.empty());
    }

    static Result assemble(
            Results found,
            Summary figures,
            Map<ResultWarning, String> warnings,
            PeriodSales sales,
            Optional<DemandModel> model)
            throws IOException {
        Map<String, ResultProduct> products = new HashMap<>();
        Map<String, ResultLists> lists = new HashMap<>();
        PairFindings pairs = found.pairs();
        BiConsumer<ProductFacts, Status> add = (facts, status) -> products.put(
                facts.id(),
                new ResultProduct(facts.id(), facts.description(), status, facts.baskets(), facts.unitsMicros()));
        found.scope()
                .all()
                .forEach(facts -> add.accept(facts, pairs.hasRho(facts.id()) ? Status.ANALYSED : Status.WITHOUT_RHO));
        found.scope().rare().forEach(facts -> add.accept(facts, Status.RARE));
        for (String id : products.keySet()) {
            List<ExplainedList.Entry> closest = pairs.closestTo(id);
            lists.put(
                    id,
                    new ResultLists(
                            closest.stream().map(ExplainedList.Entry::neighbour).toList(),
                            closest.stream()
                                    .collect(Collectors.toMap(
                                            entry -> entry.neighbour().id(), ExplainedList.Entry::companions)),
                            pairs.recommendationsOf(id).with(found.scope().availabilityOf(id))));
        }
        Replacements replacements = found.scope().replacements();
        replacements.currentIds().forEach((id, current) -> {
            if (products.containsKey(current)) {
                String name = found.scope().catalog().describe(id).name();
                products.put(id, ResultProduct.described(id, new ProductDescription(name, "", "")));
                lists.put(id, ResultLists.empty(id, Availability.replacedBy(current)));
            }
        });
        ObjectNode json = figures.toJson(found.savepoint(), warnings);
        json.set("customers", ResultJson.MAPPER.valueToTree(found.scope().customerUse()));
        ProductRange range = found.settings().needsLists() ? rangeOf(found, sales, json) : ProductRange.NONE;
        model.ifPresentOrElse(
                fitted -> new DemandOverview(fitted).writeTo(json.putObject("demand_model")),
                () -> json.putNull("demand_model"));
        json.set("shelf_links", pairs.shelfLinks().map(ShelfLinks::toJson).orElse(null));
        RunSummary summary = new RunSummary(json);
        return new Result(
                products,
                lists,
                found.savepoint().alerts().stream()
                        .map(alert -> underCurrentCatalog(alert, replacements, products))
                        .toList(),
                summary.time("/as_of").orElse(null),
                Optional.of(summary),
                Optional.of(studyOf(found)),
                range,
                model,
                found.settings().needsLists()
                        ? new ShelfStudy(
                                TreeStep.fit(found.scope(), pairs, range),
                                pairs.shelfLinks().map(ShelfLinks::links).orElse(List.of()))
                        : ShelfStudy.NONE);
    }

    /** Also adds the figures about the range to the summary. */
    private static ProductRange rangeOf(Results found, PeriodSales sales, ObjectNode summary) {
        long countedSince = found.savepoint()
                .period()
                .map(horizon -> horizon.start().toEpochMilli())
                .orElse(Long.MIN_VALUE);
        RangeAssembler.Assembled assembled =
                new RangeAssembler(found.scope(), found.pairs()).assemble(sales, countedSince);
        assembled.period().writeTo(summary.putObject("sales_period"));
        summary.put("baskets_with_household", assembled.basketsWithHousehold());
        return assembled.range();
    }

    /** Gives an alert the current ids, and its product's current category. Its texts stay as they were sent. */
    private static Alert underCurrentCatalog(
            Alert alert, Replacements replacements, Map<String, ResultProduct> products) {
        String id = replacements.currentId(alert.getProductId());
        String related = alert.getRelatedId();
        ProductDescription then = new ProductDescription("", alert.getCategory(), alert.getSubcategory());
        ResultProduct product = products.get(id);
        ProductDescription now = product == null || product.category().isEmpty() ? then : product.description();
        return Alert.newBuilder(alert)
                .setProductId(id)
                .setCategory(now.category())
                .setSubcategory(now.subcategory())
                .setRelatedId(related == null ? null : replacements.currentId(related))
                .setAlso(alert.getAlso().stream()
                        .map(replacements::currentId)
                        .distinct()
                        .toList())
                .build();
    }

    private static Study studyOf(Results found) {
        Scope scope = found.scope();
        PairFindings pairs = found.pairs();
        return new Study(
                scope.category(),
                found.savepoint().total(Total.LINES_IN_OVERSIZE_BASKETS),
                new TreeMap<>(scope.all().stream().collect(Collectors.toMap(ProductFacts::id, ProductFacts::company))),
                scope.coPurchaseTotal(),
                densityOf(pairs.distribution()),
                found.closest().stream()
                        .flatMap(closest -> closest.links().stream())
                        .map(link -> new Study.ClosestProduct(
                                link.product(), link.closest(), link.rho(), link.from(), link.to()))
                        .toList(),
                found.closest().stream()
                        .flatMap(closest -> closest.flows().stream())
                        .map(flow -> new Study.Flow(flow.from(), flow.to(), flow.products()))
                        .toList(),
                pairs.clustering().orElse(null),
                pairs.grouping()
                        .map(groups -> new Study.Groups(
                                GroupNamer.names(found.products(), groups), groups.groups(), groups.positions()))
                        .orElse(null),
                scope.virtuals().stream()
                        .map(virtual -> virtualOf(virtual, found))
                        .toList(),
                found.demand().fits().stream()
                        .map(fit -> regressionOf(fit, pairs))
                        .toList(),
                found.rhoAgainstElasticity().stream()
                        .flatMap(study -> study.splines().values().stream())
                        .map(curve -> curve.points().stream()
                                .map(point -> new Study.SplinePoint(point.x(), point.y()))
                                .toList())
                        .toList(),
                pairs.withoutElasticity().count() == 0
                        ? List.of()
                        : Stream.of(0.05, 0.25, 0.5, 0.75, 0.95)
                                .map(pairs.withoutElasticity()::quantile)
                                .toList());
    }

    private static List<Study.Density> densityOf(RhoDistribution rho) {
        return rho.count() == 0
                ? List.of()
                : Curve.densityOf(rho).points().stream()
                        .map(point -> new Study.Density(point.x(), point.y(), rho.betaDensity(point.x())))
                        .toList();
    }

    private static Study.Virtual virtualOf(VirtualProduct virtual, Results found) {
        List<String> members = virtual.members().stream().map(ProductFacts::id).toList();
        SortedMap<String, Study.VirtualRho> rhos = new TreeMap<>();
        for (ProductFacts other : found.products()) {
            List<Double> before = members.stream()
                    .map(member -> found.pairs().rhoBefore(member, other.id()))
                    .toList();
            rhos.put(other.id(), new Study.VirtualRho(before, found.pairs().rho(virtual.id(), other.id())));
        }
        rhos.values().removeIf(rho -> Double.isNaN(rho.after()));
        return new Study.Virtual(virtual.id(), members, rhos);
    }

    private static PriceRegression regressionOf(ProductFit fit, PairFindings pairs) {
        String id = fit.product();
        double withItself = pairs.hasRho(id) ? 1 : Double.NaN;
        List<PriceRegression.Effect> effects = new ArrayList<>();
        fit.elasticities()
                .forEach((priceOf, elasticity) -> effects.add(new PriceRegression.Effect(
                        id,
                        priceOf,
                        elasticity,
                        priceOf.equals(id) ? withItself : pairs.rho(id, priceOf),
                        fit.daysAtOtherPrice().getOrDefault(priceOf, fit.days()),
                        fit.isThin(priceOf))));
        return new PriceRegression(
                id,
                fit.group(),
                fit.days(),
                fit.lambdaCv(),
                fit.lambda(),
                fit.intercept(),
                fit.expenditureElasticity(),
                fit.converged(),
                fit.priceVaries(),
                fit.isOwnMeasured(),
                fit.promotions(),
                effects);
    }
}
