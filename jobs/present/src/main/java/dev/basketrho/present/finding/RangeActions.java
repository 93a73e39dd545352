package dev.basketrho.present.finding;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.percent;
import static dev.basketrho.present.text.NumberText.quantity;
import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.AlertEvidence;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.decide.delist.CustomersAtRisk;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.finding.Blocking;
import dev.basketrho.decide.finding.Bundle;
import dev.basketrho.decide.finding.Misplaced;
import dev.basketrho.decide.finding.RecentChange;
import dev.basketrho.decide.finding.Subjects;
import dev.basketrho.decide.finding.TailCut;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.present.text.ChoiceText;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.AlertText;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the findings on the range and its places into words, each as an action with its evidence. */
record RangeActions(Subjects shop) {
    private String caption(Worth worth, String whose) {
        return new WorthText(shop.scale()).caption(worth) + ": " + whose;
    }

    private static ShelfName shelfOf(ResultProduct product) {
        return ShelfName.of(product.description());
    }

    private Phrase.Part named(ShelfName shelf) {
        return new Phrase.OfShelf(shop.review().titleOf(shelf), shelf);
    }

    /** Returns an amount with its unit, as in "350 units" or "350 in revenue a week". */
    private String amount(double figure) {
        Worth.Measure measure = shop.scale().measure();
        return quantity(figure)
                + (measure == Worth.Measure.UNITS ? " " : " in ")
                + measure.title()
                + shop.scale().span().map(span -> " a " + span).orElse("");
    }

    private String verb() {
        return shop.scale().measure() == Worth.Measure.UNITS ? "sell" : "earn";
    }

    Priority cut(TailCut cut) {
        ShelfName shelf = cut.shelf().shelf();
        List<RangeProduct> products =
                cut.shelf().cuts().cuts().stream().map(Delisting.Cut::product).toList();
        ResultProduct largest = products.stream()
                .max(Comparator.comparingDouble(shop.scale()::salesOf))
                .orElseThrow()
                .product();
        return new Priority(
                Priority.Kind.CUT_RANGE,
                Phrase.of(
                        "Delist the %s weakest of the %s products in %s, and reuse their space",
                        count(products.size()),
                        count(cut.shelf().products().size()),
                        shelf.title().isEmpty() && shop.review().shelves().size() == 1
                                ? new Phrase.OfShelf("the range", shelf)
                                : named(shelf)),
                Phrase.of(
                        "They %s %s, %s of its sales. About %s is lost if a sure substitute keeps %s of the units. The largest of them is %s.%s",
                        verb(),
                        amount(cut.worth().amount()),
                        cut.shareOfShelf() < 0.001 ? "under 0.1%" : percent(cut.shareOfShelf()),
                        quantity(Math.max(0, cut.lost())),
                        shop.summary().retained().inPercent(),
                        largest,
                        cut.atRisk().map(RangeActions::inWords).orElse("")),
                cut.worth(),
                caption(cut.worth(), "their sales"),
                products.stream().map(RangeProduct::product).toList(),
                List.of(shelf));
    }

    private static String inWords(CustomersAtRisk atRisk) {
        long customers = Math.round(atRisk.customers());
        return (atRisk.isLowerBound() && customers > 0 ? " At least " : " ")
                + (customers == 0 ? "None" : count(customers)) + " of the shelf's "
                + count(Math.round(atRisk.ofShelf()), "customer") + " bought only these.";
    }

