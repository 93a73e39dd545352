package dev.basketrho.batch.report;

import static dev.basketrho.batch.report.Figures.count;
import static dev.basketrho.batch.report.Figures.decimal;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.Summary;
import dev.basketrho.batch.products.VirtualProduct;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of the page that are plain text and tables, and so need no script. */
record Sections(Results results) {
    private static final int MATCHES_OF_VIRTUAL = 8;

    Html subtitle() {
        SavepointInfo savepoint = results.savepoint();
        ZoneId zone = savepoint.settings().timezone();
        long latest = savepoint.input().latestSale();
        String until = savepoint
                .period()
                .map(period -> " of " + Figures.day(period.start(), zone) + " to "
                        + Figures.day(period.end().minusMillis(1), zone))
                .orElse(
                        latest == 0 || latest == Long.MIN_VALUE
                                ? ""
                                : " up to " + Figures.day(Instant.ofEpochMilli(latest), zone));
        String category = results.scope().category();
        return Html.of(
                "%s%s, from %s%s",
                category == null ? "" : category + ": ",
                count(
                        category == null
                                ? results.scope().eligible().size()
                                : results.scope().realInScope().size(),
                        "product"),
                count(savepoint.baskets(), "basket"),
                until);
    }

    Html virtuals() {
        return Html.join(results.scope().virtuals().stream()
                .map(virtual -> Html.of(
                        "<h3>%s</h3><div class=\"scroll\"><table><thead><tr><th>Closest products</th>%s<th class=\"number\">Rho as one</th></tr></thead><tbody>%s</tbody></table></div>",
                        virtual.id(),
                        Html.join(virtual.members().stream()
                                .map(member -> Html.of("<th class=\"number\">%s alone</th>", member.title()))),
                        Html.join(results.pairs().closestTo(virtual.id()).stream()
                                .limit(MATCHES_OF_VIRTUAL)
                                .map(entry -> beforeAndAfter(virtual, entry.neighbour()))))));
    }

    private Html beforeAndAfter(VirtualProduct virtual, Neighbour other) {
        Stream<Html> before = virtual.members().stream()
                .map(member -> results.pairs().rhoBefore(member.id(), other.id()))
                .map(rho -> Html.of("<td class=\"number\">%s</td>", Double.isNaN(rho) ? "–" : decimal(rho)));
        return Html.of(
                "<tr><td>%s</td>%s<td class=\"number\"><b>%s</b></td></tr>",
                results.scope().product(other.id()).title(), Html.join(before), decimal(other.rho()));
    }

    Html counts() {
        SavepointInfo savepoint = results.savepoint();
        return Html.join(Stream.of(
                row("Receipt lines read", savepoint.total(Total.LINES_READ)),
                row("Returns, left out", savepoint.total(Total.LINES_RETURNED)),
                row("Excluded as not products", savepoint.total(Total.LINES_EXCLUDED)),
                row("Totals, blank rows and repeated headers", savepoint.total(Total.LINES_SKIPPED)),
                row("Rejected as unusable", savepoint.total(Total.LINES_UNUSABLE)),
                row(
                        "Rejected in baskets of over "
                                + count(savepoint.settings().maxBasketSize(), "product"),
                        savepoint.total(Total.LINES_IN_OVERSIZE_BASKETS)),
                row("Baskets counted", savepoint.baskets()),
                row("Products seen", results.scope().seen()),
                row(
                        "Products sold often enough to analyse",
                        results.scope().eligible().size()),
                row("Products here with a rho", results.products().size()),
                row("Products here with elasticities", results.demand().fits().size())));
    }

    private static Html row(String label, long number) {
        return Html.of("<tr><td>%s</td><td class=\"number\">%s</td></tr>", label, count(number));
    }

    Html omissions() {
        List<String> notes =
                new ArrayList<>(new LinkedHashSet<>(results.skipped().values()));
        Stream.of(Step.CLUSTERS, Step.ELASTICITIES)
                .filter(step -> !results.settings().has(step))
                .forEach(step -> notes.add("The step “" + step.title() + "” was not asked for."));
        if (results.savepoint().period().isPresent()) {
            notes.add("Rho and the lists cover only the last "
                    + results.savepoint().settings().horizonText()
                    + ". The figures on lines and prices cover all the days that are kept.");
        }
        long unconverged =
                results.demand().fits().stream().filter(fit -> !fit.converged()).count();
        if (unconverged > 0) {
            notes.add("The fit did not converge for " + count(unconverged, "product") + ", which demand.csv marks.");
        }
        if (results.savepoint().linesRejected() > 0) {
            notes.add(
                    "The rejected/ folder of the run that read the receipts has each rejected line, with its place and reason.");
        }
        return Html.join((notes.isEmpty() ? Stream.of("Nothing was rejected or skipped.") : notes.stream())
                .map(note -> Html.of("<li>%s</li>", note)));
    }

    private static String inWords(Object value) {
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : value.toString();
    }

    Html settings() {
        return Html.of(
                "%s",
                Summary.describe(results.savepoint().settings(), results.settings()).entrySet().stream()
                        .filter(setting ->
                                setting.getValue() != null && !List.of().equals(setting.getValue()))
                        .map(setting -> setting.getKey().replace('_', '-') + " " + inWords(setting.getValue()))
                        .collect(Collectors.joining(" · ")));
    }
}
