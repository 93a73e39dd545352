package dev.basketrho.batch.report;

import static dev.basketrho.batch.report.Figures.count;
import static dev.basketrho.batch.report.Figures.decimal;
import static dev.basketrho.batch.report.Figures.percent;

import dev.basketrho.avro.Alert;
import dev.basketrho.batch.Results;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.study.ClosestProducts;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.stats.RhoDistribution;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The findings in plain words. */
final class Headlines {
    private static final int BEST_SELLERS = 100;

    private final Results results;
    private final List<ProductFacts> bestSellers;

    Headlines(Results results) {
        this.results = results;
        bestSellers = results.scope().all().stream()
                .filter(product -> results.pairs().hasRho(product.id()))
                .sorted(ProductFacts.BEST_SELLERS_FIRST)
                .limit(BEST_SELLERS)
                .toList();
    }

    Html write() {
        Stream<Html> found = Stream.of(changes(), closestPair(), clusters(), shelving(), priceResponse(), spread())
                .flatMap(Optional::stream);
        Stream<Html> missing = Stream.of(Step.RELATED, Step.ELASTICITIES)
                .flatMap(step -> Stream.ofNullable(results.skipped().get(step.title())))
                .map(reason -> Html.of("<li class=\"missing\">%s</li>", reason));
        return Html.join(Stream.concat(found, missing));
    }

    private static Html finding(String headline, Html detail) {
        return Html.of("<li><strong>%s</strong> %s</li>", headline, detail);
    }

    private Html link(String id) {
        return Html.of(
                "<a href=\"#products\" data-product=\"%s\">%s</a>",
                id, results.scope().product(id).title());
    }

    private Optional<Html> changes() {
        List<Alert> alerts = new Timeline(results).alerts();
        return alerts.stream()
                .findFirst()
                .map(foremost -> finding(
                        count(alerts.size(), "change") + (alerts.size() == 1 ? " is" : " are") + " worth a look.",
                        Html.of(
                                "The foremost concerns %s. See <a href=\"#changes\">what has changed</a>.",
                                results.scope()
                                        .find(foremost.getProductId())
                                        .map(ProductFacts::title)
                                        .orElse(foremost.getProductId()))));
    }

    private Optional<Html> closestPair() {
        Function<ProductFacts, Neighbour> closest =
                product -> results.pairs().closestTo(product.id()).get(0).neighbour();
        return bestSellers.stream()
                .max(Comparator.comparingDouble(
                        product -> closest.apply(product).rho()))
                .map(product -> {
                    Neighbour other = closest.apply(product);
                    String meeting = other.basketsBoth() == 0 && other.relation() == PairRelation.SUBSTITUTE
                            ? "They never shared a basket, which is how substitutes behave."
                            : "They shared " + count(other.basketsBoth(), "basket") + ", out of the first one's "
                                    + count(product.baskets()) + ".";
                    return finding(
                            other.rho() > RhoDistribution.HIGH
                                    ? "Some best-sellers have a near twin."
                                    : "No best-seller has a near twin.",
                            Html.of(
                                    "%s and %s are the closest, with a rho of %s. %s",
                                    link(product.id()), link(other.id()), decimal(other.rho()), meeting));
                });
    }

    private Optional<Html> clusters() {
        return results.pairs().clustering().map(clustering -> {
            double fidelity = clustering.cophenetic();
            String verdict = fidelity >= 0.75
                    ? "The tree sums up their relations well"
                    : fidelity >= 0.5
                            ? "The tree sums up their relations fairly well"
                            : "The tree sums up their relations only loosely, so take the clusters as a rough guide";
            return finding(
                    "The " + count(results.products().size()) + " products fall into "
                            + count(clustering.clusters(), "cluster") + ".",
                    Double.isNaN(fidelity)
                            ? Html.EMPTY
                            : Html.of("%s (cophenetic correlation %s).", verdict, decimal(fidelity)));
        });
    }

    private Optional<Html> shelving() {
        return results.closest()
                .map(closest -> finding(
                        percent(closest.shareWithin()) + " of products have their closest match in their own "
                                + closest.level() + ".",
                        closest.flows().stream()
                                .filter(flow -> !flow.from().equals(flow.to())
                                        && !flow.to().isEmpty())
                                .max(Comparator.comparingLong(ClosestProducts.Flow::products))
                                .map(flow -> Html.of(
                                        "The most common exception leads from %s to %s, for %s.",
                                        flow.from(), flow.to(), count(flow.products(), "product")))
                                .orElse(Html.EMPTY)));
    }

    private Optional<Html> priceResponse() {
        List<ProductFit> fits = results.demand().fits();
        if (fits.isEmpty()) {
            return Optional.empty();
        }
        double median = results.demand().medianOwnElasticity();
        if (Double.isNaN(median)) {
            return Optional.of(finding(
                    fits.stream().anyMatch(ProductFit::priceVaries)
                            ? "Prices hardly ever changed,"
                            : "Prices never changed,",
                    Html.of("so their effect on sales cannot be measured.")));
        }
        Html strongest = fits.stream()
                .sorted(Comparator.comparing(
                        fit -> results.scope().product(fit.product()), ProductFacts.BEST_SELLERS_FIRST))
                .limit(BEST_SELLERS)
                .filter(fit -> fit.hasSoundOwn() && fit.own() < 0)
                .min(Comparator.comparingDouble(ProductFit::own))
                .map(fit -> Html.of(
                        "Among best-sellers, %s responds most, with %s more. ",
                        link(fit.product()), percent(liftFromTenPercentOff(fit.own()))))
                .orElse(Html.EMPTY);
        String headline = median < 0
                ? "When a typical product is 10% cheaper, it sells " + percent(liftFromTenPercentOff(median)) + " more."
                : "A typical product sells no more when it is cheaper.";
        return Optional.of(finding(
                headline,
                Html.of("%sRead <a href=\"#prices\">the caution on prices</a> before acting on this.", strongest)));
    }

    private static double liftFromTenPercentOff(double elasticity) {
        return Math.pow(0.9, elasticity) - 1;
    }

    private Optional<Html> spread() {
        RhoDistribution rho = results.pairs().distribution();
        return rho.count() == 0
                ? Optional.empty()
                : Optional.of(finding(
                        "Two products picked at random have a rho of " + decimal(rho.mean()) + " on average.",
                        Html.of(
                                "That is the yardstick for any one pair: %s of pairs are above 0.8, and %s below 0.2.",
                                percent(rho.shareAboveHigh()), percent(rho.shareBelowLow()))));
    }
}
