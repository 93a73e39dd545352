package dev.basketrho.present.report;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Finding;
import dev.basketrho.present.finding.Findings;
import dev.basketrho.present.finding.Priorities;
import dev.basketrho.present.finding.Priority;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultWarning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** The view of all the findings. Each kind has a box with its first cases, which links to all of them. */
final class FindingBoxes {
    private static final int SHOWN_IN_BOX = 5;

    private FindingBoxes() {}

    static Html write(Findings findings) throws IOException {
        Result result = findings.review().result();
        List<Html> found = new ArrayList<>();
        for (Finding finding : findings.tablesWithCases()) {
            found.add(box(finding, findings.review()));
        }
        List<ResultProduct> analysed = result.products(ANALYSED);
        boolean hasShelves =
                analysed.stream().anyMatch(product -> !product.shelf().key().isEmpty());
        if (found.isEmpty() && findings.ranked().isEmpty()) {
            found.add(Html.of("<p>These receipts support no finding about particular products.</p>"));
        }
        if (!hasShelves
                && !analysed.isEmpty()
                && !result.summary().orElseThrow().warnsOf(ResultWarning.CATALOG)) {
            found.add(
                    Html.of(
                            "<p class=\"aside\">The products have no categories. A category column in the catalog would make the substitutes more reliable, and add findings on how products are categorised.</p>"));
        }
        return Html.join(found.stream());
    }

    /** Returns each case as an item of a list. */
    static Stream<Html> cases(Finding finding, ShopReview review) {
        return finding.cases().stream()
                .map(each ->
                        Html.of("<li>%s<small>%s</small></li>", Html.linked(each.claim(), review), each.evidence()));
    }

    /** Returns the data of the ranked findings. The page makes both their list and their download from it, so it holds their words only once. */
    static List<Object> ranked(Findings findings) {
        List<Priority> first = Priorities.first(findings.ranked());
        return findings.ranked().stream()
                .<Object>map(priority -> DataBlocks.tuple(
                        first.contains(priority),
                        Html.linked(priority.action(), findings.review()).markup(),
                        Html.linked(priority.evidence(), findings.review()).markup(),
                        priority.figure(),
                        priority.caption(),
                        DataBlocks.amount(priority.worth().amount())))
                .toList();
    }

    private static Html box(Finding finding, ShopReview review) throws IOException {
        // A spreadsheet recognises UTF-8 by the byte-order mark.
        ByteArrayOutputStream table = new ByteArrayOutputStream();
        table.writeBytes("\uFEFF".getBytes(UTF_8));
        finding.writeTable(table);
        String id = finding.file().tableName();
        int cases = finding.cases().size();
        return Html.of(
                "<article class=\"advice\" id=\"%s\"><header><h2>%s</h2><p>%s</p><p class=\"onward\"><a download=\"%s.csv\" href=\"data:text/csv;base64,%s\">Download the table (%s)</a></p></header><div><ul class=\"cases\">%s</ul>%s</div></article>",
                id,
                finding.title(),
                finding.meaning(),
                id,
                Base64.getEncoder().encodeToString(table.toByteArray()),
                NumberText.count(cases, "row"),
                Html.join(cases(finding, review).limit(SHOWN_IN_BOX)),
                cases <= SHOWN_IN_BOX
                        ? Html.EMPTY
                        : Html.of(
                                "<p class=\"onward\">%s</p>",
                                Html.linkToFinding(finding, "See all " + NumberText.count(cases, "case"))));
    }
}
