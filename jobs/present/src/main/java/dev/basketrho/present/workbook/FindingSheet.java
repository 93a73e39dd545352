package dev.basketrho.present.workbook;

import static dev.basketrho.core.table.Table.Format.QUANTITY;

import dev.basketrho.core.table.Table;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Priorities;
import dev.basketrho.present.finding.Priority;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sheet of the findings. It starts with those that the report opens with, and the others follow by their worth. */
final class FindingSheet {
    private FindingSheet() {}

    static Table of(ShopReview review, List<ShelfReview> shelves, List<Priority> ranked) {
        return TableBuilder.of("Findings", findingsOf(review, shelves, ranked))
                .rank("Rank")
                .prose("Action", Priority::actionText)
                .number("Worth", QUANTITY, finding -> finding.worth().amount())
                .text("What that figure is", Priority::caption)
                .prose("Evidence", Priority::evidenceText)
                .text("Kind", finding -> finding.kind().title().replace('_', ' '))
                .text(
                        "Shelves",
                        finding ->
                                finding.shelves().stream().map(review::titleOf).collect(Collectors.joining("; ")))
                .text(
                        "Product ids",
                        finding -> finding.products().stream()
                                .map(ResultProduct::id)
                                .collect(Collectors.joining("; ")))
                .orNote("The data shows nothing here that is clear enough to act on.");
    }

    private static List<Priority> findingsOf(ShopReview review, List<ShelfReview> shelves, List<Priority> ranked) {

        if (shelves.size() == review.shelves().size()) {
            return startingWith(Priorities.first(ranked), ranked.stream());
        }
        List<ShelfName> names = shelves.stream().map(ShelfReview::shelf).toList();
        return startingWith(
                Priorities.first(ranked, names),
                ranked.stream().filter(finding -> finding.shelves().stream().anyMatch(names::contains)));
    }

    private static List<Priority> startingWith(List<Priority> first, Stream<Priority> all) {
        return Stream.concat(first.stream(), all.filter(finding -> !first.contains(finding)))
                .toList();
    }
}
