package dev.basketrho.present.finding;

import static dev.basketrho.present.text.NumberText.money;
import static dev.basketrho.present.text.NumberText.percent;
import static dev.basketrho.present.text.NumberText.quantity;
import static dev.basketrho.present.text.NumberText.round;

import dev.basketrho.core.price.Effect;
import dev.basketrho.decide.finding.Cannibalisation;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.promote.Change;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.List;

/** The table on what a promotion costs its neighbours, by the demand model. */
record PriceFindings(ShopFindings found) {
    Finding cannibalisation() {
        return new Finding(
                AnalysisFile.PROMOTIONS,
                "Promotions that take sales from a neighbour",
                "When the first product of a pair is cheaper, the second sells less. Count that loss against the promotion's gain. The figures are estimates: see the caution under Prices.",
                "promoted_id,promoted_name,promotions,own_elasticity,neighbour_id,neighbour_name,cross_elasticity,cross_low,cross_high,"
                        + "period,units_gained,neighbour_units_lost,neighbour_revenue_lost,shelf_revenue_change,shelf_margin_change",
                found.cannibalisation().stream().map(this::describe).toList());
    }

    private Finding.Case describe(Cannibalisation loss) {
        StandardDiscount all = found.shop().review().discount().orElseThrow();
        Promotion promotion = loss.promotion();
        ResultProduct promoted = promotion.own().product().product();
        Change lost = loss.neighbour().change();
        ResultProduct neighbour = lost.product().product();
        Effect cross = loss.neighbour().effect();
        double revenue = promotion.shelf().revenue().change();
        double margin = StandardDiscount.marginChange(promotion);

        return new Finding.Case(
                Phrase.of("%s takes sales from %s", promoted, neighbour),
                "In a " + all.span() + " at 10% off, the first product sells "
                        + quantity(promotion.own().gain()) + " more units ("
                        + percent(NumberText.changeAtTenPercentOff(
                                promotion.demand().own().elasticity())) + "). The second sells "
                        + quantity(-lost.gain()) + " fewer ("
                        + percent(-NumberText.changeAtTenPercentOff(cross.elasticity()))
                        + "), and loses " + money(loss.revenueLost()) + " in revenue. The shelf's revenue "
                        + NumberText.risesOrFalls(revenue, NumberText::money)
                        + (Double.isNaN(margin)
                                ? ""
                                : ", and its margin " + NumberText.risesOrFalls(margin, NumberText::money))
                        + ". The estimate rests on "
                        + all.history() + " of sales.",
                List.of(
                        promoted.id(),
                        promoted.name(),
                        loss.cuts().isPresent() ? loss.cuts().getAsInt() : "",
                        round(promotion.demand().own().elasticity()),
                        neighbour.id(),
                        neighbour.name(),
                        round(cross.elasticity()),
                        round(cross.low()),
                        round(cross.high()),
                        all.span(),
                        round(promotion.own().gain()),
                        round(-lost.gain()),
                        round(loss.revenueLost()),
                        round(revenue),
                        round(margin)));
    }
}
