package dev.basketrho.present.report;

import static dev.basketrho.present.report.NumberText.money;
import static dev.basketrho.present.report.NumberText.percent;
import static dev.basketrho.present.report.NumberText.quantity;
import static dev.basketrho.present.report.NumberText.round;

import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.promote.Change;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The finding on what a promotion costs its neighbours, by the demand model. */
final class PriceFindings {
    private static final int MOST_NEIGHBOURS = 3;

    /** A neighbour with a lower cross-price elasticity loses about 1% or less at 10% off. */
    private static final double LEAST_CROSS_RESPONSE = 0.1;

    /** A price that dips more often than once in this many selling days follows the quantity, and is no promotion. */
    private static final int LEAST_DAYS_BETWEEN_CUTS = 12;

    private record Loss(Promotion promotion, Promotion.Other neighbour) {
        double revenue() {
            return -neighbour.change().sales().revenue().change();
        }
    }

    private final Optional<StandardDiscount> discount;
    /** Only the paper's regression counts the price cuts. */
    private final Map<String, PriceRegression> regressions;

    PriceFindings(Optional<StandardDiscount> discount, Study study) {
        this.discount = discount;
        regressions = study.regressions().stream().collect(Collectors.toMap(PriceRegression::product, fit -> fit));
    }

    Finding cannibalisation() {
        return new Finding(
                AnalysisFile.PROMOTIONS,
                "Promotions that take sales from a neighbour",
                "When the first product of a pair is cheaper, the second sells less. Count that loss against the promotion's gain. The figures are estimates: see the caution under Prices.",
                "promoted_id,promoted_name,promotions,own_elasticity,neighbour_id,neighbour_name,cross_elasticity,cross_low,cross_high,"
                        + "period,units_gained,neighbour_units_lost,neighbour_revenue_lost,shelf_revenue_change,shelf_margin_change",
                discount.map(this::casesOf).orElse(List.of()));
    }

    private List<Finding.Case> casesOf(StandardDiscount all) {
        return all.known().stream()
                .filter(promotion -> promotion.demand().verdict() == Verdict.MEASURED
                        && promotion.demand().own().excludesZero()
                        && !(all.model().period() == Period.DAY && followsQuantity(promotion.id())))
                .flatMap(promotion -> promotion.rivals().stream()
                        .filter(rival -> rival.isClear() && rival.effect().elasticity() >= LEAST_CROSS_RESPONSE)
                        .limit(MOST_NEIGHBOURS)
                        .map(rival -> new Loss(promotion, rival)))
                .sorted(Comparator.comparingDouble(loss -> -loss.revenue()))
                .map(loss -> describe(loss, all))
                .toList();
    }

    private boolean followsQuantity(String id) {
        PriceRegression fit = regressions.get(id);
        return fit != null && LEAST_DAYS_BETWEEN_CUTS * fit.promotions() > fit.days();
    }

    private Finding.Case describe(Loss loss, StandardDiscount all) {
        Promotion promotion = loss.promotion;
        ResultProduct promoted = promotion.own().product().product();
        Change lost = loss.neighbour.change();
        ResultProduct neighbour = lost.product().product();
        Effect cross = loss.neighbour.effect();
        double revenue = promotion.shelf().revenue().change();
        double margin = StandardDiscount.marginChange(promotion);
        PriceRegression fit = regressions.get(promotion.id());
        return new Finding.Case(
                Html.of("%s takes sales from %s", Html.linkIfItHasCard(promoted), Html.linkIfItHasCard(neighbour)),
                "In a " + all.span() + " at 10% off, the first product sells "
                        + quantity(promotion.own().gain()) + " more units ("
                        + percent(NumberText.changeAtTenPercentOff(
                                promotion.demand().own().elasticity())) + "). The second sells "
                        + quantity(-lost.gain()) + " fewer ("
                        + percent(-NumberText.changeAtTenPercentOff(cross.elasticity()))
                        + "), and loses " + money(loss.revenue()) + " in revenue. The shelf's revenue "
                        + risesOrFalls(revenue)
                        + (Double.isNaN(margin) ? "" : ", and its margin " + risesOrFalls(margin))
                        + ". The estimate rests on "
                        + all.history() + " of sales.",
                List.of(
                        promoted.id(),
                        promoted.name(),
                        fit == null ? "" : fit.promotions(),
                        round(promotion.demand().own().elasticity()),
                        neighbour.id(),
                        neighbour.name(),
                        round(cross.elasticity()),
                        round(cross.low()),
                        round(cross.high()),
                        all.span(),
                        round(promotion.own().gain()),
                        round(-lost.gain()),
                        round(loss.revenue()),
                        round(revenue),
                        round(margin)));
    }

    private static String risesOrFalls(double change) {
        return (change < 0 ? "falls by " : "rises by ") + money(Math.abs(change));
    }
}