    Priority block(Blocking blocking) {
        DecisionTree.Preference first = blocking.first();
        DecisionTree tree = blocking.shelf().tree();
        String attribute = ChoiceText.attribute(first);
        String next = tree.preferences().stream()
                .filter(other -> !other.attribute().equals(first.attribute()) && !other.consistsOfWords())
                .findFirst()
                .map(other -> " For " + ChoiceText.attribute(other) + " it is " + percent(other.kept()) + " against "
                        + percent(other.byChance()) + ".")
                .orElse("");
        return new Priority(
                Priority.Kind.BLOCK_SHELF,
                Phrase.of("Lay out %s in blocks by %s", named(blocking.shelf().shelf()), attribute),
                Phrase.of(
                        "Among %s, %s of the %s stay within one %s, against %s by chance.%s That difference, applied to the shelf's %s, is at stake.",
                        ChoiceText.basis(tree),
                        percent(first.kept()),
                        tree.evidence() == DecisionTree.Evidence.SWITCHES ? "switches" : "pairs",
                        attribute,
                        percent(first.byChance()),
                        next,
                        amount(blocking.sales())),
                blocking.worth(),
                caption(blocking.worth(), "sales that depend on the " + attribute),
                List.of(),
                List.of(blocking.shelf().shelf()));
    }

    Priority move(Misplaced move) {
        ResultProduct product = move.product();
        return new Priority(
                Priority.Kind.MOVE_PRODUCT,
                Phrase.of("List %s under %s", product, named(shelfOf(move.nearest()))),
                Phrase.of(
                        "It is now under %s. None of the %s products most like it is there, and %s are on the proposed shelf, such as %s.",
                        named(shelfOf(product)),
                        Misplaced.COMPARED,
                        move.alikeThere() == Misplaced.COMPARED ? "all" : count(move.alikeThere()),
                        move.nearest()),
                move.worth(),
                caption(move.worth(), "its sales"),
                List.of(product),
                List.of(shelfOf(product), shelfOf(move.nearest())));
    }

    Priority sellAsSet(Bundle pair) {
        return pairing(Priority.Kind.SELL_AS_SET, "Offer %s and %s as a set", pair);
    }

    Priority placeTogether(Bundle pair) {
        return pairing(Priority.Kind.PLACE_TOGETHER, "Show %s beside %s", pair);
    }

    private Priority pairing(Priority.Kind kind, String action, Bundle pair) {
        String categories = pair.crossesCategories()
                ? " The first is in " + pair.rarer().category() + ", and the second in "
                        + pair.other().category() + "."
                : "";
        return Priority.about(
                kind,
                Phrase.of(action, pair.rarer(), pair.other()),
                Phrase.of(
                        "Of the %s with the first, %s (%s) also hold the second%s. That is %s times the %s that chance would give%s.%s",
                        count(pair.rarer().baskets(), "basket"),
                        count(pair.shared()),
                        percent(pair.attachRate()),
                        shop.knowsHouseholds() ? ", from " + SalesFindings.households(pair) : "",
                        SalesFindings.lift(pair),
                        SalesFindings.chance(pair.byChance()),
                        pair.bySizes() > pair.byCounts() ? " in baskets of their size" : "",
                        categories),
                pair.worth(),
                caption(pair.worth(), "their joint sales above chance"),
                pair.rarer(),
                pair.other());
    }

    Priority check(RecentChange change) {
        Alert alert = change.alert();
        AlertEvidence evidence = requireNonNull(alert.getEvidence());
        String shifts = Stream.concat(
                        evidence.getGained().stream().limit(1),
                        evidence.getLost().stream().limit(1))
                .map(share -> AlertText.oneLine(share.getName()) + " went from " + percent(share.getShareBefore())
                        + " to " + percent(share.getShareAfter()))
                .collect(Collectors.joining(", and "));
        String basis = evidence.getShareOf().equals(AlertText.SHARE_OF_COMPANIONS)
                ? "Among the products bought with it"
                : "As a share of its baskets";
        return Priority.about(
                Priority.Kind.CHECK_CHANGE,
                Phrase.of("Check the place and the barcode of %s, which is now bought differently", change.product()),
                Phrase.of(
                        "An alert was raised on %s.%s",
                        NumberText.day(
                                alert.getWindowEnd().minusMillis(1),
                                shop.summary().timezone()),
                        shifts.isEmpty() ? "" : " " + basis + ", " + shifts + "."),
                change.worth(),
                caption(change.worth(), "its sales"),
                change.product());
    }
}
