package dev.basketrho.cli.command;

import static java.util.Objects.requireNonNull;

import dev.basketrho.cli.option.AnalysedFolder;
import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.StoreOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.ProductSearch;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultProduct.Status;
import dev.basketrho.result.RetainedShare;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.run.console.Terminal;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "related",
        description = "Shows one product's substitutes and complements, and its closest products by rho.")
@Internal
public final class RelatedCommand extends Subcommand {
    private static final int MOST_RECOMMENDED = 5;

    @Parameters(
            paramLabel = "PRODUCT",
            arity = "1..*",
            description = "The product's id, its name, or some words of its name.")
    List<String> words;

    @Mixin
    AnalysedFolder analysed;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "Show only the first N entries of each list. Default: all the closest products, and "
                    + MOST_RECOMMENDED + " entries of each other list.")
    int limit = Integer.MAX_VALUE;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() throws IOException {
        Checks.inRange("--limit", limit, 1, Integer.MAX_VALUE);
        store.connect();
        AtomicReference<String> chosen = new AtomicReference<>("");
        Result result = new ResultReader(analysed.from)
                .onlyListsOf(products -> chosen.updateAndGet(
                        earlier -> find(products, String.join(" ", words)).id()))
                // This section adds the products without a rho, so that a query for one of them gets its own message.
                .read(ResultReader.Section.COMPANIONS, ResultReader.Section.RANGE);
        String asked = requireNonNull(chosen.get());
        ResultProduct product = result.product(result.currentId(asked));
        Transfers transfers = result.range().transfersOf(product.id());
        Optional<ProductDemand> demand = product.status() == Status.WITHOUT_RHO
                ? new ResultReader(analysed.from)
                        .readDemand()
                        .demand()
                        .map(model -> model.products().get(product.id()))
                : Optional.empty();
        boolean isOfTotals = result.summary().filter(RunSummary::isOfTotals).isPresent();
        if (product.status() == Status.WITHOUT_RHO
                && transfers.destinations().isEmpty()
                && demand.isEmpty()
                && !isOfTotals) {
            throw new BadInputException(
                    analysed.from + ": " + product.titleWithId()
                            + " has no rho and no lists here. It is outside --category,"
                            + " is part of a --virtual product, or shares no basket with others. Analyse without those options, or with more receipts.");
        }
        Terminal terminal = terminal();
        if (!asked.equals(product.id())) {
            terminal.result(result.product(asked).titleWithId() + " has been replaced by the following product.");
        }
        terminal.result(product.titleWithId() + (product.category().isEmpty() ? "" : ", " + product.category())
                + ", in " + Terminal.count(product.baskets()) + (product.baskets() == 1 ? " basket" : " baskets"));
        Availability availability = result.availabilityOf(product.id());
        if (!availability.isOffered()) {
            terminal.result("It is on no other product's recommendation lists (" + availability.inWords() + ").");
        }
        terminal.result("");
        if (product.status() == Status.RARE) {
            terminal.result(
                    "That is too few baskets to compare it with other products. These lists come from its name and category alone.");
        } else if (product.status() == Status.WITHOUT_RHO) {
            terminal.result(
                    isOfTotals
                            ? "It has no rho and no lists, because the input holds totals, which do not show what was bought together."
                            : "It has no rho, because it shares too few baskets with other products.");
        } else {
            printClosest(result, product, terminal);
        }
        if (demand.isPresent()) {
            printPriceEffects(result, demand.get(), terminal);
        } else {
            printLists(result, product, terminal);
        }
        printTransfers(result, transfers, terminal);
        return 0;
    }

    private int mostRecommended() {
        return limit == Integer.MAX_VALUE ? MOST_RECOMMENDED : limit;
    }

    private void printLists(Result result, ResultProduct product, Terminal terminal) {
        for (FeedKind kind : FeedKind.ALL) {
            List<Recommendation> list = result.recommendationsOf(product.id()).get(kind);
            terminal.result("");
            terminal.result(heading(kind) + (list.isEmpty() ? ": none found" : ""));
            list.stream()
                    .limit(mostRecommended())
                    .forEach(entry ->
                            terminal.result("   " + result.product(entry.id()).titleWithId() + "  ["
                                    + entry.basis().inWords(kind) + "]"));
        }
    }

    /** Sales without baskets, such as weekly totals, relate products only through their prices. */
    private void printPriceEffects(Result result, ProductDemand demand, Terminal terminal) {
        terminal.result("");
        if (!demand.verdict().canTell()) {
            terminal.result(
                    "The data cannot tell which prices affect its sales, because " + demand.verdict().reason + ".");
            return;
        }
        List<Map.Entry<String, Effect>> rivals = demand.rivals().entrySet().stream()
                .filter(rival -> rival.getValue().excludesZero())
                .sorted(Comparator.comparingDouble(rival -> -rival.getValue().elasticity()))
                .limit(mostRecommended())
                .toList();
        terminal.result(
                "Rivals whose discounts take its sales, by cross-price elasticity (`basketrho promote` says more)"
                        + (rivals.isEmpty() ? ": none found" : ""));
        rivals.forEach(rival -> terminal.result(String.format(
                Locale.ROOT,
                "%+7.2f  %s",
                rival.getValue().elasticity(),
                result.product(rival.getKey()).titleWithId())));
    }

    private void printTransfers(Result result, Transfers transfers, Terminal terminal) {
        if (transfers.destinations().isEmpty()) {
            return;
        }
        RetainedShare retained = result.summary().orElseThrow().retained();
        terminal.result("");
        terminal.result("Where its units would go without it, with --retained " + retained.inPercent()
                + " (`basketrho delist` says more)");
        retained.ofUnits(transfers).stream()
                .limit(mostRecommended())
                .forEach(to -> terminal.result(String.format(
                        Locale.ROOT,
                        "%7s  %s%s",
                        NumberText.percent(to.share()),
                        result.product(to.id()).titleWithId(),
                        result.availabilityOf(to.id()).isOffered() ? "" : "  [no longer sold]")));
    }

    /** Returns the one product that fits best, and prefers those with lists. */
    private ResultProduct find(Collection<ResultProduct> products, String query) {
        List<ProductSearch.Match> all = ProductChoice.matches(
                products, query, analysed.from, "products.csv, other_products.csv and rare_products.csv list them.");
        List<ProductSearch.Match> withLists = all.stream()
                .filter(match -> match.product().status() == Status.ANALYSED
                        || match.product().status() == Status.RARE
                        || match.product().status() == Status.UNKNOWN)
                .toList();
        boolean meansOneWithout = withLists.isEmpty() || all.get(0).fit() == ProductSearch.Fit.EXACT_ID;
        return ProductChoice.best(meansOneWithout ? all : withLists, query);
    }

    private void printClosest(Result result, ResultProduct product, Terminal terminal) {
        terminal.result("Bought with the same other products (the higher the rho, the closer the match, up to 1)");
        terminal.result("      rho  together  relation    closest products");
        int rank = 0;
        for (Neighbour other :
                result.listsOf(product.id()).closest().stream().limit(limit).toList()) {
            terminal.result(String.format(
                    Locale.ROOT,
                    "%2d %6.3f %9s  %-10s  %s",
                    ++rank,
                    other.rho(),
                    Terminal.count(other.basketsBoth()),
                    other.relation().title(),
                    result.product(other.id()).titleWithId()));
            List<String> companions = result.companionTitles(product.id(), other);
            if (!companions.isEmpty()) {
                terminal.result(" ".repeat(35) + "both are bought with " + String.join("; ", companions));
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
