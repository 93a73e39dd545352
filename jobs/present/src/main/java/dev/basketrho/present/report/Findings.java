package dev.basketrho.present.report;

import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.Result;
import java.util.List;

/** Collects the report's tables of findings. A kind of finding that the data does not support has no cases. */
final class Findings {
    private Findings() {}

    static List<Finding> in(Result result) {
        return in(ShopReview.of(result));
    }

    static List<Finding> in(ShopReview review) {
        return in(ShopFindings.of(review));
}

 static List<Finding> in(ShopFindings found) {
        ShelfFindings shelves = new ShelfFindings(found);
        RangeFindings range = new RangeFindings(found);
        return List.of(
                shelves.wrongShelf(),
                range.slowSellers(),
                range.irreplaceable(),
                new SalesFindings(found).bundles(),
                new PriceFindings(found).cannibalisation(),
                shelves.rivalsOnOtherShelves());
    }
}
