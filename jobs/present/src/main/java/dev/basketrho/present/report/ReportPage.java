package dev.basketrho.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.Internal;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Findings;
import dev.basketrho.present.finding.FindingsOverview;
import dev.basketrho.result.Result;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the report from a result, by putting together the page's template, style, scripts, words and data. */
@Internal
public final class ReportPage {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
    /** In the order in which they run. They share one scope. */
    private static final List<String> SCRIPTS = Stream.of(
                    "data",
                    "text",
                    "elements",
                    "long-lists",
                    "downloads",
                    "router",
                    "menu",
                    "search",
                    "search-box",
                    "products",
                    "prices",
                    "card",
                    "findings",
                    "shelves",
                    "shelf-choices",
                    "shelf-decisions",
                    "shelf",
                    "product-sets",
                    "charts",
                    "map",
                    "assortment",
                    "tree",
                    "density",
                    "scatter",
                    "chord")
            .map(name -> name + ".js")
            .toList();

    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private ReportPage() {}

    /** Writes the page. The result needs all its sections. */
    public static void write(Result result, OutputStream out) throws IOException {
        write(Findings.of(ShopReview.of(result)), out);
    }

    /** Writes the page into a result's folder, with a table for each kind of finding, even one that has no cases. */
    public static FindingsOverview writeWithTables(ShopReview review, StoragePath folder) throws IOException {
        Findings all = Findings.of(review);
        all.writeTables(folder);
        try (OutputStream out = AnalysisFile.REPORT.in(folder).write()) {
            write(all, out);
        }
        return all.overview();
    }

    private static void write(Findings all, OutputStream out) throws IOException {
        ShopReview review = all.review();
        Result result = review.result();
        RunSummary summary = result.summary().orElseThrow();
        Study study = result.study().orElseThrow();
        AlertTimeline timeline = new AlertTimeline(result, summary, study);
        List<Alert> alerts = timeline.alerts();
        Headlines headlines = new Headlines(result, summary, study, review.discount());
        Sections sections = new Sections(result, summary, study);

        StringBuilder scripts = new StringBuilder();
        for (String script : SCRIPTS) {
            scripts.append(resource(script));
        }
        Map<String, String> slots = Map.ofEntries(
                Map.entry("style", resource("report.css")),
                Map.entry("subtitle", sections.subtitle().markup()),
                Map.entry("warnings", sections.warnings().markup()),
                Map.entry("priorities", FirstScreen.of(all).markup()),
                Map.entry("alertCount", AlertTimeline.link(alerts).markup()),
                Map.entry("findings", FindingBoxes.write(all).markup()),
                Map.entry("priceHeadline", headlines.prices().markup()),
                Map.entry("headlines", headlines.paper().markup()),
                Map.entry("timeline", timeline.write(alerts).markup()),
                Map.entry("treeNote", sections.treeNote().markup()),
                Map.entry("virtuals", sections.virtuals().markup()),
                Map.entry("counts", sections.counts().markup()),
                Map.entry("omissions", sections.omissions().markup()),
                Map.entry("settings", sections.settings().markup()),
                Map.entry("data", PageData.write(all).markup()),
                Map.entry("d3", resource(D3)),
                Map.entry("scripts", scripts.toString()));
        // One pass, so that a product called {{data}} stays a name.
        String page = SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
        out.write(page.getBytes(UTF_8));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
