package dev.basketrho.present.report;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;
import static dev.basketrho.result.ResultProduct.Status.WITHOUT_RHO;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.avro.Alert;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The report's list of alerts, ordered by the number of baskets that they touch. */
record AlertTimeline(Result result, RunSummary summary, Study study) {
    private static final int SHOWN_AT_FIRST = 12;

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

    /** Returns the first screen's link to the alerts, if there are any. */
    static Html link(List<Alert> alerts) {
        return alerts.isEmpty()
                ? Html.EMPTY
                : Html.of(
                        "<a href=\"#changes\">See what has changed (%s)</a>", NumberText.count(alerts.size(), "alert"));
    }

    Html write(List<Alert> alerts) {
        Html list = Html.folded(
                "<ol class=\"timeline\">%s</ol>",
                alerts.stream()
                        .map(alert -> new AlertEntry(alert, result, summary.timezone()).write())
                        .toList(),
                SHOWN_AT_FIRST,
                more -> NumberText.count(more, "smaller alert"));
        Html checks = whyNothingWasChecked()
                .map(reason -> Html.of("<p class=\"lead\">%s</p>", reason))
                .orElseGet(() -> Html.of(
                        "%s<p class=\"aside\">%s</p>",
                        alerts.isEmpty() ? Html.of("<p class=\"lead\">No alert was raised.</p>") : Html.EMPTY,
                        coverage()));
        // The user's own rules need no dates, and alerts may remain from earlier runs.
        return alerts.isEmpty()
                ? checks
                : Html.of("%s%s", list, whyNothingWasChecked().isPresent() ? Html.EMPTY : checks);
    }

    private Optional<String> whyNothingWasChecked() {
        JsonNode coverage = summary.json().path("alert_coverage");
        if (summary.isOfTotals()) {
            return Optional.of(
                    "Nothing could be checked. Totals do not show what was bought together, so no such change can be seen.");
        } else if (summary.time("/as_of").equals(Optional.of(RunSummary.UNDATED))) {
            return Optional.of(
                    "Nothing could be checked, because the receipts have no dates, so recent sales cannot be compared with earlier ones.");
        } else if (!coverage.isObject()) {
            return Optional.of(
                    "Nothing was checked, because the run that counted these receipts did not look for changes.");
        } else if (!coverage.path("has_begun").asBoolean()) {
            return Optional.of(
                    "Nothing could be checked. " + coverage.path("text").asText());
        }
        return coverage.path("products_watched").asLong() == 0
                ? Optional.of("Nothing could be checked, because no product sold often enough to show a change.")
                : Optional.empty();
    }

    private String coverage() {
        return summary.text("/alert_coverage/text").orElse("")
                + (summary.text("/settings/window").equals(Optional.of("all"))
                        ? " This run checked for changes only once, at the end of the receipts, so it misses earlier ones. Whoever makes this report can have every week checked."
                        : "");
    }
}
