package dev.basketrho.cli.command;

import dev.basketrho.batch.Step;
import dev.basketrho.cli.option.AnalysedFolder;
import dev.basketrho.cli.option.DecisionOptions;
import dev.basketrho.cli.option.Shares;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.PricePlan;
import dev.basketrho.core.price.SalesPanel;
import dev.basketrho.decide.promote.ModelledRange;
import dev.basketrho.decide.promote.PlanForecast;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.Promotions;
import dev.basketrho.input.plan.PlanFile;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.promote.ForecastTable;
import dev.basketrho.present.promote.PlanText;
import dev.basketrho.present.promote.PromotionText;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.place.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "promote",
        description =
                "Forecasts what a discount would do to a product and its shelf, or what a plan of prices and promotions would sell.")
@Internal
public final class PromoteCommand extends Subcommand {
    @Parameters(
            paramLabel = "PRODUCT",
            arity = "0..*",
            description = "The product to promote: its id, its name, or some words of its name.")
    List<String> words = new ArrayList<>();

    @Mixin
    AnalysedFolder analysed;

    @Option(
            names = "--discount",
            paramLabel = "SHARE",
            description = "How much to take off the product's usual price, such as 20%%.")
    @Nullable
    String discount;

    @Option(
            names = "--promotion",
            paramLabel = "KIND",
            description =
                    "A kind of promotion that comes with the discount, as the receipts' promotion column names it.")
    @Nullable
    String kind;

    @Option(
            names = "--store",
            paramLabel = "ID",
            description = "Promote the product in this store only. Default: the whole shop.")
    @Nullable
    String storeId;

