package dev.basketrho.present.report;

import dev.basketrho.decide.finding.Scale;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.util.List;

/**
 * A shop's findings in words.
 *
 * @param tables one for each kind of finding that has a table. It has no cases if the data supports none
 * @param ranked those that are worth acting on, with the most valuable first
 */
record Findings(ShopReview review, Scale scale, List<Finding> tables, List<Priority> ranked) {
    static List<Finding> in(Result result) {
        return of(ShopReview.of(result)).tables;
    }

    static Findings of(ShopReview review) {
        ShopFindings found = ShopFindings.of(review);
        ShelfFindings shelves = new ShelfFindings(found);
        RangeFindings range = new RangeFindings(found);
        List<Finding> tables = List.of(
                shelves.wrongShelf(),
                range.slowSellers(),
                range.irreplaceable(),
                new SalesFindings(found).bundles(),
                new PriceFindings(found).cannibalisation(),
                shelves.rivalsOnOtherShelves());
        return new Findings(review, found.shop().scale(), tables, Priorities.of(found));
    }

    List<Finding> tablesWithCases() {
        return tables.stream().filter(table -> !table.cases().isEmpty()).toList();
    }

    /** Writes every table into a result's folder, even one that has no rows. */
    void writeTables(StoragePath folder) throws IOException {
        PriorityTable.write(ranked, scale, AnalysisFile.PRIORITIES.in(folder).write());
        for (Finding table : tables) {
            table.writeTable(table.file().in(folder).write());
        }
    }

    FindingsOverview overview() {
        return new FindingsOverview(
                ranked.stream().findFirst(),
                tablesWithCases().stream()
                        .map(table -> new FindingsOverview.Count(
                                table.title(), table.cases().size()))
                        .toList());
    }
}
