package dev.basketrho.export;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.batch.files.CsvFile;
import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.core.Internal;
import dev.basketrho.lookup.AnalysisTables;
import dev.basketrho.lookup.Directory;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Rules "if A, then B" for the pairs on the lists, with the measures that mlxtend defines. */
@Internal
public final class PairRules {
    private static final List<String> COLUMNS = List.of(
            "antecedents",
            "consequents",
            "antecedent support",
            "consequent support",
            "support",
            "confidence",
            "lift",
            "leverage",
            "conviction",
            "antecedent_name",
            "consequent_name");

    private record Rule(String antecedent, String consequent, long both) {}

    private PairRules() {}

    public static void write(AnalysisTables tables, Directory products, OutputStream out) throws IOException {
        SortedSet<Rule> rules = new TreeSet<>(Comparator.<Rule>comparingLong(rule -> -rule.both)
                .thenComparing(Rule::antecedent)
                .thenComparing(Rule::consequent));
        for (ResultFile table : List.of(ResultFile.RELATED, ResultFile.RECOMMENDATIONS)) {
            tables.forEachRow(table, cell -> {
                long both = cell.apply("baskets_both").isEmpty() ? 0 : Long.parseLong(cell.apply("baskets_both"));
                if (both > 0) {
                    rules.add(new Rule(cell.apply("product_id"), cell.apply("related_id"), both));
                    rules.add(new Rule(cell.apply("related_id"), cell.apply("product_id"), both));
                }
            });
        }
        JsonNode summary = tables.summary();
        // A virtual product's counts are sums over its members, and no numbers of baskets.
        rules.removeIf(rule -> Stream.of(rule.antecedent, rule.consequent)
                .anyMatch(id -> summary.at("/settings/virtual").has(id)
                        || products.basketsOf(id).isEmpty()));
        try (CsvFile file = new CsvFile(out, COLUMNS)) {
            rules.forEach(rule -> write(rule, summary.path("baskets").asDouble(), products, file.row()));
        }
    }

    private static void write(Rule rule, double baskets, Directory products, CsvFile.Line row) {
        long withAntecedent = products.basketsOf(rule.antecedent).orElseThrow();
        double antecedent = (double) withAntecedent / baskets;
        double consequent = (double) products.basketsOf(rule.consequent).orElseThrow() / baskets;
        double support = (double) rule.both / baskets;
        double confidence = (double) rule.both / (double) withAntecedent;
        row.id(rule.antecedent)
                .id(rule.consequent)
                .number(antecedent)
                .number(consequent)
                .number(support)
                .number(confidence)
                .number(confidence / consequent)
                .number(support - antecedent * consequent);
        (rule.both == withAntecedent ? row.text("inf") : row.number((1 - consequent) / (1 - confidence)))
                .text(products.labelsOf(rule.antecedent).name())
                .text(products.labelsOf(rule.consequent).name())
                .end();
    }
}
