package dev.basketrho.cli.command;

import dev.basketrho.cli.option.AnalysedFolder;
import dev.basketrho.cli.option.DecisionOptions;
import dev.basketrho.cli.option.Shares;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.decide.delist.CutChoice;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.delist.DelistingTable;
import dev.basketrho.present.delist.DelistingText;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RetainedShare;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.run.console.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delist",
        description =
                "Shows where the sales of some products would go without them, and what that costs. It can also choose the products to cut from a shelf.")
@Internal
public final class DelistCommand extends Subcommand {
    @Parameters(
            paramLabel = "PRODUCT",
            arity = "0..*",
            description = "A product to cut: its id, its name, or some words of its name in quotes.")
    List<String> named = new ArrayList<>();

    @Mixin
    AnalysedFolder analysed;

    @Option(
            names = "--shelf",
            paramLabel = "NAME",
            description =
                    "Choose the products from this subcategory or category. 'CATEGORY > SUBCATEGORY' tells subcategories of one name apart, and '*' is the whole shop.")
    @Nullable
    String shelf;

    @Option(
            names = "--cut",
            paramLabel = "N",
            description = "How many of the shelf's products to cut: a share such as 20%%, or a count.")
    @Nullable
    String cut;

    @Option(
            names = "--keep",
            paramLabel = "LIST",
            description = "Never choose these products, given by id or name and separated by commas. May be repeated.")
    List<String> keep = new ArrayList<>();

    @Option(
            names = Shares.RETAINED,
            paramLabel = "SHARE",
            description = Shares.RETAINED_MEANING + " Default: that of the analysis.")
    @Nullable
    String retained;

    @Mixin
    DecisionOptions decision;

    @Override
    public Integer call() throws IOException, InterruptedException {
        requireOneWayToChoose();
        Optional<RetainedShare> assumed = Shares.retained(retained);
        IntUnaryOperator cutsAmong = cut == null ? size -> 0 : parseCut(cut);
        decision.prepare();
        Terminal terminal = terminal();
        CurrentRange range = read(terminal);
        RunSummary summary = range.result().summary().orElseThrow();
        summary.warnings().forEach(terminal::warn);
        RetainedShare share = assumed.orElseGet(summary::retained);

        Delisting delisting;
        List<String> text;
        if (shelf == null) {
            List<RangeProduct> products = namedProducts(range, terminal);
            delisting = Delisting.of(products, range, share);
            text = DelistingText.ofNamed(delisting, Shelves.holding(products, range), range);
        } else {
            Shelves shelves = shelvesNamed(shelf, range);
            int asked = cutsAmong.applyAsInt(shelves.products().size());
            Set<String> kept = keptProducts(shelves, range, terminal);
            delisting = Delisting.of(CutChoice.choose(shelves.products(), asked, kept, range, share), range, share);
            text = DelistingText.ofChosen(delisting, shelves, asked, range);
        }
        ByteArrayOutputStream table = new ByteArrayOutputStream();
        DelistingTable.write(delisting, table);
        decision.write(table);
        text.forEach(terminal::result);
        return 0;
    }

    private void requireOneWayToChoose() {
        if (!named.isEmpty() && (shelf != null || cut != null || !keep.isEmpty())) {
            throw new BadInputException("Products are named (" + Excerpt.ofSeveral(named)
                    + "), but --shelf, --cut and --keep are for letting basketrho choose them."
                    + " Give one or the other, and put a name with spaces in quotes.");
        } else if (named.isEmpty() && (shelf == null || cut == null)) {
            throw new BadInputException(
                    "Name the products to cut, or give both --shelf NAME and --cut, such as --cut 20%.");
        }
    }

    /** Returns the number of cuts for each size of shelf. A share is rounded to the nearest number, and is at least one product. */
    private static IntUnaryOperator parseCut(String text) {
        if (text.matches("0*[1-9]\\d{0,8}")) {
            return size -> Integer.parseInt(text);
        }
        double share = Shares.parse(text)
                .filter(given -> given > 0 && text.strip().endsWith("%"))
                .orElseThrow(
                        () -> new BadInputException(
                                "--cut " + Excerpt.of(text)
                                        + " is not a number of products. Give a share up to 100%, such as 20%, or a count, such as 5."));
        return size -> (int) Math.max(1, Math.round(share * size));
    }

    /** Reads the transfers and the customers only for the products that could be cut. */
    private CurrentRange read(Terminal terminal) throws IOException, InterruptedException {
        UnaryOperator<Result> withCatalog = decision.catalogOverlay(terminal);
        return new CurrentRange(withCatalog.apply(new ResultReader(analysed.from).readRange(products -> {
            CurrentRange range = new CurrentRange(withCatalog.apply(products));
            return (shelf == null
                            ? namedProducts(range, terminal)
                            : shelvesNamed(shelf, range).products())
                    .stream()
                            .flatMap(product -> range.recordedIdsOf(product.id()).stream())
                            .collect(Collectors.toSet());
        })));
    }

    private Shelves shelvesNamed(String name, CurrentRange range) {
        Shelves shelves = Shelves.named(name, range);
        if (shelves.products().isEmpty()) {
            throw new BadInputException(analysed.from + ": no product in " + shelves.title()
                    + " is still offered and has sold in the period. Choose another --shelf, or name the products.");
        }
        return shelves;
    }

    private List<RangeProduct> namedProducts(CurrentRange range, Terminal terminal) {
        ProductChoice choice = new ProductChoice(range.result(), analysed.from);
        List<String> ids = new ArrayList<>();
        for (String query : named) {
            ResultProduct found = choice.find(query, Set.of());
            String id = range.result().currentId(found.id());
            if (!range.covers(id)) {
                throw new BadInputException(analysed.from + ": the analysis did not cover " + found.titleWithId()
                        + ". It is outside --category, is part of a --virtual product, or was not in the catalog then."
                        + " Run `basketrho analyze` again, with the catalog and without those options.");
            } else if (!id.equals(found.id())) {
                terminal.warnOnce(found.titleWithId() + " has been replaced by "
                        + range.product(id).product().titleWithId() + ", so that product is cut.");
            }
            ids.add(id);
        }
        return ids.stream().distinct().map(range::product).toList();
    }

    private Set<String> keptProducts(Shelves shelves, CurrentRange range, Terminal terminal) {
        Result result = range.result();
        Set<String> onShelf = shelves.products().stream().map(RangeProduct::id).collect(Collectors.toSet());
        ProductChoice choice = new ProductChoice(result, analysed.from);
        Set<String> kept = new HashSet<>();
        for (String list : keep) {
            boolean isOneProduct = result.knows(list)
                    || result.products().values().stream()
                            .anyMatch(product -> product.name().equalsIgnoreCase(list));
            for (String query : isOneProduct ? new String[] {list} : list.split(",", -1)) {
                if (!query.isBlank()) {
                    ResultProduct found = choice.find(query.strip(), onShelf);
                    kept.add(result.currentId(found.id()));
                    if (!onShelf.contains(result.currentId(found.id()))) {
                        terminal.warn("--keep names " + found.titleWithId() + ", which is not in the range of "
                                + shelves.title() + ", so it could not have been chosen.");
                    }
                }
            }
        }
        return kept;
    }
}
