package dev.basketrho.present.report;

import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.decide.finding.ShopFindings;
import static dev.basketrho.result.ResultProduct.Status.ANALYSED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultWarning;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the report from a result, by putting together the page's template, style, scripts, words and data. */
@Internal
public final class ReportPage {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
    private static final List<String> SCRIPTS = List.of(
            "page.js",
            "prices.js",
            "search.js",
            "map.js",
            "cluster-names.js",
            "tree.js",
            "density.js",
            "scatter.js",
            "chord.js");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private ReportPage() {}

    /**
     * Writes the page. The result needs all its sections.
     *
     * @return the title of each kind of finding with the number of its cases, in the page's order
     */
    public static Map<String, Integer> write(Result result, OutputStream out) throws IOException {
        Optional<StandardDiscount> discount = StandardDiscount.in(result);
        return write(result, discount, Findings.in(result), out);
    }

    /** Writes the page into a result's folder, with a table for each kind of finding, even one that has no cases. */
    public static Map<String, Integer> writeWithTables(Result result, StoragePath folder) throws IOException {
        Optional<StandardDiscount> discount = StandardDiscount.in(result);
        ShopFindings found = ShopFindings.of(ShopReview.of(result));
        List<Finding> findings = Findings.in(found);
        PriorityTable.write(Priorities.of(found), found.shop().scale(), AnalysisFile.PRIORITIES.in(folder).write());
        for (Finding finding : findings) {
            finding.writeTable(finding.file().in(folder).write());
        }
        try (OutputStream out = AnalysisFile.REPORT.in(folder).write()) {
            return write(result, discount, findings, out);
        }
    }

    private static Map<String, Integer> write(
            Result result, Optional<StandardDiscount> discount, List<Finding> all, OutputStream out)
            throws IOException {
        RunSummary summary = result.summary().orElseThrow();
        Study study = result.study().orElseThrow();
        AlertTimeline timeline = new AlertTimeline(result, summary, study);
        List<Alert> alerts = timeline.alerts();
        Sections sections = new Sections(result, summary, study);
        List<Finding> findings =
                all.stream().filter(finding -> !finding.cases().isEmpty()).toList();

        StringBuilder scripts = new StringBuilder();
        for (String script : SCRIPTS) {
            scripts.append(resource(script));
        }
        Map<String, String> slots = Map.ofEntries(
                Map.entry("style", resource("report.css")),
                Map.entry("subtitle", sections.subtitle().markup()),
                Map.entry("warnings", sections.warnings().markup()),
                Map.entry("findings", findings(findings, result, summary).markup()),
                Map.entry(
                        "headlines",
                        new Headlines(result, summary, study, discount)
                                .write(alerts)
                                .markup()),
                Map.entry("timeline", timeline.write(alerts).markup()),
                Map.entry("virtuals", sections.virtuals().markup()),
                Map.entry("counts", sections.counts().markup()),
                Map.entry("omissions", sections.omissions().markup()),
                Map.entry("settings", sections.settings().markup()),
                Map.entry("data", new PageData(result, summary, study, discount).toJson()),
                Map.entry("d3", resource(D3)),
                Map.entry("scripts", scripts.toString()));
        // One pass, so that a product called {{data}} stays a name.
        String page = SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
        out.write(page.getBytes(UTF_8));

        Map<String, Integer> counts = new LinkedHashMap<>();
        findings.forEach(finding -> counts.put(finding.title(), finding.cases().size()));
        return counts;
    }

    /** Returns the part that opens the report. */
    private static Html findings(List<Finding> findings, Result result, RunSummary summary) throws IOException {
        List<Html> found = new ArrayList<>();
        for (Finding finding : findings) {
            found.add(finding.write());
        }
        List<ResultProduct> analysed = result.products(ANALYSED);
        boolean hasShelves =
                analysed.stream().anyMatch(product -> !product.shelf().key().isEmpty());
        if (found.isEmpty()) {
            found.add(Html.of("<p>These receipts support no finding about particular products.</p>"));
        }
        if (!hasShelves && !analysed.isEmpty() && !summary.warnsOf(ResultWarning.CATALOG)) {
            found.add(
                    Html.of(
                            "<p class=\"aside\">The products have no categories. A category column in the catalog would make the substitutes more reliable, and add findings on how products are categorised.</p>"));
        }
        return Html.join(found.stream());
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
