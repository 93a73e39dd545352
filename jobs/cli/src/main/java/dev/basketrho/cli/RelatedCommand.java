package dev.basketrho.cli;

import dev.basketrho.batch.files.ResultFolder;
import dev.basketrho.core.feed.FeedKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "related",
        description = "Shows a product's closest products, and the shared companions that explain each.")
final class RelatedCommand implements Callable<Integer> {
    private static final int MOST_RECOMMENDED = 5;

    @Spec
    CommandSpec command;

    @Parameters(paramLabel = "PRODUCT", arity = "1..*", description = "Its id, its name, or some words of its name.")
    List<String> words;

    @Option(names = "--from", required = true, paramLabel = "DIR", description = "The --out of `run` or `analyze`.")
    Path from;

    @Option(names = "--limit", paramLabel = "N", description = "Show only the first N. Default: the whole list.")
    int limit = Integer.MAX_VALUE;

    @Override
    public Integer call() {
        Terminal terminal = new Terminal(command);
        Checks.inRange("--limit", limit, 1, Integer.MAX_VALUE);
        ResultFolder results = new ResultFolder(from);
        ProductSearch search = new ProductSearch(results.products(), from);
        ResultFolder.Listed product = search.find(String.join(" ", words));
        terminal.result(search.describe(product.id()) + (product.category().isEmpty() ? "" : ", " + product.category())
                + ", in " + Terminal.count(product.baskets()) + " baskets");
        terminal.result("");
        terminal.result("      rho  together  relation    closest products");
        int rank = 0;
        for (ResultFolder.Closest other :
                results.closestTo(product.id()).stream().limit(limit).toList()) {
            terminal.result(String.format(
                    Locale.ROOT,
                    "%2d %6.3f %9s  %-10s  %s",
                    ++rank,
                    other.rho(),
                    Terminal.count(other.basketsBoth()),
                    other.relation(),
                    search.describe(other.id())));
            if (!other.companions().isEmpty()) {
                terminal.result(" ".repeat(35) + "both go with " + String.join("; ", other.companions()));
            }
        }
        Map<String, List<String>> feed = results.recommendationsFor(product.id());
        for (FeedKind kind : FeedKind.ALL) {
            List<String> ids = feed.getOrDefault(kind.title(), List.of());
            terminal.result("");
            terminal.result(heading(kind) + (ids.isEmpty() ? ": none found" : ""));
            ids.stream()
                    .limit(Math.min(limit, MOST_RECOMMENDED))
                    .forEach(id -> terminal.result("   " + search.describe(id)));
        }
        return 0;
    }

    private static String heading(FeedKind kind) {
        return switch (kind) {
            case SIMILAR -> "Similar";
            case SUBSTITUTE -> "Substitutes, for when it is out of stock";
            case COMPLEMENT -> "Complements, to add to the basket";
        };
    }
}
