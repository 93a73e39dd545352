package dev.basketrho.present.finding;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.round;

import dev.basketrho.core.customer.Buyers;
import dev.basketrho.decide.finding.Bundle;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.List;
import java.util.Locale;

/** The table on what to sell together. */
record SalesFindings(ShopFindings found) {
    Finding bundles() {
        return new Finding(
                AnalysisFile.BUNDLES,
                found.pairings().hasCategories() ? "Bundles across categories" : "Bundles",
                "Shoppers buy these products together at least three times as often as chance would explain. Chance is the higher of two figures: one from the products' baskets alone, and one that allows for the sizes of those baskets, because large baskets bring any two products together. Show them side by side, or offer them as a set. A pair can also come from a service charge"
                        + (found.shop().knowsHouseholds() ? "" : ", from one regular customer,")
                        + " or from a change that is listed under What has changed.",
                "product_id,name,category,baskets,with_id,with_name,with_category,with_baskets,baskets_both,lift,households,top_household_share,"
                        + "chance_by_counts,chance_by_basket_size," + WorthText.COLUMNS,
                found.pairings().bundles().stream().map(this::describe).toList());
    }

    /** Says how many households bought the pair, if enough are known. */
    static String households(Bundle bundle) {
        return (bundle.buyers().baskets() < bundle.shared() ? "at least " : "")
                + count(bundle.buyers().households(), "household");
    }

    /** Chance has three digits or more, so that a reader who divides by it gets the lift as it is shown. */
    static String chance(double baskets) {
        return String.format(Locale.ROOT, baskets < 10 ? "%.2f" : baskets < 100 ? "%.1f" : "%,.0f", baskets);
    }

    static String lift(Bundle bundle) {
        return String.format(Locale.ROOT, bundle.lift() < 10 ? "%.1f" : "%,.0f", bundle.lift());
    }

    private String evidenceOf(Bundle bundle) {
        return (found.shop().knowsHouseholds() ? "Bought together by " + households(bundle) + "," : "Together")
                + " in " + count(bundle.shared(), "basket") + ", which is " + NumberText.percent(bundle.attachRate())
                + " of the baskets with the first product. Chance would give " + chance(bundle.byCounts()) + " ("
                + count(bundle.rarer().baskets()) + " × " + count(bundle.other().baskets()) + " ÷ "
                + count(found.shop().summary().baskets()) + " baskets), or " + chance(bundle.bySizes())
                + " allowing for the sizes of their baskets. So they meet " + lift(bundle)
                + " times as often as chance would explain (" + count(bundle.shared()) + " ÷ "
                + chance(bundle.byChance()) + ").";
    }

    private Finding.Case describe(Bundle bundle) {
        Buyers buyers = bundle.buyers();
        boolean hasBuyers = buyers.baskets() > 0;
        List<Object> cells = List.of(
                bundle.rarer().id(),
                bundle.rarer().name(),
                bundle.rarer().category(),
                bundle.rarer().baskets(),
                bundle.other().id(),
                bundle.other().name(),
                bundle.other().category(),
                bundle.other().baskets(),
                bundle.shared(),
                round(bundle.lift()),
                hasBuyers ? buyers.households() : "",
                hasBuyers ? round((double) buyers.mostByOne() / (double) buyers.baskets()) : "",
                round(bundle.byCounts()),
                round(bundle.bySizes()));
        return new Finding.Case(
                Phrase.of("%s with %s", bundle.rarer(), bundle.other()),
                evidenceOf(bundle),
                new WorthText(found.shop().scale()).after(cells, bundle.worth()));
    }
}
