package dev.basketrho.present.report;

import dev.basketrho.core.Internal;
import dev.basketrho.result.Result;
import dev.basketrho.result.RunSummary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects the findings that open the report. A kind of finding that the data does not support is left out. */
@Internal
public final class Findings {
    private Findings() {}

    /** Returns each kind's title with the number of its cases, in the report's order. The result needs all its sections. */
    public static Map<String, Integer> countsIn(Result result) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        in(result)
                .forEach(finding -> counts.put(finding.title(), finding.cases().size()));
        return counts;
    }

    static List<Finding> in(Result result) {
        RunSummary summary = result.summary().orElseThrow();
        ShelfFindings shelves = new ShelfFindings(result);
        RangeFindings range = new RangeFindings(result, summary);
        SalesFindings sales = new SalesFindings(result, summary, result.study().orElseThrow());
        return Stream.of(
                        shelves.wrongShelf(),
                        range.slowSellers(),
                        range.irreplaceable(),
                        sales.bundles(),
                        sales.cannibalisation(),
                        shelves.rivalsOnOtherShelves())
                .filter(finding -> !finding.cases().isEmpty())
                .toList();
    }
}
