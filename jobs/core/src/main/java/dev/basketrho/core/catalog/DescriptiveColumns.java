package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses the attributes that can say how alike two products are, such as flavour or size. It goes by each column's name and
 * values. Columns that change from day to day must stay out, because each change would make a live job rank all products again.
 */
@Internal
public final class DescriptiveColumns {
    private static final int MOST_COLUMNS = 16;

    /** A longer cell is a text about one product, and no value that products share. */
    private static final int LONGEST_VALUE = 60;

    /** A column of bare numbers with more different values than this is taken for a count or an amount, unless its name is a measure's. */
    private static final int MOST_UNEXPLAINED_NUMBERS = 12;

    /** With fewer filled cells, any column may have a different value for each product. */
    private static final int FEWEST_TO_JUDGE_UNIQUENESS = 20;

    private static final double MOST_DISTINCT_FRACTION = 0.8;

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    /** These are found anywhere in a name, once its words are joined. */
    private static final Pattern OTHER_USE = Pattern.compile(
            "price|cost(?!ume)|margin|discount|promo|stock(?!ing)|inventory|onhand|onorder|availab|status|lifecycle"
                    + "|discontinued|delisted|archived|deleted|published|enabled|sellable|replacedby|supersededby|successor"
                    + "|barcode|created|updated|modified|image|review|bestand");

    private static final Pattern OTHER_USE_AS_WORD =
            Pattern.compile("\\b(sku|ean|upc|gtin|isbn|url|date|rank|rating|sales|sold|views|msrp|rrp|cogs|tax|vat)\\b"
                    + "|^(is ?)?(active|listed)$|^(on )?sale$|^(qty|quantity)$");

    private static final Pattern MEASURE =
            Pattern.compile("size|weight|grams|volume|pack|length|width|height|diameter|capacity|manufacturer|\\bid$");

    private static final Pattern NUMBER = Pattern.compile("-?[\\d.,]+");

    private static final Pattern DATE_OR_ADDRESS = Pattern.compile(
            "(\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4})([ T].*)?|(https?://|www\\.).*");

    private DescriptiveColumns() {}

    /** The brand is always among them. Of too many others, those that most products fill are chosen. */
    public static Set<String> of(Collection<ProductDescription> products) {
        Map<String, Cells> columns = new HashMap<>();
        for (ProductDescription product : products) {
            product.attributes()
                    .forEach((column, cell) ->
                            columns.computeIfAbsent(column, Cells::new).add(cell));
        }
        return columns.values().stream()
                .filter(column -> column.isBrand() || column.isDescriptive())
                .sorted(Comparator.comparing((Cells column) -> !column.isBrand())
                        .thenComparingInt(column -> -column.filled)
                        .thenComparing(column -> column.name))
                .limit(MOST_COLUMNS)
                .map(column -> column.name)
                .collect(Collectors.toSet());
    }

    /** Returns a product's values in these columns, in a form that can be compared exactly. */
    static Map<String, String> valuesOf(ProductDescription product, Set<String> columns) {
        Map<String, String> values = new HashMap<>();
        product.attributes().forEach((column, cell) -> {
            if (columns.contains(column) && cell.length() <= LONGEST_VALUE) {
                ColumnValues.valueOf(cell).ifPresent(value -> values.put(column, value));
            }
        });
        return values;
    }

    /** The cells of one column. */
    private static final class Cells {
        private final String name;
        private final String words;
        private final boolean hasOtherUse;
        private final Map<String, Integer> counts = new HashMap<>();
        private int filled;

        Cells(String name) {
            this.name = name;
            words = WORD_BREAK.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
            hasOtherUse = OTHER_USE.matcher(words.replace(" ", "")).find()
                    || OTHER_USE_AS_WORD.matcher(words).find();
        }

        void add(String cell) {
            if (!hasOtherUse && !MissingValues.matches(cell)) {
                counts.merge(cell, 1, Integer::sum);
                filled++;
            }
        }

        boolean isBrand() {
            return name.equals(ProductDescription.BRAND);
        }

        boolean isDescriptive() {
            return filled > 0
                    && (filled < FEWEST_TO_JUDGE_UNIQUENESS || counts.size() <= MOST_DISTINCT_FRACTION * filled)
                    && !mostly(cell -> cell.length() > LONGEST_VALUE)
                    && !mostly(DATE_OR_ADDRESS.asMatchPredicate())
                    && (counts.size() <= MOST_UNEXPLAINED_NUMBERS
                            || MEASURE.matcher(words).find()
                            || !mostly(NUMBER.asMatchPredicate()));
        }

        private boolean mostly(Predicate<String> test) {
            long matching = counts.entrySet().stream()
                    .filter(cell -> test.test(cell.getKey()))
                    .mapToLong(Map.Entry::getValue)
                    .sum();
            return 2 * matching > filled;
        }
    }
}
