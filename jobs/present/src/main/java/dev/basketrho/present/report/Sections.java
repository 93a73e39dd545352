package dev.basketrho.present.report;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.decimal;
import static dev.basketrho.result.ResultProduct.Status.ANALYSED;
import static dev.basketrho.result.ResultProduct.Status.WITHOUT_RHO;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.Result;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of the page that are plain text and tables, and so need no script. */
record Sections(Result result, RunSummary summary, Study study) {
    private static final int MATCHES_OF_VIRTUAL = 8;

    Html subtitle() {
        String category = study.category();
        Set<String> virtual = summary.virtualProducts();
        long products = result.products(ANALYSED, WITHOUT_RHO).stream()
                .filter(study::covers)
                .filter(product -> !virtual.contains(product.id()))
                .count();
        return Html.of(
                "%s%s sold often enough to analyse, from %s%s",
                category == null ? "" : category + ": ",
                count(products, "product"),
                count(summary.baskets(), countedUnit()),
                period());
    }

    /** Returns the word for what the job has counted as a basket. */
    private String countedUnit() {
        return summary.isOfTotals() ? "sales total" : "basket";
    }

    /** Returns nothing for receipts without dates. */
    private String period() {
        Function<Instant, String> lastDayBefore = end -> NumberText.day(end.minusMillis(1), summary.timezone());
        return summary.time("/period_start")
                .map(start -> " of " + NumberText.day(start, summary.timezone()) + " to "
                        + lastDayBefore.apply(summary.time("/period_end").orElseThrow()))
                .or(() -> summary.time("/as_of")
                        .filter(end -> !end.equals(RunSummary.UNDATED))
                        .map(end -> " up to " + lastDayBefore.apply(end)))
                .orElse("");
    }

    Html warnings() {
        return Html.join(summary.warnings().stream()
                .map(text -> Html.of("<p class=\"caution\" role=\"note\"><strong>Warning.</strong> %s</p>", text)));
    }

    /** Says so if the tree has only the best-sellers. */
    Html treeNote() {
        return summary.text("/skipped/" + RunSummary.WHOLE_TREE)
                .map(text -> Html.of("<p class=\"caution\" role=\"note\">%s</p>", text))
                .orElse(Html.EMPTY);
    }

    Html virtuals() {
        return Html.join(study.virtuals().stream()
                .map(virtual -> Html.of(
                        "<h2>%s</h2><div class=\"scroll\"><table><thead><tr><th>Closest products</th>%s<th class=\"number\">Rho as one</th></tr></thead><tbody>%s</tbody></table></div>",
                        virtual.id(),
                        Html.join(virtual.members().stream()
                                .map(member -> Html.of(
                                        "<th class=\"number\">%s alone</th>",
                                        result.product(member).title()))),
                        Html.join(result.listsOf(virtual.id()).closest().stream()
                                .limit(MATCHES_OF_VIRTUAL)
                                .map(other -> beforeAndAfter(virtual, other))))));
    }

    private Html beforeAndAfter(Study.Virtual virtual, Neighbour other) {
        Stream<Html> before = requireNonNull(virtual.rhos().get(other.id())).before().stream()
                .map(rho -> Html.of("<td class=\"number\">%s</td>", Double.isNaN(rho) ? "–" : decimal(rho)));
        return Html.of(
                "<tr><td>%s</td>%s<td class=\"number\"><b>%s</b></td></tr>",
                Html.link(result.product(other.id())), Html.join(before), decimal(other.rho()));
    }

    Html counts() {
        return Html.join(Stream.of(
                row("Receipt lines read", summary.count("/lines_read")),
                row("Returns, left out", summary.count("/lines_returned")),
                row("Lines left out while counting, by --exclude or as fees", summary.count("/lines_excluded")),
                row("Totals, blank rows and repeated headers", summary.count("/lines_skipped")),
                row("Rejected as unusable", summary.count("/lines_rejected") - study.linesInOversizeBaskets()),
                row(
                        "Rejected in baskets of over " + count(summary.count("/settings/max_basket_size"), "product"),
                        study.linesInOversizeBaskets()),
                row(summary.isOfTotals() ? "Sales totals counted" : "Baskets counted", summary.baskets()),
                row("Products seen", summary.count("/products_seen")),
                row("Products sold often enough to analyse", summary.count("/products_eligible")),
                row("Products here with a rho", summary.count("/products_with_rho")),
                row("Products with a demand model", summary.count("/demand_model/products")),
                row(
                        "Products here with the paper's elasticities",
                        study.regressions().size())));
    }

    private static Html row(String label, long number) {
        return Html.of("<tr><td>%s</td><td class=\"number\">%s</td></tr>", label, count(number));
    }

    Html omissions() {
        Set<String> notes = new LinkedHashSet<>();
        summary.json().path("skipped").forEach(reason -> notes.add(reason.asText()));
        Stream.of("clusters", "elasticities")
                .filter(step -> !summary.hasStep(step))
                .forEach(step -> notes.add("The step “" + step + "” was not asked for."));
        if (summary.time("/period_start").isPresent()) {
            notes.add("Rho and the recommendation lists cover only the last "
                    + summary.text("/settings/horizon").orElseThrow()
                    + ". The figures on lines and prices cover all the days that are kept.");
        }
        long unconverged =
                study.regressions().stream().filter(fit -> !fit.converged()).count();
        if (unconverged > 0) {
            notes.add(
                    "The paper's elasticities of " + count(unconverged, "product")
                            + " are unreliable, because their calculation did not converge. The file demand.csv marks these products.");
        }
        if (summary.count("/lines_rejected") > 0) {
            notes.add(
                    "The rejected/ folder of the run that read the receipts has each rejected line, with its place and reason.");
        }
        return Html.join((notes.isEmpty() ? Stream.of("Nothing was rejected or skipped.") : notes.stream())
                .map(note -> Html.of("<li>%s</li>", note)));
    }

    private static String inWords(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
        }
        return value.isNumber() ? value.decimalValue().stripTrailingZeros().toPlainString() : value.asText("");
    }

    Html settings() {
        return Html.of(
                "%s",
                summary.json()
                        .path("settings")
                        .propertyStream()
                        .filter(setting -> !inWords(setting.getValue()).isEmpty())
                        .map(setting -> setting.getKey().replace('_', '-') + " " + inWords(setting.getValue()))
                        .collect(Collectors.joining(" · ")));
    }
}
