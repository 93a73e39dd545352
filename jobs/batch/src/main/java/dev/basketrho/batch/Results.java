package dev.basketrho.batch;

import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.batch.study.ClosestProducts;
import dev.basketrho.batch.study.RhoAgainstElasticity;
import dev.basketrho.core.Internal;
import dev.basketrho.core.rho.NoRho;
import dev.basketrho.result.ResultWarning;
import dev.basketrho.result.RunSummary;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Everything that the analysis found.
 *
 * @param products those in scope with a rho, by id
 * @param skipped why the data could not support a step or a study, by its name
 */
@Internal
public record Results(
        SavepointInfo savepoint,
        AnalysisSettings settings,
        Scope scope,
        List<ProductFacts> products,
        PairFindings pairs,
        DemandFits demand,
        Optional<ClosestProducts> closest,
        Optional<RhoAgainstElasticity> rhoAgainstElasticity,
        Map<String, String> skipped) {

    static Results of(
            SavepointInfo savepoint,
            AnalysisSettings settings,
            Scope scope,
            DemandFits demand,
            PairFindings pairs,
            Set<ResultWarning> warnings) {
        List<ProductFacts> products = scope.inScope().stream()
                .filter(product -> pairs.hasRho(product.id()))
                .toList();
        Optional<ClosestProducts> closest =
                scope.isOneSubcategory() ? Optional.empty() : ClosestProducts.of(pairs.lists(), scope);
        Optional<RhoAgainstElasticity> scatter = RhoAgainstElasticity.of(demand, pairs);

        Map<String, String> skipped = new LinkedHashMap<>();
        if (products.isEmpty()) {
            Stream.of(Step.RELATED, Step.CLUSTERS)
                    .filter(settings::has)
                    .forEach(step -> skipped.put(step.title(), whyNoRho(savepoint, settings, scope)));
        } else if (settings.needsLists() && scope.isOneSubcategory()) {
            skipped.put(
                    "closest_product",
                    "Only one subcategory was analysed, so each product's closest product is in it. To compare subcategories, choose their category.");
        } else if (settings.needsLists() && closest.isEmpty()) {
            skipped.put(
                    "closest_product",
                    "The products have no categories, so it is not possible to check whether each product's closest product is in the same category."
                            + (warnings.contains(ResultWarning.CATALOG)
                                    ? ""
                                    : " To add categories, give a --catalog with a category column."));
        }
        pairs.clustering()
                .map(clustering -> clustering.tree().leaves())
                .filter(leaves -> leaves < products.size())
                .ifPresent(leaves -> skipped.put(
                        RunSummary.WHOLE_TREE,
                        String.format(
                                Locale.ROOT,
                                "The cluster tree has only the %,d best-selling of the %,d products, because no more fit in the memory."
                                        + " To cluster the others, analyse one --category at a time, or give Java more memory.",
                                leaves,
                                products.size())));
        if (settings.has(Step.ELASTICITIES) && demand.fits().isEmpty()) {
            // Receipts without dates all count as sold at time 0.
            skipped.put(
                    Step.ELASTICITIES.title(),
                    savepoint.input().latestSale() == 0
                            ? "There are no elasticities: the receipts have no dates. Each receipt line needs a price and a timestamp."
                            : demand.whyNone());
        } else if (settings.has(Step.ELASTICITIES) && scatter.isEmpty()) {
            skipped.put(
                    "rho_against_elasticity",
                    "No pair of products has both a rho and a cross-price elasticity, so the two cannot be compared.");
        }
        return new Results(savepoint, settings, scope, products, pairs, demand, closest, scatter, skipped);
    }

    private static String whyNoRho(SavepointInfo savepoint, AnalysisSettings settings, Scope scope) {
        if (savepoint.holdsOnlyTotals()) {
            return "There is no rho: the input holds totals, which do not show what was bought together.";
        }
        boolean anyPair = savepoint.total(Total.PAIRS) > 0;
        if (scope.category() != null && anyPair && scope.matrix().size() >= 3) {
            return "There is no rho: it can be computed for fewer than two products of '" + scope.category()
                    + "'. Lower --min-baskets, or choose another --category.";
        }
        return "There is no rho: "
                + NoRho.explain(
                        savepoint.baskets(), scope.seen(), scope.matrix().size(), anyPair, settings.eligibility());
    }
}
