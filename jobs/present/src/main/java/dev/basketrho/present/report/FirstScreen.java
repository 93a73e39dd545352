package dev.basketrho.present.report;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.decide.review.ShopReview;
import java.util.List;
import java.util.stream.Collectors;

/** The screen that opens the report: the five findings that are worth most. */
final class FirstScreen {
    /** The small letters that fit one line of an action, and two lines of evidence, on a screen 1,280 pixels wide. */
 private static final int ACTION_WIDTH = 100;

 private static final int EVIDENCE_WIDTH = 270;

 private FirstScreen() {}

    /** {@code findings} are the report's tables, to which a finding links if one of them has more of its kind. */
    static Html of(ShopReview review, List<Finding> findings) {
        List<Priority> first = Priorities.first(Priorities.of(review));
        return first.isEmpty()
                ? Html.of("<p>These receipts support no finding that is worth acting on.</p>")
                : Html.of(
                        "<ol class=\"priorities\">%s</ol><p class=\"aside\">%s</p>",
                        Html.join(first.stream().map(FirstScreen::item)), Priorities.method(review));
    }

    private static Html item(Priority priority) {
        return Html.of(
                "<li><p class=\"worth\"><b>%s</b> <span>%s</span></p><h3>%s</h3><p class=\"evidence\">%s</p></li>",
                priority.figure(), priority.caption(), linked(ShortNames.fit(priority.action(), ACTION_WIDTH)), linked(ShortNames.fit(priority.evidence(), EVIDENCE_WIDTH)));
    }

    private static Html linked(Phrase phrase) {
        return new Html(phrase.parts().stream()
                .map(part -> linked(part).markup())
                .collect(Collectors.joining()));
    }

    private static Html linked(Phrase.Part part) {
        if (part instanceof Phrase.OfProduct named) {
            return Html.linkIfItHasCard(named.product().with(new ProductDescription(named.text(), "", "")));
        }
        return part instanceof Phrase.OfShelf named ? Html.link(named.shelf()) : Html.of("%s", part.text());
    }
}
