package dev.basketrho.batch.report;

import dev.basketrho.batch.files.CsvFile;
import dev.basketrho.batch.products.ProductFacts;
import java.io.IOException;
import java.util.Base64;
import java.util.List;

/**
 * A finding that a category manager can act on: what it is, what to do, and the products that it names, strongest first.
 *
 * @param id names its part of the page, and its file
 * @param columns those of the table to download
 */
record Advice(String id, String title, String meaning, List<String> columns, List<Case> cases) {
    private static final int SHOWN_AT_FIRST = 5;
    private static final int MOST_SHOWN = 25;

    /** One row: the products, the evidence in words, and the same as cells. */
    record Case(Html claim, String evidence, List<Object> cells) {}

    static Html link(ProductFacts product) {
        return Html.of("<a href=\"#products\" data-product=\"%s\">%s</a>", product.id(), product.title());
    }

    Html write() throws IOException {
        int first = Math.min(SHOWN_AT_FIRST, cases.size());
        int shown = Math.min(MOST_SHOWN, cases.size());
        Html more = first == shown
                ? Html.EMPTY
                : Html.of(
                        "<details><summary>%s more</summary>%s</details>",
                        shown - first, list(cases.subList(first, shown)));
        String table = Base64.getEncoder()
                .encodeToString(CsvFile.forSpreadsheet(
                        columns, cases.stream().map(Case::cells).toList()));
        return Html.of(
                "<article class=\"advice\" id=\"%s\"><header><h3>%s</h3><p>%s</p><a class=\"download\" download=\"%s.csv\" href=\"data:text/csv;base64,%s\">Download the table (%s)</a></header><div>%s%s</div></article>",
                id, title, meaning, id, table, Figures.count(cases.size(), "row"), list(cases.subList(0, first)), more);
    }

    private static Html list(List<Case> some) {
        return Html.of(
                "<ul>%s</ul>",
                Html.join(
                        some.stream().map(each -> Html.of("<li>%s<small>%s</small></li>", each.claim, each.evidence))));
    }
}
