package dev.basketrho.present.report;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.AlertEvidence;
import dev.basketrho.avro.CompanionShare;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.AlertText;
import dev.basketrho.result.Result;
import dev.basketrho.result.RunSummary;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One alert in the report: a headline, and a small table of before and after. Its products link to their cards. */
record AlertEntry(Alert alert, Result result, ZoneId zone) {
    private static final int MOST_EXAMPLES = 2;
    private static final Map<String, String> KINDS = Map.of(
            "formed", "Now bought together",
            "dissolved", "Drifted apart",
            "turned_complement", "From substitutes to complements",
            "turned_substitute", "From complements to substitutes",
            "companions_changed", "New companions",
            "threshold", "Your rule");

    Html write() {
        AlertEvidence evidence = alert.getEvidence();
        return Html.of(
                "<li><small>%s</small><h2>%s</h2>%s%s<details><summary>The alert in words</summary><p>%s</p></details></li>",
                facts(),
                headline(),
                evidence == null ? rhoTable() : companionTable(evidence),
                alert.getAlso().isEmpty()
                        ? Html.EMPTY
                        : Html.of(
                                "<p>The same holds for %s.</p>",
                                joined(alert.getAlso().stream().map(id -> link(id, "")))),
                alert.getMessage());
    }

    private String facts() {
        List<String> facts = new ArrayList<>();
        if (alert.getWindowEnd().isAfter(RunSummary.UNDATED)) {
            facts.add(NumberText.day(alert.getWindowEnd().minusMillis(1), zone));
        }
        facts.add(KINDS.getOrDefault(alert.getKind(), alert.getKind()));
        if (alert.getBasketsPerWeek() != null) {
            facts.add("affects about " + NumberText.count(Math.round(alert.getBasketsPerWeek()), "basket") + " a week");
        }
        return String.join(" · ", facts);
    }

    /** Links the names in the headline. An alert from an earlier release has no headline, and is headed by its product. */
    private Html headline() {
        Html product = link(alert.getProductId(), alert.getProductName());
        String text = alert.getHeadline();
        Map<String, Html> links = new HashMap<>();
        if (alert.getRelatedId() != null) {
            links.put(
                    titleOf(alert.getRelatedId(), alert.getRelatedName()),
                    link(alert.getRelatedId(), alert.getRelatedName()));
        }
        String own = titleOf(alert.getProductId(), alert.getProductName());
        links.put(own, product);
        // A name may be the beginning of the other, or a number within a word.
        Matcher name = Pattern.compile(links.keySet().stream()
                        .sorted(Comparator.comparingInt(title -> -title.length()))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("|", "(?<![\\p{L}\\d.])(?:", ")(?![\\p{L}\\d])")))
                .matcher(text);
        Html linked = Html.EMPTY;
        int end = 0;
        for (; name.find(); end = name.end()) {
            linked = Html.of(
                    "%s%s%s", linked, text.substring(end, name.start()), requireNonNull(links.get(name.group())));
        }
        if (end == 0) {
            return text.isEmpty() ? product : Html.of("%s, for example %s", text, product);
        }
        return Html.of("%s%s", linked, text.substring(end));
    }

    /** An alert from a rule, or from an earlier release, has only the rho of its pair. */
    private Html rhoTable() {
        if (alert.getRelatedId() == null || alert.getRhoAfter() == null) {
            return Html.EMPTY;
        }
        return table(
                "Its rho with",
                Stream.of(row(
                        link(alert.getRelatedId(), alert.getRelatedName()),
                        alert.getRhoBefore() == null ? "–" : NumberText.decimal(alert.getRhoBefore()),
                        NumberText.decimal(alert.getRhoAfter()))));
    }

    private Html companionTable(AlertEvidence evidence) {
        List<CompanionShare> shares = Stream.concat(evidence.getGained().stream(), evidence.getLost().stream())
                .toList();
        double most = shares.stream()
                .mapToDouble(share -> Math.max(share.getShareBefore(), share.getShareAfter()))
                .max()
                .orElse(0);
        Function<Double, Html> withBar = share -> Html.of(
                "%s<span class=\"bar\" style=\"--share: %s\"></span>",
                NumberText.percent(share), most > 0 ? NumberText.round(share / most) : 0);
        return Html.of(
                "%s<p class=\"aside\">%s</p>",
                table(
                        "Bought with",
                        shares.stream()
                                .map(share -> row(
                                        companion(share),
                                        withBar.apply(share.getShareBefore()),
                                        withBar.apply(share.getShareAfter())))),
                AlertText.comparison(alert, evidence));
    }

    private Html companion(CompanionShare share) {
        Html examples = joined(share.getExamples().stream()
                .limit(MOST_EXAMPLES)
                .map(example -> link(example.getProductId(), example.getName())));
        if (share.getExamples().isEmpty()) {
            return Html.of("%s", share.getName());
        }
        return AlertText.examples(share).isEmpty()
                ? examples
                : Html.of("%s<small>for example %s</small>", share.getName(), examples);
    }

    private static Html table(String heading, Stream<Html> rows) {
        return Html.of(
                "<table><thead><tr><th>%s</th><th class=\"number\">Before</th><th class=\"number\">Now</th></tr></thead><tbody>%s</tbody></table>",
                heading, Html.join(rows));
    }

    private static Html row(Html name, Object before, Object now) {
        return Html.of(
                "<tr><td>%s</td><td class=\"number\">%s</td><td class=\"number\">%s</td></tr>", name, before, now);
    }

    private static Html joined(Stream<Html> links) {
        return new Html(links.map(Html::markup).collect(Collectors.joining(" · ")));
    }

    /** An alert keeps the name that a product had when it was raised. */
    private String titleOf(String id, String name) {
        return AlertText.oneLine(name.isEmpty() ? result.product(id).title() : name);
    }

    private Html link(String id, String name) {
        return Html.link(result.product(id), titleOf(id, name));
    }
}
