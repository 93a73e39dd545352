package dev.basketrho.batch.report;

import dev.basketrho.batch.Results;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The findings that open the report. One that the data does not support is left out. */
record Advisories(Results results) {
    Html write() throws IOException {
        ShelfAdvice shelves = new ShelfAdvice(results);
        RangeAdvice range = new RangeAdvice(results);
        SalesAdvice sales = new SalesAdvice(results);
        List<Html> found = new ArrayList<>();
        for (Advice advice : List.of(
                shelves.wrongShelf(),
                range.slowSellers(),
                range.irreplaceable(),
                sales.bundles(),
                sales.cannibals(),
                shelves.rivalsOnOtherShelves())) {
            if (!advice.cases().isEmpty()) {
                found.add(advice.write());
            }
        }
        boolean hasShelves = results.products().stream()
                .anyMatch(product -> !ShelfAdvice.spotOf(product).key().isEmpty());
        if (found.isEmpty()) {
            found.add(Html.of("<p>These receipts support no finding about particular products.</p>"));
        }
        if (!hasShelves && !results.products().isEmpty()) {
            found.add(
                    Html.of(
                            "<p class=\"aside\">A catalog with names and categories would make the substitutes surer, and add findings on shelves.</p>"));
        }
        return Html.join(found.stream());
    }
}
