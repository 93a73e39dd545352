package dev.basketrho.cli.command;

import dev.basketrho.batch.Step;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.text.Lists;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultWarning;
import dev.basketrho.result.RunSummary;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Chooses the one change to the input or the options that would most improve a result. */
final class Improvement {

    private Improvement() {}

    /** Wrong counts come first, then what improves the lists, and then what adds a part to the report. */
    static Optional<String> mostUseful(Result result, boolean hasTimes) {
        RunSummary summary = result.summary().orElseThrow();
        List<ResultProduct> compared = result.products(ResultProduct.Status.ANALYSED);
        if (summary.figure("/lines_rejected") > InputPlan.MANY_REJECTED * summary.figure("/lines_read")) {
            return Optional.of(
                    "Many lines were rejected. Run `basketrho inspect` on the export to see why, and count it again.");
        }
        if (compared.isEmpty()) {
            // A warning has said why, with the remedy.
            return Optional.empty();
        }
        if (holdsForMost(compared, product -> product.shelf().key().isEmpty())) {
            return Optional.of(
                    summary.warnsOf(ResultWarning.CATALOG)
                            ? "Give a --catalog that has the same product ids as the receipts. Categories make the substitutes much better."
                            : "Most products have no category. Add a category column to the --catalog or to the receipts, for much better substitutes and more kinds of finding.");
        }

        if (holdsForMost(
                compared, product -> product.description().nameOr(product.id()).isEmpty())) {
            return Optional.of(
                    "Most products have no name. Add a name column to the --catalog or to the receipts, for better substitutes and a report that is easier to read.");
        }
        if (2 * summary.count("/products_eligible") < summary.count("/products_seen")) {
            return Optional.of(
                    "Add more weeks of receipts. Most products have not yet sold often enough to be compared.");
        }
        if (!hasTimes) {
            return Optional.of("Export the date of each sale. Alerts and price elasticities need it.");
        }
        if (result.demand().isEmpty()
                && summary.text("/skipped/" + Step.ELASTICITIES.title()).isPresent()) {
            return Optional.of("Give receipts with prices over several months, to learn how sales respond to price.");
        }
        if (summary.text("/settings/window").equals(Optional.of("all"))) {
            return Optional.of(
                    "Add --window 7d when you count receipts, so that each week is checked for changes in what is bought together.");
        }
        return Optional.empty();
    }

    private static boolean holdsForMost(List<ResultProduct> products, Predicate<ResultProduct> condition) {
        return 2 * Lists.count(products, condition) > products.size();
    }
}
