package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.Learned;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.value.IdSpelling;
import dev.basketrho.input.words.RowWords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compares the product ids with the names. Every shop has a few ids with several names and a few names with several ids, so only a
 * systematic pattern counts.
 */
final class ProductIdentity {
    private static final Pattern STAND_IN = Pattern.compile("0+|-1|9{3,}");

    /** GS1 leaves the prefixes 2 and 02 to the shop, whose scales put the item first and the price or weight after it. */
    private static final Pattern SCALE_LABEL = Pattern.compile("0?2\\d{11,12}");

    private static final int SCALE_ITEM_DIGITS = 6;

    private static final Pattern CODE = Pattern.compile("(?!\\d+[.,]\\d+$)(?=.*\\d)\\p{Graph}+");
    private static final int FEWEST = 3;

    /** The values of a column must follow each other in time with less than this probability of doing so by chance. */
    private static final double MOST_BY_CHANCE = 0.001;

    private static final List<Column> SHOWN = List.of(Column.TIMESTAMP, Column.PRODUCT_ID, Column.NAME);

    private final Draft draft;
    private final Function<Line, String> name;

    /** The named sales in the order of time. Unpriced lines often have a note for a name, so they are left out if others are priced. */
    private final List<Line> sales;

    private ProductIdentity(Draft draft) {
        this.draft = draft;
        List<Integer> fields = draft.fields(Column.NAME);
        name = line -> String.join(" ", line.cells(fields)).strip();
        List<Line> priced = draft.pricedSales();
        sales = (priced.isEmpty() ? draft.sales() : priced)
                .stream()
                        .filter(line -> !name.apply(line).isEmpty())
                        .sorted(Comparator.comparingLong(Line::time))
                        .toList();
    }

    private static Optional<ProductIdentity> of(Draft draft) {
        return draft.fields(Column.NAME).isEmpty() || Layout.hasBasketRows(draft.layout)
                ? Optional.empty()
                : Optional.of(new ProductIdentity(draft));
    }

    /** Where products go by their names, it takes an unused column that stays the same when a name changes. */
    static Optional<String> takeStableId(Draft draft) {
        return of(draft)
                .filter(check -> draft.isFirstInput)
                .flatMap(ProductIdentity::stableId)
                .map(field -> {
                    draft.assign(Column.PRODUCT_ID, List.of(field));
                    return "some products were renamed while " + draft.name(field)
                            + " stayed the same, so that column identifies the products";
                });
    }

    /** Lets the products that share an id go by their names. */
    static Optional<String> splitSharedIds(Draft draft) {
        List<String> ids = of(draft)
                .filter(check -> !draft.learned().continuesRelease())
                .map(ProductIdentity::sharedIds)
                .orElse(List.of())
                .stream()
                .map(lines -> IdSpelling.plain(
                        lines.get(0).cell(draft.fields(Column.PRODUCT_ID).get(0))))
                .toList();
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        List<String> all =
                Lists.concat(draft.learned().value(Learned.SHARED_IDS).lines().toList(), ids);
        draft.learn(draft.learned().with(Learned.SHARED_IDS, String.join("\n", all)));
        return Optional.of("unrelated products share the id "
                + ids.stream().map(Excerpt::of).collect(Collectors.joining(" and "))
                + ", so they are identified by their names");
    }

    static Optional<Doubt> doubt(Draft draft, Map<String, Integer> linesById) {
        return of(draft)
                .flatMap(check -> check.renamed().or(check::severalNames).or(() -> check.severalIds(linesById)))
                .map(Doubt::of);
    }

    private Optional<String> renamed() {
        return stableId()
                .filter(field -> draft.options.allows(Rule.RENAMED_PRODUCTS))
                .map(field -> "products are identified by their names, so a renamed product counts as two."
                        + draft.examples(
                                firstOfEach(
                                        successions(line -> line.cell(field), name)
                                                .get(0),
                                        name),
                                SHOWN,
                                List.of(field))
                        + " Count all the receipts again with " + draft.advice(Column.PRODUCT_ID, List.of(field))
                        + ".");
    }

