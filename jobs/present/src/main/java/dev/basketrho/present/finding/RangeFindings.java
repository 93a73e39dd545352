package dev.basketrho.present.finding;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.percent;
import static dev.basketrho.present.text.NumberText.quantity;
import static dev.basketrho.present.text.NumberText.round;

import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.decide.finding.Irreplaceable;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.finding.SlowSeller;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.List;

/** The tables on which products the range could lose, and which it cannot. */
record RangeFindings(ShopFindings found) {
    Finding slowSellers() {
        RunSummary summary = found.shop().summary();
        return new Finding(
                AnalysisFile.SLOW_SELLERS,
                "Slow sellers with a close, better-selling substitute",
                "These products are candidates to delist: a close substitute sells at least three times as often, and shoppers seldom buy both. Each loss is for that product alone, on the sales "
                        + summary.salesPeriod().inWords() + ", and assumes that "
                        + summary.retained().inPercent() + " of its units stay if a sure substitute remains. "
                        + (summary.salesPeriod().hasHistory()
                                ? "New and seasonal products are left out."
                                : "Check that a product is not new or seasonal, which these receipts cannot show.")
                        + " The command delist gives the margin, and the cost of several cuts together.",
                "product_id,name,baskets,substitute_id,substitute_name,substitute_baskets,score,basis,units,units_lost,revenue,revenue_lost",
                found.slowSellers().stream().map(RangeFindings::describe).toList());
    }

    private static Finding.Case describe(SlowSeller swap) {
        ResultProduct slow = swap.slow().product();
        ResultProduct better = swap.better();
        double revenueLost = swap.revenueLost();
        return new Finding.Case(
                Phrase.of("%s could be replaced by %s", slow, better),
                "Sold in " + count(slow.baskets(), "basket") + ", against " + count(better.baskets())
                        + " for the substitute. Evidence: "
                        + swap.entry().basis().inWords(FeedKind.SUBSTITUTE)
                        + ". Without it, about " + quantity(swap.unitsLost()) + " of its "
                        + quantity(swap.slow().units()) + " units would be lost"
                        + (Double.isNaN(revenueLost)
                                ? "."
                                : ", and revenue would " + (revenueLost < 0 ? "rise" : "fall") + " by "
                                        + NumberText.money(Math.abs(revenueLost)) + "."),
                List.of(
                        slow.id(),
                        slow.name(),
                        slow.baskets(),
                        better.id(),
                        better.name(),
                        better.baskets(),
                        round(swap.entry().score()),
                        swap.entry().basis().title(),
                        round(swap.slow().units()),
                        round(swap.unitsLost()),
                        round(swap.slow().units() * swap.slow().price()),
                        round(revenueLost)));
    }

    Finding irreplaceable() {
        return new Finding(
                AnalysisFile.NO_SUBSTITUTE,
                "Good sellers with no close substitute",
                "These products are among the best-selling 10%. Their cards list no substitute, and no other product has much the same name. Give priority to keeping them in stock, or add an alternative. A substitute with a very different name can be missed.",
                "product_id,name,baskets,share_of_baskets,most_alike_id,most_alike_name,share_lost,"
                        + WorthText.COLUMNS,
                found.irreplaceable().stream().map(this::describe).toList());
    }

    private Finding.Case describe(Irreplaceable alone) {
        ResultProduct product = alone.product();
        double share = alone.shareOfBaskets();
        return new Finding.Case(
                Phrase.of("%s", product),
                "Sold in " + count(product.baskets(), "basket") + ", " + percent(share)
                        + " of all baskets. Without it, about " + percent(alone.shareLost())
                        + " of its units would be lost."
                        + alone.nearest()
                                .map(other -> " The most similar product on its shelf is " + other.title() + ".")
                                .orElse(""),
                new WorthText(found.shop().scale())
                        .after(
                                List.of(
                                        product.id(),
                                        product.name(),
                                        product.baskets(),
                                        round(share),
                                        alone.nearest().map(ResultProduct::id).orElse(""),
                                        alone.nearest().map(ResultProduct::name).orElse(""),
                                        round(alone.shareLost())),
                                alone.worth()));
    }
}
