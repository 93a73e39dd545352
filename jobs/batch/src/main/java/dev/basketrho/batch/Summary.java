package dev.basketrho.batch;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.study.RhoAgainstElasticity;
import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.change.history.AlertCoverage;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.count.Windows;
import dev.basketrho.core.stats.RhoDistribution;
import dev.basketrho.result.ResultWarning;
import dev.basketrho.result.folder.ResultJson;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.Books;
import dev.basketrho.stream.state.AlertStatus;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The content of summary.json. A figure that does not exist is NaN here, and null there. */
@Internal
public record Summary(
        long linesRead,
        long linesReturned,
        long linesRejected,
        long linesExcluded,
        long linesSkipped,
        long linesRedelivered,
        long baskets,
        long basketsLate,
        long basketsEver,
        @Nullable String periodStart,
        @Nullable String periodEnd,
        int alerts,
        int productsSeen,
        int productsEligible,
        int productsWithRho,
        double meanRho,
        double cophenetic,
        @Nullable Integer clusters,
        @Nullable Distribution rhoDistribution,
        @Nullable Closest closestProduct,
        @Nullable Elasticities elasticities,
        @Nullable Comparison rhoAgainstElasticity,
        Map<String, Object> settings,
        Map<String, String> skipped) {

    /** The figures of the distribution of rho. */
    public record Distribution(
            long pairs,
            double mean,
            double variance,
            double skewness,
            double min,
            double max,
            @JsonProperty("share_under_0_2") double shareLow,
            @JsonProperty("share_over_0_8") double shareHigh,
            @JsonProperty("beta_a") double betaShape,
            double bandwidth) {
        static Distribution of(RhoDistribution rho) {
            return new Distribution(
                    rho.count(),
                    rho.mean(),
                    rho.variance(),
                    rho.skewness(),
                    rho.min(),
                    rho.max(),
                    rho.shareBelowLow(),
                    rho.shareAboveHigh(),
                    rho.betaShape(),
                    rho.bandwidth());
        }
    }

    /** How many products have their closest product in their own subcategory, or category. */
    public record Closest(String level, int products, double shareWithin) {}

    /** The regressions. */
    public record Elasticities(
            int products,
            int tradingDays,
            double medianOwnPrice,
            SortedMap<String, Double> lambdaByGroup,
            List<String> notConverged) {
        static Elasticities of(DemandFits demand) {
            SortedMap<String, Double> lambdas = new TreeMap<>();
            demand.fits().forEach(fit -> lambdas.put(fit.group(), fit.lambda()));
            return new Elasticities(
                    demand.fits().size(),
                    demand.tradingDays(),
                    demand.medianOwnElasticity(),
                    lambdas,
                    demand.fits().stream()
                            .filter(fit -> !fit.converged())
                            .map(ProductFit::product)
                            .toList());
        }
    }

    /** Ordered pairs, by the sign of their cross-price elasticity. */
    public record Comparison(
            RhoAgainstElasticity.Side negative, RhoAgainstElasticity.Side zero, RhoAgainstElasticity.Side positive) {}

    static Summary of(Results results) {
        SavepointInfo savepoint = results.savepoint();
        RhoDistribution rho = results.pairs().distribution();
        Optional<Clustering> clustering = results.pairs().clustering();
        return new Summary(
                savepoint.total(Total.LINES_READ),
                savepoint.total(Total.LINES_RETURNED),
                savepoint.linesRejected(),
                savepoint.total(Total.LINES_EXCLUDED),
                savepoint.total(Total.LINES_SKIPPED),
                savepoint.total(Total.LINES_REDELIVERED),
                savepoint.baskets(),
                savepoint.total(Total.BASKETS_LATE),
                savepoint.total(Total.BASKETS),
                savepoint.period().map(period -> period.start().toString()).orElse(null),
                savepoint.period().map(period -> period.end().toString()).orElse(null),
                savepoint.alerts().size(),
                results.scope().seen(),
                results.scope().eligible().size(),
                results.products().size(),
                rho.mean(),
                clustering.map(Clustering::cophenetic).orElse(Double.NaN),
                clustering.map(Clustering::clusters).orElse(null),
                rho.count() == 0 ? null : Distribution.of(rho),
                results.closest()
                        .map(closest ->
                                new Closest(closest.level(), closest.links().size(), closest.shareWithin()))
                        .orElse(null),
                results.demand().fits().isEmpty() ? null : Elasticities.of(results.demand()),
                results.rhoAgainstElasticity()
                        .map(study -> new Comparison(study.side(-1), study.side(0), study.side(1)))
                        .orElse(null),
                settingsOf(results),
                results.skipped());
    }

    private static Map<String, Object> settingsOf(Results results) {
        Map<String, Object> settings = describe(results.savepoint().settings(), results.settings());
        settings.put("category_matched", results.scope().category());
        settings.put("must_match", results.scope().catalog().terms().mustMatch().columns());
        return settings;
    }

    /** The options of both jobs, by their names in summary.json. */
    public static Map<String, Object> describe(StreamSettings stream, AnalysisSettings analysis) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put(
                "steps", analysis.steps().stream().sorted().map(Step::title).toList());
        settings.put("min_baskets", analysis.eligibility().minBaskets());
        settings.put("min_units", Micros.toDecimal(analysis.eligibility().minUnitsMicros()));
        settings.put("top_k", analysis.topK());
        settings.put("all_pairs", analysis.allPairs());
        settings.put(
                "exclude",
                Stream.concat(stream.exclude().stream(), analysis.exclude().stream())
                        .distinct()
                        .toList());
        settings.put("category", analysis.category());
        settings.put("virtual", analysis.virtuals());
        settings.put("clusters", analysis.clusters());
        settings.put("lasso", analysis.lasso().name().toLowerCase(Locale.ROOT));
        settings.put("lambda", analysis.lambda());
        settings.put("elasticity_products", analysis.elasticityProducts());
        settings.put("retained", analysis.retained().value());
        settings.put("basket_gap", Durations.format(stream.basketGap()));
        settings.put("max_basket_size", stream.maxBasketSize());
        settings.put("timezone", stream.timezone().getId());
        settings.put("window", stream.windowText());
        settings.put("horizon", stream.horizon() == null ? null : stream.horizonText());
        settings.put("min_change", stream.minChange());
        return settings;
    }

    /** Returns these figures, and the ones that only summary.json has. */
    ObjectNode toJson(SavepointInfo savepoint, Map<ResultWarning, String> warnings) throws IOException {
        ObjectNode all = ResultJson.MAPPER.valueToTree(this);
        long latestSale = savepoint.input().latestSale();
        all.put(
                "as_of",
                latestSale == Long.MIN_VALUE
                        ? null
                        : Instant.ofEpochMilli(new Windows.Single(latestSale).endOf(latestSale))
                                .toString());
        all.put("totals_only", savepoint.holdsOnlyTotals());
        all.set(
                "alert_coverage",
                AlertStatus.in(savepoint).coverage().map(Summary::describe).orElse(null));
        ArrayNode accounts = all.putArray("books");
        Books.in(savepoint).accounts().forEach((input, account) -> {
            ObjectNode figures = accounts.addObject().put("input", input);
            account.byTitle().forEach(figures::put);
            figures.put("balance", account.balance());
        });
        ObjectNode texts = all.putObject("warnings");
        warnings.forEach((warning, text) -> texts.put(warning.key(), text));
        return all;
    }

    private static ObjectNode describe(AlertCoverage coverage) {
        return ResultJson.MAPPER
                .createObjectNode()
                .put("period", Durations.format(Duration.ofMillis(coverage.periodMillis())))
                .put("baskets_per_week", coverage.basketsPerWeek())
                .put("has_begun", coverage.hasBegun())
                .put("products_watched", coverage.watched())
                .put("products_quick", coverage.quick())
                .put("products_too_rare", coverage.tooRare())
                .put("baskets_to_see", AlertCoverage.BASKETS_TO_DETECT)
                .put("text", coverage.describe());
    }
}
