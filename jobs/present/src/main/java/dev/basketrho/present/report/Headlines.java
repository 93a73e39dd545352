package dev.basketrho.present.report;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.decimal;
import static dev.basketrho.present.text.NumberText.percent;
import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.stats.RhoDistribution;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The paper's figures and the response to prices, each as a sentence in plain words. */
record Headlines(Result result, RunSummary summary, Study study, Optional<StandardDiscount> discount) {
    private static final int BEST_SELLERS = 100;

    Html prices() {
        return priceResponse().orElse(Html.EMPTY);
    }

    Html paper() {
        Stream<Html> found =
                Stream.of(closestPair(), clusters(), shelving(), spread()).flatMap(Optional::stream);
        // The demand model needs less data than the paper's regression, whose absence is then only a detail.
        Stream<Html> missing = (discount.isPresent() ? Stream.of("related") : Stream.of("related", "elasticities"))
                .flatMap(step -> summary.text("/skipped/" + step).stream())
                .map(reason -> Html.of("<li class=\"missing\">%s</li>", reason));
        return Html.join(Stream.concat(found, missing));
    }

    private static Html finding(String headline, Html detail) {
        return Html.of("<li><strong>%s</strong> %s</li>", headline, detail);
    }

    private Html link(String id) {
        return Html.link(result.product(id));
    }

    private Optional<Html> closestPair() {
        Function<ResultProduct, Neighbour> closest =
                product -> result.listsOf(product.id()).closest().get(0);
        return result.offeredBySales().stream()
                .limit(BEST_SELLERS)
                .filter(product ->
                        result.availabilityOf(closest.apply(product).id()).isOffered())
                .max(Comparator.comparingDouble(
                        product -> closest.apply(product).rho()))
                .map(product -> {
                    Neighbour other = closest.apply(product);
                    String meeting = other.basketsBoth() == 0 && other.relation() == PairRelation.SUBSTITUTE
                            ? "They never shared a basket, which is how substitutes behave."
                            : "They shared " + count(other.basketsBoth(), "basket") + ", out of the "
                                    + count(product.baskets()) + " that hold the first product.";
                    return finding(
                            other.rho() > RhoDistribution.HIGH
                                    ? "Some best-sellers have a very closely related product."
                                    : "No best-seller has a very closely related product.",
                            Html.of(
                                    "%s and %s are the closest, with a rho of %s. %s",
                                    link(product.id()), link(other.id()), decimal(other.rho()), meeting));
                });
    }

    private Optional<Html> clusters() {
        return Optional.ofNullable(study.clustering()).map(clustering -> {
            int leaves = clustering.tree().leaves();
            double fidelity = clustering.cophenetic();
            String verdict = fidelity >= 0.75
                    ? "The tree sums up their relations well"
                    : fidelity >= 0.5
                            ? "The tree sums up their relations fairly well"
                            : "The tree sums up their relations only loosely, so take the clusters as a rough guide";
            return finding(
                    "The " + count(leaves) + (leaves < result.products(ANALYSED).size() ? " best-selling" : "")
                            + " products fall into " + count(clustering.clusters(), "cluster") + ".",
                    Double.isNaN(fidelity)
                            ? Html.EMPTY
                            : Html.of("%s (cophenetic correlation %s).", verdict, decimal(fidelity)));
        });
    }

    private Optional<Html> shelving() {
        return summary.text("/closest_product/level")
                .map(level -> finding(
                        percent(summary.figure("/closest_product/share_within"))
                                + " of products have their closest match in their own " + level + ".",
                        study.flows().stream()
                                .filter(flow -> !flow.from().equals(flow.to())
                                        && !flow.to().isEmpty())
                                .max(Comparator.comparingLong(Study.Flow::products))
                                .map(flow -> Html.of(
                                        "The most common exception is a product in %s whose closest match is in %s (%s).",
                                        flow.from(), flow.to(), count(flow.products(), "product")))
                                .orElse(Html.EMPTY)));
    }

    private Optional<Html> priceResponse() {
        if (discount.isEmpty() && !study.regressions().isEmpty()) {
            return Optional.of(
                    finding(
                            "This result has no demand model,",
                            Html.of(
                                    "so the report does not say what a discount would do. If an earlier release wrote it, run basketrho analyze on its savepoint again.")));
        }
        return discount.map(PriceHeadline::new).map(prices -> finding(prices.claim(), prices.detail()));
    }

    private Optional<Html> spread() {
        return summary.count("/rho_distribution/pairs") == 0
                ? Optional.empty()
                : Optional.of(finding(
                        "Two products picked at random have a rho of " + decimal(summary.figure("/mean_rho"))
                                + " on average.",
                        Html.of(
                                "Compare the rho of any pair with this average. In all, %s of pairs are above 0.8, and %s below 0.2.",
                                percent(summary.figure("/rho_distribution/share_over_0_8")),
                                percent(summary.figure("/rho_distribution/share_under_0_2")))));
    }
}
