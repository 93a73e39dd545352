package dev.basketrho.cli;

import dev.basketrho.batch.files.ResultFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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
        terminal.result("      rho  together  closest products");
        int rank = 0;
        for (ResultFolder.Closest other :
                results.closestTo(product.id()).stream().limit(limit).toList()) {
            terminal.result(String.format(
                    Locale.ROOT,
                    "%2d %6.3f %9s  %s",
                    ++rank,
                    other.rho(),
                    Terminal.count(other.basketsBoth()),
                    search.describe(other.id())));
            if (!other.companions().isEmpty()) {
                terminal.result(" ".repeat(23) + "both go with " + String.join("; ", other.companions()));
            }
        }
        return 0;
    }
}
