package dev.basketrho.present.report;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.money;
import static dev.basketrho.present.text.NumberText.percent;

import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.present.text.PriceSupport;
import dev.basketrho.result.DemandOverview;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Sums up how the shop's sales respond to price, by the demand model. */
record PriceHeadline(StandardDiscount discount) {
    String claim() {
        long clear = discount.model().products().values().stream()
                .filter(PriceSupport::isClear)
                .count();
        if (clear == 0) {
            return "The data cannot tell how sales respond to price.";
        }
        int products = discount.model().products().size();
        // A median of only the clear effects would be too strong, because the strong ones are clear first.
        return 2 * clear >= products
                ? "When a typical product is 10% cheaper, it sells "
                        + percent(
                                NumberText.changeAtTenPercentOff(new DemandOverview(discount.model()).medianOwnPrice()))
                        + " more."
                : "For most products, the data cannot tell what price does. Only " + count(clear) + " of "
                        + count(products) + (clear == 1 ? " clearly sells" : " clearly sell")
                        + " more at a lower price.";
    }

    Html detail() {
        DemandOverview overview = new DemandOverview(discount.model());
        Html basis = Html.of(
                "This comes from basketrho's demand model, on %s of sales, and not from the paper's regression.",
                discount.history());
        Optional<Html> untold = overview.mainObstacle()
                .map(reason -> Html.of(
                        "It forecasts no effect for %s of %s, because the data cannot tell. For such a product, the commonest reason is that %s.",
                        count(overview.count(verdict -> !verdict.canTell())),
                        count(discount.model().products().size(), "product"),
                        reason.reason));
        List<Promotion> clear = discount.known().stream()
                .filter(promotion -> PriceSupport.isClear(promotion.demand()))
                .toList();
        Optional<Html> unclear = Optional.of(discount.known().size() - clear.size())
                .filter(products -> products > 0)
                .map(products -> Html.of(
                        "For %s, its estimate is too uncertain to tell from no effect.", count(products, "product")));
        return Html.join(
                Stream.of(Optional.of(basis), untold, unclear, earnings(clear)).flatMap(Optional::stream));
    }

    private Optional<Html> earnings(List<Promotion> clear) {
        DiscountGains gains = DiscountGains.of(clear);
        Html best = gains.best()
                .map(promotion -> Html.of(
                        " The largest gain is %s a %s, for %s%s.",
                        money(gains.gainOf(promotion)),
                        discount.span(),
                        Html.link(promotion.own().product().product()),
                        promotion.demand().verdict() == Verdict.BORROWED
                                ? ", whose effect is mostly borrowed from its shelf"
                                : ""))
                .orElse(Html.EMPTY);
        return clear.isEmpty() ? Optional.empty() : Optional.of(Html.of("%s%s", gains.inWords(), best));
    }
}
