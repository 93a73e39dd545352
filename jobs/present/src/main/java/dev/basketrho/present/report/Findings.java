package dev.basketrho.present.report;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.result.Result;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The findings that open the report. One that the data does not support is left out. */
record Findings(Result result, RunSummary summary, Study study) {
    Html write() throws IOException {
        ShelfFindings shelves = new ShelfFindings(result);
        RangeFindings range = new RangeFindings(result, summary);
        SalesFindings sales = new SalesFindings(result, summary, study);
        List<Html> found = new ArrayList<>();
        for (Finding finding : List.of(
                shelves.wrongShelf(),
                range.slowSellers(),
                range.irreplaceable(),
                sales.bundles(),
                sales.cannibalisation(),
                shelves.rivalsOnOtherShelves())) {
            if (!finding.cases().isEmpty()) {
                found.add(finding.write());
            }
        }
        boolean hasShelves = result.products(ANALYSED).stream()
                .anyMatch(product -> !product.shelf().key().isEmpty());
        if (found.isEmpty()) {
            found.add(Html.of("<p>These receipts support no finding about particular products.</p>"));
        }
        if (!hasShelves && !result.products(ANALYSED).isEmpty()) {
            found.add(
                    Html.of(
                            "<p class=\"aside\">A catalog with names and categories would make the substitutes surer, and add findings on shelves.</p>"));
        }
        return Html.join(found.stream());
    }
}
