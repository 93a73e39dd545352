package dev.basketrho.input;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.value.DateOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells the user how the tables were read, and what about them looks wrong. */
final class SurveyNotes {

    private static final int MOST_OF_A_KIND = 5;

    private SurveyNotes() {}

    /** A few lines for each distinct kind of table. */
    static List<String> understood(List<TableSurvey> surveys) {
        return surveys.stream()
                .map(SurveyNotes::describe)
                .distinct()
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> describe(TableSurvey survey) {
        TableLayout layout = survey.layout.stored();
        DateOrder order = Layout.dateOrderOf(layout);
        boolean decimalComma = !layout.getDecimalComma().isEmpty()
                || survey.clues.quantities().hasComma()
                || survey.clues.prices().hasComma();
        List<String> lines = new ArrayList<>();
        lines.add("Format: " + survey.table.format() + survey.layout.describeShape()
                + (order == null ? "" : ", dates " + order.inWords())
                + (decimalComma ? ", decimal commas" : ""));
        if (!layout.getBasketPerLine() && !survey.layout.describeColumns().isEmpty()) {
            lines.add("Columns: " + survey.layout.describeColumns());
        }
        if (!survey.layout.describeUnused().isEmpty()) {
            lines.add("Not used: " + survey.layout.describeUnused());
        }
        lines.addAll(survey.layout.reasons());
        return lines;
    }

    static List<String> warnings(List<TableSurvey> all, Set<String> fromOpening, boolean idsAreNames) {
        List<String> warnings =
                fromOpening.stream().limit(MOST_OF_A_KIND).collect(Collectors.toCollection(ArrayList::new));
        if (fromOpening.size() > MOST_OF_A_KIND) {
            warnings.add("there are " + (fromOpening.size() - MOST_OF_A_KIND)
                    + " more such warnings. Run `basketrho inspect FILE` to see the warnings for one file.");
        }
        Warnings ofEmpty = new Warnings(
                all.stream().filter(survey -> survey.counts.lines == 0).toList(), warnings);
        ofEmpty.add(survey -> survey.knownLength == 0, "the file has no receipt lines.");
        ofEmpty.add(
                survey -> survey.knownLength > 0,
                "the file is already in the savepoint (the saved counts), so it is not read again.");
        Warnings ofRead = new Warnings(
                all.stream().filter(survey -> survey.counts.lines > 0).toList(), warnings);
        ofRead.add(
                survey -> survey.knownLength > 0,
                "the file is already partly in the savepoint (the saved counts), so only the lines added since are read.");
        ofRead.add(
                table -> table.isReadAgain,
                "the file is already in the savepoint (the saved counts), but is read again because --retract has removed baskets since it was counted. Any of its baskets that were removed are counted again.");
        ofRead.add(
                survey -> !survey.layout.has(Column.TIMESTAMP),
                "the receipts have no times, so price effects (elasticities) and changes over time cannot be measured, and all baskets are dated 1970. If a column has the dates of the sales, name it with --time-column.");
        ofRead.add(
                survey -> idsAreNames
                        && Layout.fieldList(survey.layout.stored(), Column.PRODUCT_ID)
                                .equals(Layout.fieldList(survey.layout.stored(), Column.NAME)),
                "many lines have no SKU, so all products are identified by their names. To identify them by another column, give --product-column.");
        ofRead.add(
                survey -> survey.counts.salesWithoutSku > 0,
                "some lines have no SKU, so the products on those lines are identified by their names.");
        ofRead.add(
                survey -> (double) survey.counts.unusable > InputPlan.MANY_REJECTED * (double) survey.counts.lines,
                counts -> String.format(
                        Locale.ROOT,
                        "many lines are rejected, %,d of %,d. The first is %s.",
                        counts.unusable,
                        counts.lines,
                        counts.firstFault));
        Set<Long> seen = new HashSet<>();
        ofRead.add(
                survey -> !seen.add(survey.asKnownFile().getChecksum()),
                "the file has the same content as another input file, so its baskets are skipped as duplicates.");
        return warnings;
    }

    /** Adds one warning for all those of its tables that a condition applies to. */
    private record Warnings(List<TableSurvey> surveys, List<String> texts) {
        void add(Predicate<TableSurvey> applies, String text) {
            add(applies, counts -> text);
        }

        void add(Predicate<TableSurvey> applies, Function<LineCounts, String> text) {
            List<TableSurvey> concerned = surveys.stream().filter(applies).toList();
            if (!concerned.isEmpty()) {
                texts.add(place(concerned) + ": " + text.apply(concerned.get(0).counts));
            }
        }
    }

    static String place(List<TableSurvey> surveys) {
        return Excerpt.first(surveys.get(0).table.source(), surveys.size());
    }
}
