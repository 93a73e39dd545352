package dev.basketrho.present.export;

import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.CsvTable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;

/** Rules "if A, then B" for the pairs on the lists, with the measures that mlxtend defines. B is always offered. */
@Internal
public final class PairRules {
    private static final String HEADER = "antecedents,consequents,antecedent support,consequent support,support,"
            + "confidence,lift,leverage,conviction,antecedent_name,consequent_name";

    private record Rule(String antecedent, String consequent, long both) {}

    private PairRules() {}

    /** The result must be an analysis', since only that has the counts. */
    public static void write(Result result, OutputStream out) throws IOException {
        SortedSet<Rule> rules = new TreeSet<>(Comparator.<Rule>comparingLong(rule -> -rule.both)
                .thenComparing(Rule::antecedent)
                .thenComparing(Rule::consequent));
        for (ResultProduct product : result.products(ANALYSED)) {
            ResultLists lists = result.listsOf(product.id());
            ObjLongConsumer<String> addPair = (other, both) ->
                    rules.addAll(List.of(new Rule(product.id(), other, both), new Rule(other, product.id(), both)));
            lists.closest().forEach(other -> addPair.accept(other.id(), other.basketsBoth()));
            FeedKind.ALL.stream()
                    .flatMap(kind -> lists.recommendations().get(kind).stream())
                    .forEach(entry -> addPair.accept(entry.id(), entry.sharedBaskets()));
        }
        RunSummary summary = result.summary().orElseThrow();
        // A virtual product's counts are sums over its members, and not numbers of baskets.
        Set<String> virtual = summary.virtualProducts();
        rules.removeIf(rule -> rule.both <= 0
                || !result.availabilityOf(rule.consequent).isOffered()
                || virtual.contains(rule.antecedent)
                || virtual.contains(rule.consequent));
        try (CsvTable table = new CsvTable(out, List.of(HEADER.split(",", -1)))) {
            rules.forEach(rule -> write(
                    result.product(rule.antecedent),
                    result.product(rule.consequent),
                    rule.both,
                    (double) summary.baskets(),
                    table));
        }
    }

    private static void write(ResultProduct first, ResultProduct second, long both, double baskets, CsvTable table) {
        double antecedent = (double) first.baskets() / baskets;
        double consequent = (double) second.baskets() / baskets;
        double support = (double) both / baskets;
        double confidence = (double) both / (double) first.baskets();
        Object conviction = both == first.baskets() ? "inf" : (1 - consequent) / (1 - confidence);
        table.row(
                CsvTable.id(first.id()),
                CsvTable.id(second.id()),
                antecedent,
                consequent,
                support,
                confidence,
                confidence / consequent,
                support - antecedent * consequent,
                conviction,
                first.name(),
                second.name());
    }
}