    private Optional<String> severalNames() {
        if (!draft.options.allows(Rule.SHARED_ID) || !draft.isOpen(Column.PRODUCT_ID)) {
            return Optional.empty();
        }
        // The names of one product in several languages would not meet on one receipt.
        List<List<Line>> together =
                Line.split(sales, line -> List.of(line.basketId(), line.time(), line.products())).stream()
                        .filter(lines -> unrelatedNames(lines) > 1)
                        .toList();
        List<List<Line>> found =
                Lists.countDistinct(together, lines -> lines.get(0).products()) >= FEWEST ? together : sharedIds();
        return found.stream()
                .findFirst()
                .map(lines -> "unrelated products share an id, and count as one product."
                        + draft.examples(firstOfEach(lines, name), SHOWN, List.of()) + byNames());
    }

    private Optional<String> severalIds(Map<String, Integer> linesById) {
        if (!draft.isOpen(Column.PRODUCT_ID)) {
            return Optional.empty();
        }
        List<List<Line>> fleeting = Line.split(sales, name).stream()
                .filter(lines -> ids(lines) > 1 && (double) ids(lines) >= 0.6 * lines.size())
                .toList();
        List<List<Line>> weighed =
                fleeting.stream().filter(ProductIdentity::hasScaleLabels).toList();
        if (weighed.stream().mapToLong(ProductIdentity::ids).sum() >= FEWEST) {
            return Optional.of(
                    "some ids are a scale's labels, which contain the price or weight, so each weighing counts as another product."
                            + draft.examples(weighed.get(0), SHOWN, List.of()) + byNames());
        }
        // A small sample also shows each of a garment's sizes only once, so the lines of the whole input decide.
        List<List<Line>> many = fleeting.stream()
                .filter(lines -> ids(lines) >= 2 * FEWEST
                        && Lists.atLeast(
                                0.5,
                                lines,
                                line -> linesById.getOrDefault(line.products().get(0), 1) == 1))
                .toList();
        if (many.size() >= FEWEST && sales.size() >= 2 * ids(sales)) {
            return Optional.of("some products get a new id on nearly every sale, and each id counts as another product."
                    + draft.examples(many.get(0), SHOWN, List.of()) + byNames());
        }
        List<List<Line>> renumbered = successions(name, Line::products);
        return renumbered.stream()
                .findFirst()
                .filter(lines -> renumbered.size() >= 0.2 * (double) Lists.countDistinct(sales, name))
                .map(lines -> "many products have changed their ids, and count as two products each."
                        + draft.examples(firstOfEach(lines, Line::products), SHOWN, List.of()) + byNames()
                        + " A catalog can also continue an id under a new one, with the column replaced_by.");
    }

    private String byNames() {
        return " Give " + draft.advice(Column.PRODUCT_ID, draft.fields(Column.NAME))
                + " to identify the products by their names.";
    }

    private static boolean hasScaleLabels(List<Line> lines) {
        List<String> ids = lines.stream().map(line -> line.products().get(0)).toList();
        return ids.stream().allMatch(SCALE_LABEL.asMatchPredicate())
                && Lists.countDistinct(ids, id -> id.substring(0, SCALE_ITEM_DIGITS)) == 1;
    }

    private Optional<Integer> stableId() {
        if (!draft.isOpen(Column.PRODUCT_ID)
                || sales.isEmpty()
                || !Lists.atLeast(
                        0.5,
                        sales,
                        line -> line.products()
                                .get(0)
                                .startsWith(line.cell(draft.fields(Column.NAME).get(0))))) {
            return Optional.empty();
        }
        long names = Lists.countDistinct(sales, name);
        return Layout.unusedFields(draft.layout).stream()
                .filter(field -> draft.sales().stream()
                        .allMatch(line -> CODE.matcher(line.cell(field)).matches()))
                .filter(field -> FEWEST * Lists.countDistinct(sales, line -> line.cell(field)) >= names)
                .filter(field ->
                        (double) Lists.countDistinct(sales, line -> List.of(name.apply(line), line.cell(field)))
                                <= 1.05 * (double) names)
                .filter(field -> !successions(line -> line.cell(field), name).isEmpty())
                .findFirst();
    }