    @Option(
            names = "--date",
            paramLabel = "DAY",
            description = "The promotion's first day, such as 2025-03-31. Default: the season of the latest sales.")
    @Nullable
    String date;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description =
                    "Forecast each row of this table, which has product_id, date and price, and optionally store_id and promotion.")
    @Nullable
    Place plan;

    @Mixin
    DecisionOptions decision;

    @Override
    public Integer call() throws IOException, InterruptedException {
        requireProductOrPlan();
        double share = discount == null ? 0 : parseDiscount(discount);
        LocalDate day = date == null ? null : parseDate(date);
        decision.prepare();
        Terminal terminal = terminal();
        ModelledRange range = read(terminal);
        ByteArrayOutputStream table = new ByteArrayOutputStream();
        List<String> text = plan == null
                ? promoteProduct(share, new Promotions(range, knownStore(range.model()), day), table, terminal)
                : forecastPlan(plan, range, table, terminal);
        decision.write(table);
        text.forEach(terminal::result);
        return 0;
    }

    private void requireProductOrPlan() {
        if (plan != null
                && (!words.isEmpty() || Stream.of(discount, kind, storeId, date).anyMatch(Objects::nonNull))) {
            throw new BadInputException(
                    "A --plan has its own products, prices, promotions, stores and dates. Give either --plan, or a product with --discount.");
        } else if (plan == null && (words.isEmpty() || (discount == null && kind == null))) {
            throw new BadInputException(
                    "Name a product and give a discount, such as --discount 20%, or give --plan FILE.");
        }
    }

    private static double parseDiscount(String text) {
        return Shares.parse(text)
                .filter(share -> share < 1)
                .orElseThrow(
                        () -> new BadInputException(
                                "--discount " + Excerpt.of(text)
                                        + " is not a discount. Give a percentage from 0% to under 100%, such as 20%. For a higher price, use --plan."));
    }

    private static LocalDate parseDate(String text) {
        try {
            return LocalDate.parse(text.strip());
        } catch (DateTimeParseException e) {
            throw new BadInputException("--date " + Excerpt.of(text) + " is not a date. Write it as in 2025-03-31.", e);
        }
    }

    private ModelledRange read(Terminal terminal) throws IOException, InterruptedException {
        Result result = new ResultReader(analysed.from).readDemand();
        RunSummary summary = result.summary().orElseThrow();
        DemandModel model = result.demand()
                .orElseThrow(() -> new BadInputException(
                        analysed.from + ": this result has no demand model, because " + whyNoModel(summary)));
        summary.warnings().forEach(terminal::warn);
        return new ModelledRange(decision.catalogOverlay(terminal).apply(result), model);
    }

    private static String whyNoModel(RunSummary summary) {
        if (!summary.json().has("demand_model")) {
            return "an earlier release wrote it. Run `basketrho analyze` on its savepoint again, with the same --catalog.";
        } else if (summary.json().hasNonNull("demand_model")) {
            return "demand_model.json is missing. Run `basketrho analyze --overwrite`.";
        }
        return summary.hasStep(Step.ELASTICITIES.title())
                ? "too few sales have both a date and a price. Run `basketrho run` on receipts with timestamp and price columns, over several months."
                : "its analysis left out the step elasticities. Run `basketrho analyze` again, with that step among the --steps.";
    }

    private String knownStore(DemandModel model) {
        if (storeId != null && !model.stores().containsKey(storeId)) {
            throw new BadInputException(
                    "--store " + Excerpt.of(storeId) + " is not known. " + PromotionText.storesSeen(model) + ".");
        }
        return storeId == null ? SalesPanel.NO_STORE : storeId;
    }

    private List<String> promoteProduct(double share, Promotions promotions, OutputStream table, Terminal terminal)
            throws IOException {
        ModelledRange range = promotions.range();
        String named = kind == null ? "" : kind;
        String knownKind = range.kindNamed(named)
                .orElseThrow(() -> new BadInputException("--promotion " + Excerpt.of(named)
                        + " is a kind that the sales never had. " + PromotionText.kindsSeen(range.model()) + "."));
        String id = namedProduct(range, terminal);
        Promotion promotion = promotions
                .of(id, share, knownKind)
                .orElseThrow(() -> new BadInputException(
                        analysed.from + ": " + range.product(id).product().titleWithId()
                                + " has no sales in the store " + Excerpt.of(promotions.store())
                                + ". Choose another --store, or leave it out."));
        PromotionText.warnings(promotion, range).forEach(terminal::warn);
        List<String> text = new ArrayList<>(PromotionText.of(promotion, promotions));
        if (decision.out != null) {
            ForecastTable.write(promotion, promotions, table);
            text.add("");
            text.add("The forecasts in " + decision.out + " are medians for one "
                    + range.model().period().title() + ".");
        }
        return text;
    }

    /** Returns the product's id in the model. */
    private String namedProduct(ModelledRange range, Terminal terminal) {
        String query = String.join(" ", words);
        Result result = range.result();
        ResultProduct found = range.modelIdOf(query).isPresent()
                ? result.product(query)
                : new ProductChoice(result, analysed.from).find(query, Set.of());
        if (!result.currentId(found.id()).equals(found.id())) {
            terminal.warn(found.titleWithId() + " has been replaced by "
                    + range.product(found.id()).product().titleWithId() + ", so that product is promoted.");
        }
        return range.modelIdOf(found.id())
                .orElseThrow(() -> new BadInputException(analysed.from + ": " + found.titleWithId()
                        + " has no demand model, because it has hardly any sales with a price, or the analysis left it out."
                        + " price_effects.csv lists the products that have one."));
    }

    private List<String> forecastPlan(Place file, ModelledRange range, OutputStream table, Terminal terminal)
            throws IOException {
        PlanForecast forecast = new PlanForecast(readPlan(file, range, terminal), range);
        PlanText text = new PlanText(forecast);
        text.warnings().forEach(warning -> terminal.warn(file + ": " + warning));
        if (decision.out == null) {
            return text.summary();
        }
        ForecastTable.write(forecast, table);
        return List.of(text.heading() + " The forecasts are in " + decision.out + ".");
    }

    private static PricePlan readPlan(Place file, ModelledRange range, Terminal terminal) throws IOException {
        if (!file.exists() || file.isFolder()) {
            throw new BadInputException(
                    "--plan " + file + " is not a file. Give a table with the columns product_id, date and price.");
        }
        Set<String> products = new HashSet<>(range.result().ids());
        products.addAll(range.model().products().keySet());
        try (LocalCopies copies = new LocalCopies()) {
            try {
                return PlanFile.read(
                        copies.of(file),
                        copies.scratch(),
                        range.result().summary().orElseThrow().timezone(),
                        products,
                        range.model().stores().keySet(),
                        warning -> terminal.warn(copies.reword(warning)));
            } catch (BadInputException e) {
                throw new BadInputException(copies.reword(String.valueOf(e.getMessage())), e);
            }
        }
    }
}
