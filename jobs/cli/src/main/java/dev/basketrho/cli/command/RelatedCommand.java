package dev.basketrho.cli.command;

import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.batch.files.ResultFolder;
import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.StoreOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "related",
        description = "Shows a product's closest products, and the shared companions that explain each.")
@Internal
public final class RelatedCommand extends Subcommand {
    private static final int MOST_RECOMMENDED = 5;
    private static final List<String> TABLES = Stream.of(
                    ResultFile.PRODUCTS,
                    ResultFile.RARE_PRODUCTS,
                    ResultFile.RELATED,
                    ResultFile.COMPANIONS,
                    ResultFile.RECOMMENDATIONS,
                    ResultFile.FALLBACKS)
            .map(ResultFile::fileName)
            .toList();

    @Parameters(paramLabel = "PRODUCT", arity = "1..*", description = "Its id, its name, or some words of its name.")
    List<String> words;

    @Option(names = "--from", required = true, paramLabel = "DIR", description = "The --out of `run` or `analyze`.")
    Place from;

    @Option(names = "--limit", paramLabel = "N", description = "Show only the first N. Default: the whole list.")
    int limit = Integer.MAX_VALUE;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() throws IOException {
        Checks.inRange("--limit", limit, 1, Integer.MAX_VALUE);
        store.connect();
        try (LocalCopies copies = new LocalCopies()) {
            try {
                show(new ResultFolder(copies.ofFolder(from, TABLES)), terminal());
            } catch (BadInputException e) {
                throw new BadInputException(copies.reword(String.valueOf(e.getMessage())), e);
            }
        }
        return 0;
    }

    private void show(ResultFolder results, Terminal terminal) {
        ProductSearch search = new ProductSearch(results.products(), results.rareProducts(), results.folder());
        ResultFolder.Listed product = search.find(String.join(" ", words));
        terminal.result(search.describe(product.id()) + (product.category().isEmpty() ? "" : ", " + product.category())
                + ", in " + Terminal.count(product.baskets()) + (product.baskets() == 1 ? " basket" : " baskets"));
        terminal.result("");
        if (search.isRare(product)) {
            terminal.result("That is too few for a rho. These lists are from its name and shelf alone.");
        } else {
            printClosest(results, product, search, terminal);
        }
        List<ResultFolder.Offered> offers = results.offersFor(product.id(), search.isRare(product));
        for (FeedKind kind : FeedKind.ALL) {
            List<ResultFolder.Offered> list = offers.stream()
                    .filter(offer -> offer.kind().equals(kind.title()))
                    .limit(Math.min(limit, MOST_RECOMMENDED))
                    .toList();
            terminal.result("");
            terminal.result(heading(kind) + (list.isEmpty() ? ": none found" : ""));
            list.forEach(offer -> terminal.result("   " + search.describe(offer.id())
                    + offer.basis()
                            .map(basis -> "  [" + basis.inWords(kind) + "]")
                            .orElse("")));
        }
    }

    private void printClosest(
            ResultFolder results, ResultFolder.Listed product, ProductSearch search, Terminal terminal) {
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
    }

    private static String heading(FeedKind kind) {
        return switch (kind) {
            case SIMILAR -> "Similar";
            case SUBSTITUTE -> "Substitutes, for when it is out of stock";
            case COMPLEMENT -> "Complements, to add to the basket";
        };
    }
}
