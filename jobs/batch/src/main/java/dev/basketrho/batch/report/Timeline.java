package dev.basketrho.batch.report;

import dev.basketrho.avro.Alert;
import dev.basketrho.batch.Results;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.change.history.AlertCoverage;
import dev.basketrho.stream.state.AlertStatus;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The stream's alerts, by the baskets that they touch. */
record Timeline(Results results) {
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
        Set<String> inScope =
                results.scope().realInScope().stream().map(ProductFacts::id).collect(Collectors.toSet());
        return results.savepoint().alerts().stream()
                .filter(alert -> results.scope().category() == null
                        || inScope.contains(alert.getProductId())
                        || inScope.contains(alert.getRelatedId())
                        || alert.getAlso().stream().anyMatch(inScope::contains))
                .sorted(Comparator.comparing((Alert alert) -> alert.getKind().equals("threshold"))
                        .thenComparing(alert -> Objects.requireNonNullElse(alert.getBasketsPerWeek(), 0.0))
                        .thenComparing(Alert::getWindowEnd)
                        .reversed())
                .toList();
    }

    Html write() throws IOException {
        String reach = AlertStatus.in(results.savepoint())
                .coverage()
                .map(AlertCoverage::describe)
                .orElse("");
        String oneWindow = results.savepoint().settings().window() == null
                ? " With one window over all the receipts there is one check, at their end; --window 7d checks every week."
                : "";
        List<Alert> alerts = alerts();
        return Html.of(
                "%s<p class=\"aside\">%s</p>",
                ranked(alerts), ((alerts.isEmpty() ? "No alert was raised. " : "") + reach + oneWindow).strip());
    }

    private Html ranked(List<Alert> alerts) {
        if (alerts.isEmpty()) {
            return Html.EMPTY;
        }
        int first = Math.min(SHOWN_AT_FIRST, alerts.size());
        Html older = first == alerts.size()
                ? Html.EMPTY
                : Html.of(
                        "<details><summary>%s</summary>%s</details>",
                        Figures.count(alerts.size() - first, "smaller alert"),
                        list(alerts.subList(first, alerts.size())));
        return Html.of("%s%s", list(alerts.subList(0, first)), older);
    }

    private Html list(List<Alert> alerts) {
        return Html.of(
                "<ol class=\"timeline\">%s</ol>", Html.join(alerts.stream().map(this::entry)));
    }

    private Html entry(Alert alert) {
        String id = alert.getProductId();
        Html title = results.scope()
                .find(id)
                .map(product -> Html.of("<a href=\"#products\" data-product=\"%s\">%s</a>", id, product.title()))
                .orElse(Html.of("%s", id));
        return Html.of(
                "<li><time>%s</time><div><b>%s</b> <small>%s</small><p>%s</p></div></li>",
                Figures.day(
                        alert.getWindowEnd().minusMillis(1),
                        results.savepoint().settings().timezone()),
                title,
                KINDS.getOrDefault(alert.getKind(), alert.getKind())
                        + (alert.getBasketsPerWeek() == null
                                ? ""
                                : ", " + Figures.count(Math.round(alert.getBasketsPerWeek()), "basket") + " a week"),
                alert.getMessage());
    }
}
