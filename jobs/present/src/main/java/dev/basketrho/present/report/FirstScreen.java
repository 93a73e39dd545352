package dev.basketrho.present.report;

import dev.basketrho.present.finding.Findings;
import dev.basketrho.present.finding.Priorities;
import dev.basketrho.present.finding.Priority;
import dev.basketrho.result.folder.AnalysisFile;
import java.util.List;
import java.util.Map;

/** The screen that opens the report: the five findings that are worth most. */
final class FirstScreen {
    /** The small letters that fit one line of an action, and two lines of evidence, on a screen 1,280 pixels wide. */
    private static final int ACTION_WIDTH = 112;

    private static final int EVIDENCE_WIDTH = 240;

    /** The kinds of finding of which a table has more cases. */
    private static final Map<Priority.Kind, AnalysisFile> TABLES = Map.of(
            Priority.Kind.PLACE_TOGETHER, AnalysisFile.BUNDLES,
            Priority.Kind.MOVE_PRODUCT, AnalysisFile.WRONG_SHELF);

    private FirstScreen() {}

    static Html of(Findings findings) {
        List<Priority> first = Priorities.first(findings.ranked());
        return first.isEmpty()
                ? Html.of("<p>These receipts support no finding that is worth acting on.</p>")
                : Html.of(
                        "<ol class=\"priorities\">%s</ol><p class=\"aside\">%s</p>",
                        Html.join(first.stream().map(priority -> item(priority, findings))),
                        Priorities.method(findings.review()));
    }

    private static Html item(Priority priority, Findings findings) {
        return Html.of(
                "<li><p class=\"worth\"><b>%s</b> <span>%s</span></p><h3>%s</h3><p class=\"evidence\">%s%s</p></li>",
                priority.figure(),
                priority.caption(),
                Html.linked(ShortNames.fit(priority.action(), ACTION_WIDTH), findings.review()),
                Html.linked(ShortNames.fit(priority.evidence(), EVIDENCE_WIDTH), findings.review()),
                Html.join(findings.tables().stream()
                        .filter(table -> table.file() == TABLES.get(priority.kind())
                                && table.cases().size() > 1)
                        .map(table -> Html.of(" %s", Html.linkToFinding(table, "More like this")))));
    }
}
