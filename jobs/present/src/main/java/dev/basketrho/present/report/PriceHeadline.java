package dev.basketrho.present.report;

import static dev.basketrho.present.report.NumberText.count;
import static dev.basketrho.present.report.NumberText.money;
import static dev.basketrho.present.report.NumberText.percent;

import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.result.DemandOverview;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Sums up how the shop's sales respond to price, by the demand model. */
record PriceHeadline(StandardDiscount discount) {
    String claim() {
        double median = new DemandOverview(discount.model()).medianOwnPrice();
        if (Double.isNaN(median)) {
            return "The data cannot tell how sales respond to price.";
        }
        return (isKnownForMost()
                        ? "When a typical product"
                        : "For most products, the data cannot tell what price does. When one of the others")
                + " is 10% cheaper, it sells " + percent(NumberText.changeAtTenPercentOff(median)) + " more.";
    }

    private boolean isKnownForMost() {
        return 2 * new DemandOverview(discount.model()).count(Verdict::canTell)
                >= discount.model().products().size();
    }

    Html detail() {
        DemandOverview overview = new DemandOverview(discount.model());
        Html basis = Html.of(
                "This comes from basketrho's demand model, on %s of sales, and not from the paper's regression.",
                discount.history());
        Optional<Html> untold = overview.mainObstacle()
                .map(reason -> Html.of(
                        "It forecasts no effect for %s of %s, because the data cannot tell. The commonest reason for a product is that %s.",
                        count(overview.count(verdict -> !verdict.canTell())),
                        count(discount.model().products().size(), "product"),
                        reason.reason));
        List<Promotion> known = discount.known();
        Optional<Html> advice = Optional.of(
                        Html.of("Read <a href=\"#prices\">the caution on prices</a> before acting on this."))
                .filter(link -> !known.isEmpty());
        return Html.join(
                Stream.of(Optional.of(basis), untold, earnings(known), advice).flatMap(Optional::stream));
    }

    /** Judges the promotions by their margin if any product has a cost, and otherwise by their revenue. */
    private Optional<Html> earnings(List<Promotion> known) {
        boolean hasCosts = known.stream().anyMatch(Promotion::hasCost);
        List<Promotion> judged = known.stream()
                .filter(promotion -> !hasCosts || promotion.hasCost())
                .toList();
        ToDoubleFunction<Promotion> gain = hasCosts
                ? StandardDiscount::marginChange
                : promotion -> promotion.shelf().revenue().change();
        List<Promotion> paying = judged.stream()
                .filter(promotion -> gain.applyAsDouble(promotion) > 0)
                .toList();
        Html best = paying.stream()
                .max(Comparator.comparingDouble(gain))
                .map(promotion -> Html.of(
                        " It gains most with %s, at %s a %s.",
                        Html.linkIfItHasCard(promotion.own().product().product()),
                        money(gain.applyAsDouble(promotion)),
                        discount.span()))
                .orElse(Html.EMPTY);
        return judged.isEmpty()
                ? Optional.empty()
                : Optional.of(Html.of(
                        "A tenth off raises the shelf's %s for %s of %s.%s",
                        hasCosts ? "margin" : "revenue",
                        paying.isEmpty() ? "none" : count(paying.size()),
                        count(judged.size(), "product"),
                        best));
    }
}
