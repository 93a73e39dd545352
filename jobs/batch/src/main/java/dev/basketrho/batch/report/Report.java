package dev.basketrho.batch.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the page together from its template, style, scripts and data. */
@Internal
public final class Report {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
    private static final List<String> SCRIPTS = List.of(
            "page.js", "search.js", "map.js", "cluster-names.js", "tree.js", "density.js", "scatter.js", "chord.js");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Report() {}

    public static void write(Results results, Place folder) throws IOException {
        Sections sections = new Sections(results);
        StringBuilder scripts = new StringBuilder();
        for (String script : SCRIPTS) {
            scripts.append(resource(script));
        }
        Map<String, String> slots = Map.ofEntries(
                Map.entry("style", resource("report.css")),
                Map.entry("subtitle", sections.subtitle().markup()),
                Map.entry("advice", new Advisories(results).write().markup()),
                Map.entry("findings", new Headlines(results).write().markup()),
                Map.entry("timeline", new Timeline(results).write().markup()),
                Map.entry("virtuals", sections.virtuals().markup()),
                Map.entry("counts", sections.counts().markup()),
                Map.entry("omissions", sections.omissions().markup()),
                Map.entry("settings", sections.settings().markup()),
                Map.entry("data", new PageData(results).toJson()),
                Map.entry("d3", resource(D3)),
                Map.entry("scripts", scripts.toString()));
        // One pass, so that a product called {{data}} stays a name.
        String page = SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
        folder.resolve(ResultFile.REPORT.fileName()).writeText(page);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
