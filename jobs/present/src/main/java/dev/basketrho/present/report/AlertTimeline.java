package dev.basketrho.present.report;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;
import static dev.basketrho.result.ResultProduct.Status.WITHOUT_RHO;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.AlertEvidence;
import dev.basketrho.result.AlertText;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report's list of alerts, ordered by the number of baskets that they touch. */
record AlertTimeline(Result result, RunSummary summary, Study study) {
    private static final int SHOWN_AT_FIRST = 12;
    private static final Map<String, String> KINDS = Map.of(
            "formed", "Now bought together",
            "dissolved", "Drifted apart",
            "turned_complement", "From substitutes to complements",
            "turned_substitute", "From complements to substitutes",
            "companions_changed", "New companions",
            "threshold", "Your rule");

    /** Those that touch a product in scope. The user's own rules come first, and among equals the newest. */
    List<Alert> alerts() {
        Set<String> inScope = result.products(ANALYSED, WITHOUT_RHO).stream()
                .filter(study::covers)
                .map(ResultProduct::id)
                .collect(Collectors.toSet());
        return result.alerts().stream()
                .filter(alert -> study.category() == null
                        || inScope.contains(alert.getProductId())
                        || inScope.contains(alert.getRelatedId())
                        || alert.getAlso().stream().anyMatch(inScope::contains))
                .sorted(Comparator.comparing((Alert alert) -> alert.getKind().equals("threshold"))
                        .thenComparing(alert -> Objects.requireNonNullElse(alert.getBasketsPerWeek(), 0.0))
                        .thenComparing(Alert::getWindowEnd)
                        .reversed())
                .toList();
    }

    Html write(List<Alert> alerts) {
        if (alerts.isEmpty() && summary.isOfTotals()) {
            return Html.of(
                    "<p class=\"aside\">Totals do not show what was bought together, so no such change can be seen.</p>");
        }
        String reach = summary.text("/alert_coverage/text").orElse("");
        String oneWindow = summary.text("/settings/window").equals(Optional.of("all"))
                ? " This run checked for changes only once, at the end of the receipts. Run with --window 7d to check every week."
                : "";

        Html list = Html.folded(
                "<ol class=\"timeline\">%s</ol>",
                alerts.stream().map(this::entry).toList(),
                SHOWN_AT_FIRST,
                more -> NumberText.count(more, "smaller alert"));
        return Html.of(
                "%s<p class=\"aside\">%s</p>",
                alerts.isEmpty() ? Html.EMPTY : list,
                ((alerts.isEmpty() ? "No alert was raised. " : "") + reach + oneWindow).strip());
    }

    private Html entry(Alert alert) {
        ResultProduct product = result.product(alert.getProductId());
        return Html.of(
                "<li><time>%s</time><div><b>%s</b> <small>%s</small>%s</div></li>",
                NumberText.day(alert.getWindowEnd().minusMillis(1), summary.timezone()),
                Html.linkIfItHasCard(product),
                KINDS.getOrDefault(alert.getKind(), alert.getKind())
                        + (alert.getBasketsPerWeek() == null
                                ? ""
                                : ", affects about " + NumberText.count(Math.round(alert.getBasketsPerWeek()), "basket")
                                        + " a week"),
                evidenceOf(alert));
    }

    /** An alert from a rule, or from an earlier release, has only its message. */
    private static Html evidenceOf(Alert alert) {
        Html message = Html.of("<p>%s</p>", alert.getMessage());
        AlertEvidence evidence = alert.getEvidence();
        if (evidence == null) {
            return message;
        }
        Stream<Html> rows = Stream.concat(evidence.getGained().stream(), evidence.getLost().stream())
                .map(share -> Html.of(
                        "<tr><td>%s <small>%s</small></td><td>%s</td><td>%s</td></tr>",
                        share.getName(),
                        AlertText.examples(share).orElse(""),
                        NumberText.percent(share.getShareBefore()),
                        NumberText.percent(share.getShareAfter())));
        return Html.of(
                "<p>%s.</p><table><tr><th>Bought with</th><th>Before</th><th>Now</th></tr>%s</table><p class=\"aside\">%s</p>"
                        + "<details><summary>The alert in words</summary>%s</details>",
                alert.getHeadline(), Html.join(rows), AlertText.comparison(alert, evidence), message);
    }
}
