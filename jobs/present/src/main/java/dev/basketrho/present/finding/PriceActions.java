package dev.basketrho.present.finding;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.money;
import static dev.basketrho.present.text.NumberText.percent;
import static dev.basketrho.present.text.NumberText.quantity;
import static dev.basketrho.present.text.NumberText.risesOrFalls;

import dev.basketrho.decide.finding.LosingDiscount;
import dev.basketrho.decide.finding.NewPrice;
import dev.basketrho.decide.finding.Subjects;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.decide.promote.Change;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.ResultProduct;

/** Puts the findings on prices into words, each as an action with its evidence. */
record PriceActions(Subjects shop) {
    private StandardDiscount standard() {
        return shop.review().discount().orElseThrow();
    }

    private boolean hasCosts() {
        return shop.scale().measure() == Worth.Measure.MARGIN;
    }

    Priority change(NewPrice price) {
        Promotion forecast = price.forecast();
        Change own = forecast.own();
        ResultProduct product = own.product().product();
        String step = percent(Math.abs(forecast.discount())).replace(".0", "");
        return Priority.about(
                price.isRise() ? Priority.Kind.RAISE_PRICE : Priority.Kind.DISCOUNT,
                Phrase.of(
                        price.isRise()
                                ? "Test a price %s higher for %s: %s in place of %s"
                                : "Take %s off %s for a promotion: %s in place of %s",
                        step,
                        product,
                        money(own.priceAfter()),
                        money(own.price())),
                Phrase.of(
                        "In %s it has sold at %s to %s%s. At %s %s",
                        standard().history(),
                        money(forecast.demand().lowestPrice()),
                        money(forecast.demand().highestPrice()),
                        hasCosts() ? ", and it costs " + money(own.product().cost()) : "",
                        money(own.priceAfter()),
                        outcome("would sell", own, price.worth().amount() - price.others(), price.others())),
                price.worth(),
                new WorthText(shop.scale()).caption(price.worth()) + ", on its shelf",
                product);
    }

    Priority stop(LosingDiscount losing) {
        Change own = losing.own();
        ResultProduct product = own.product().product();
        return Priority.about(
                Priority.Kind.STOP_DISCOUNT,
                hasCosts()
                        ? Phrase.of(
                                "Discount %s less, or get %s on every unit from its supplier",
                                product, money(losing.fundingPerUnit()))
                        : Phrase.of("Discount %s less deeply, or less often", product),
                Phrase.of(
                        "Its price was cut by a tenth or more %s in %s. Its mean price is %s, against a usual %s%s. At %s %s",
                        count(losing.cuts(), "time"),
                        standard().history(),
                        money(own.priceAfter()),
                        money(own.price()),
                        hasCosts() ? " and a cost of " + money(own.product().cost()) : "",
                        money(own.priceAfter()),
                        outcome("sells about", own, -losing.worth().amount() - losing.others(), losing.others())),
                losing.worth(),
                new WorthText(shop.scale()).caption(losing.worth()) + ", on its shelf",
                product);
    }

    /** Gives the product's units, and splits the change in the shelf's figure into its own and that of the other products. */
    private String outcome(String verb, Change own, double ofOwn, double others) {
        return "it " + verb + " " + quantity(own.unitsAfter()) + " units a "
                + standard().span() + ", not "
                + quantity(own.units()) + ". Its " + shop.scale().measure().title() + " "
                + risesOrFalls(ofOwn, NumberText::quantity)
                + (Math.abs(others) < 0.05
                        ? "."
                        : ", and that of the rest of the shelf " + risesOrFalls(others, NumberText::quantity) + ".");
    }
}
