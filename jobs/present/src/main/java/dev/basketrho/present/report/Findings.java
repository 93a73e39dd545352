package dev.basketrho.present.report;

import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.result.Result;
import dev.basketrho.result.RunSummary;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Collects the findings that open the report. A kind of finding that the data does not support has no cases. */
final class Findings {
    private Findings() {}

    static List<Finding> in(Result result) {
        return in(result, StandardDiscount.in(result));
    }

    static List<Finding> in(Result result, Optional<StandardDiscount> discount) {
        RunSummary summary = result.summary().orElseThrow();
        Households households = new Households(result.range(), summary.shareWithHousehold());
        ShelfFindings shelves = new ShelfFindings(result);
        RangeFindings range = new RangeFindings(result, summary);
        SalesFindings sales = new SalesFindings(result, summary, result.study().orElseThrow(), households);
        return Stream.of(
                        shelves.wrongShelf(),
                        range.slowSellers(),
                        range.irreplaceable(),
                        sales.bundles(),
                        new PriceFindings(discount, result.study().orElseThrow()).cannibalisation(),
                        shelves.rivalsOnOtherShelves())
                .map(finding -> finding.without(id -> households.isOneHouseholdsHabit(result.product(id))))
                .toList();
    }
}