    /**
     * Returns the sales of each key that has had several values one after the other. There are none unless that holds for nearly all
     * the keys with several values, and too often for chance. Variants of a product, in contrast, are sold side by side.
     */
    private List<List<Line>> successions(Function<Line, ?> key, Function<Line, ?> value) {
        List<List<Line>> successive = new ArrayList<>();
        int tested = 0;
        int failed = 0;
        double logChance = 0;
        for (List<Line> lines : Line.split(sales, key)) {
            List<List<Line>> byValue = Line.split(lines, value);
            // Values that occur once each follow each other in any order, so they are no evidence.
            tested += byValue.size() > 1 && byValue.size() < lines.size() ? 1 : 0;
            if (byValue.size() > 1 && isSuccession(lines, value)) {
                successive.add(lines);
                logChance += logChanceOfSuccession(byValue);
            } else if (byValue.size() > 1 && byValue.size() < lines.size()) {
                failed++;
            }
        }
        // Any of the tested keys could have been the ones that failed.
        for (int chosen = 0; chosen < failed; chosen++) {
            logChance += Math.log((double) (tested - chosen) / (chosen + 1));
        }
        return failed <= 0.1 * tested && logChance < Math.log(MOST_BY_CHANCE) ? successive : List.of();
    }

    /** Returns the logarithm of the fraction of all the orders of these lines that keep each group together. */
    private static double logChanceOfSuccession(List<List<Line>> groups) {
        double logChance = 0;
        int placed = 0;
        for (int group = 1; group <= groups.size(); group++) {
            logChance += Math.log(group);
            for (int line = 1; line <= groups.get(group - 1).size(); line++) {
                logChance += Math.log((double) line / ++placed);
            }
        }
        return logChance;
    }

    private static boolean isSuccession(List<Line> lines, Function<Line, ?> value) {
        List<List<Line>> periods = Line.split(lines, value);
        return IntStream.range(1, periods.size()).allMatch(at -> {
            List<Line> before = periods.get(at - 1);
            List<Line> after = periods.get(at);
            return before.get(before.size() - 1).time() <= after.get(0).time()
                    && before.get(0).time() < after.get(after.size() - 1).time();
        });
    }

    /** Returns the sales of each id that stands for unrelated products, provided that such ids are exceptions. */
    private List<List<Line>> sharedIds() {
        List<List<Line>> byId = Line.split(sales, Line::products);
        List<List<Line>> several =
                byId.stream().filter(lines -> unrelatedNames(lines) > 1).toList();
        return draft.fields(Column.PRODUCT_ID).size() > 1 || several.size() > Math.max(FEWEST, 0.05 * byId.size())
                ? List.of()
                : several.stream()
                        .filter(lines -> isStandIn(lines, several.size()))
                        .toList();
    }

    /** Where many ids have a translated name now and then, a few lines of one id may differ by chance, so it takes more lines. */
    private boolean isStandIn(List<Line> lines, int idsWithSeveralNames) {
        String id = lines.get(0).products().get(0);
        int underOtherNames = lines.size() - Line.commonest(lines, name).size();
        return STAND_IN.matcher(id).matches()
                || (unrelatedNames(lines) >= FEWEST
                        && !IdSpelling.isRounded(id)
                        && underOtherNames >= 0.3 * lines.size()
                        && (idsWithSeveralNames <= FEWEST || underOtherNames >= 2 * FEWEST)
                        && !isSuccession(lines, name));
    }

    /** Counts the names that have no word in common with an earlier one. */
    private int unrelatedNames(List<Line> lines) {
        List<String> names = lines.size() == 1
                ? List.of()
                : lines.stream().map(name).distinct().toList();
        if (names.size() < 2) {
            return 1;
        }
        Set<String> seen = new HashSet<>();
        int unrelated = 0;
        for (String text : names) {
            List<String> words = RowWords.wordsIn(text).stream()
                    .filter(word -> word.length() > 1)
                    .toList();
            unrelated += !words.isEmpty() && Collections.disjoint(seen, words) ? 1 : 0;
            seen.addAll(words);
        }
        return unrelated;
    }

    private static long ids(List<Line> lines) {
        return Lists.countDistinct(lines, Line::products);
    }

    private static List<Line> firstOfEach(List<Line> lines, Function<Line, ?> value) {
        return Line.split(lines, value).stream().map(same -> same.get(0)).toList();
    }
}
