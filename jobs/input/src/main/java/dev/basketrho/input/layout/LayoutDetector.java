package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Limits;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Placeholders;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header: the first row, under any usual separator, whose names give the columns that are needed. */
public final class LayoutDetector {
    private static final int MOST_TITLE_ROWS = 50;
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("\"?sep=([\\p{Punct}\\t])\"?[,;\\t]*(\r\n|\r|\n)", Pattern.CASE_INSENSITIVE);

    private record Candidate(char separator, ColumnMatch match, int rowsAbove, int dataOffset, long dataLine) {}

    private final Table table;
    private final LayoutOptions options;
    private final boolean catalog;
    private final byte[] head;
    private final List<Column> required;
    private String separators = SEPARATORS;
    private int start;
    private long firstLine = 1;

    private LayoutDetector(Table table, LayoutOptions options, boolean catalog) {
        this.table = table;
        this.options = options;
        this.catalog = catalog;
        required = required(catalog);
        head = FileBytes.read(
                table.text(), 0, (int) Math.min(FileBytes.length(table.text()), CsvScanner.MAX_RECORD_BYTES + 8L));
        String text = new String(head, 0, Math.min(head.length, 256), StandardCharsets.ISO_8859_1);
        start = text.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0;
        Matcher declared = SEPARATOR_LINE.matcher(text).region(start, text.length());
        if (declared.lookingAt()) {
            separators = declared.group(1);
            start = declared.end();
            firstLine = 2;
        }
        if (table.numbered() || options.separator() != null) {
            separators = table.numbered() ? "," : String.valueOf(options.separator());
        }
    }

    /** Empty if the table has nothing in it. */
    public static Optional<Layout> ofReceipts(Table table, LayoutOptions options) {
        return new LayoutDetector(table, options, false).detect();
    }

    public static Optional<Layout> ofCatalog(Table table, LayoutOptions options) {
        return new LayoutDetector(table, options, true).detect();
    }

    /** For the rows that a message with these fields is turned into. */
    public static TableLayout ofMessage(List<String> fields, LayoutOptions options, String source) {
        return ofMessage(fields, List.of(), options, source);
    }

    /**
     * An option may name a field that this message has no value for. Producers often leave such a field out, but a
     * quantity or a time must at least be null, so that a misspelt option cannot change the counts.
     */
    @Internal
    public static TableLayout ofMessage(
            List<String> fields, List<String> nullFields, LayoutOptions options, String source) {
        Map<Column, List<String>> named = new HashMap<>(options.columns());
        Set<Column> absent = new ColumnMatch(
                        Stream.concat(fields.stream(), nullFields.stream()).toList(), named, false, Set.of())
                .notFound.keySet();
        for (Column column : new ColumnMatch(fields, options.columns(), false, Set.of()).notFound.keySet()) {
            boolean shapesCounts = column == Column.QUANTITY || column == Column.TIMESTAMP;
            if (!required(false).contains(column) && !(shapesCounts && absent.contains(column))) {
                named.put(column, List.of("none"));
            }
        }
        ColumnMatch match = new ColumnMatch(fields, named, false, Set.of());
        requireColumns(match, source, true, false);
        TableLayout layout = stored(match, ',', true, false);
        layout.setTimeAboveIsDefault(true);
        return layout;
    }

    private Optional<Layout> detect() {
        List<String> header = table.header();
        if (header != null) {
            return head.length == 0
                    ? Optional.empty()
                    : Optional.of(accept(new Candidate(',', match(header), 0, 0, 1)));
        }
        if (options.shape() == LayoutOptions.Shape.BASKETS) {
            return Optional.of(baskets(basketSeparator()));
        }
        List<Candidate> candidates = candidates(1);
        if (candidates.stream().noneMatch(this::isComplete)) {
            candidates = candidates(MOST_TITLE_ROWS);
        }
        Optional<Candidate> best = candidates.stream()
                .min(Comparator.<Candidate, Boolean>comparing(candidate -> !isComplete(candidate))
                        .thenComparingInt(candidate -> isComplete(candidate) ? candidate.rowsAbove : 0)
                        .thenComparingInt(candidate -> -candidate.match.fields.size())
                        .thenComparingInt(
                                candidate -> candidate.match.header.size() > 1 ? candidate.rowsAbove : MOST_TITLE_ROWS)
                        .thenComparingInt(candidate -> -candidate.match.header.size()));
        boolean mayBeBaskets =
                !catalog && options.shape() == null && options.columns().isEmpty();
        if (best.isPresent()
                && mayBeBaskets
                && !isComplete(best.get())
                && !(best.get().rowsAbove == 0 && best.get().match.fields.size() > 2)) {
            char separator = basketSeparator();
            if (BasketLines.areLikely(scanner(separator))) {
                return Optional.of(baskets(separator));
            }
        }
        return best.map(this::accept);
    }

    private List<Candidate> candidates(int mostRows) {
        return separators
                .chars()
                .boxed()
                .flatMap(separator -> candidates((char) (int) separator, mostRows).stream())
                .toList();
    }

    private List<Candidate> candidates(char separator, int mostRows) {
        List<Candidate> candidates = new ArrayList<>();
        CsvScanner rows = scanner(separator);
        while (candidates.size() < mostRows && rows.next()) {
            if (rows.filledFields() == 0) {
                continue;
            }
            List<String> names = rows.texts().subList(0, Math.min(rows.filledFields(), Limits.MAX_COLUMNS + 1));
            if (options.shape() == LayoutOptions.Shape.HEADERLESS) {
                List<String> numbers = IntStream.rangeClosed(1, rows.fields())
                        .mapToObj(Integer::toString)
                        .toList();
                return List.of(new Candidate(separator, match(numbers), 0, start, firstLine));
            }
            candidates.add(new Candidate(separator, match(names), candidates.size(), rows.position(), rows.nextLine()));
            if (isComplete(candidates.get(candidates.size() - 1)) || names.size() > Limits.MAX_COLUMNS) {
                break;
            }
        }
        return candidates;
    }

    private ColumnMatch match(List<String> header) {
        return new ColumnMatch(header, options.columns(), catalog, Set.of());
    }

    /** A lone word above the table is its title, even if it is "Products". */
    private boolean isComplete(Candidate candidate) {
        return candidate.match.notFound.isEmpty()
                && required.stream().allMatch(candidate.match::has)
                && candidate.match.header.size() > 1;
    }

    private Layout accept(Candidate candidate) {
        ColumnMatch match = withoutVacantIds(candidate);
        requireColumns(match, table.source(), table.header() != null, catalog);
        TableLayout stored =
                stored(match, candidate.separator, table.numbered(), options.fillDown() || match.isShopify());
        return new Layout(stored, candidate.dataOffset, candidate.dataLine, candidate.rowsAbove);
    }

    private static List<Column> required(boolean catalog) {
        return catalog ? List.of(Column.PRODUCT_ID) : List.of(Column.BASKET_ID, Column.PRODUCT_ID);
    }

    private static void requireColumns(ColumnMatch match, String source, boolean named, boolean catalog) {
        Limits.requireColumns(match.header.size(), source);
        if (!match.notFound.isEmpty() || !required(catalog).stream().allMatch(match::has)) {
            throw MissingColumns.explain(source, named, match, required(catalog), catalog);
        }
        match.duplicate().ifPresent(name -> {
            throw new BadInputException(source + ": two columns are called " + Excerpt.of(name)
                    + ". Rename one, or give the right one's number to its column option.");
        });
    }

    private static TableLayout stored(ColumnMatch match, char separator, boolean numbered, boolean fillDown) {
        Map<String, List<Integer>> columns = new TreeMap<>();
        match.fields.forEach((column, fields) -> columns.put(column.title(), fields));
        return TableLayout.newBuilder()
                .setSeparator(separator)
                .setNumbered(numbered)
                .setBasketPerLine(false)
                .setHeader(List.copyOf(match.header))
                .setColumns(columns)
                .setNameForMissingId(match.hasOptionalSku())
                .setFillDown(fillDown)
                .setDecimalComma(List.of())
                .build();
    }

    /** An export may have a barcode column that holds only "NA". Taking it would merge all products into one. */
    private ColumnMatch withoutVacantIds(Candidate candidate) {
        Set<Integer> vacant = new HashSet<>();
        ColumnMatch match = candidate.match;
        List<Integer> product = match.fields.get(Column.PRODUCT_ID);
        while (product != null
                && isVacant(candidate, product.get(0), match.hasOptionalSku())
                && vacant.add(product.get(0))) {
            match = new ColumnMatch(match.header, options.columns(), catalog, vacant);
            product = match.fields.get(Column.PRODUCT_ID);
        }
        return match;
    }

    private boolean isVacant(Candidate candidate, int field, boolean mayBeEmpty) {
        CsvScanner rows = new CsvScanner(
                head,
                candidate.dataOffset,
                head.length,
                candidate.dataLine,
                candidate.separator,
                table.numbered(),
                table.source());
        boolean any = false;
        while (rows.next()) {
            String text = rows.text(field);
            if (!text.isEmpty() && !Placeholders.meansNoValue(text)) {
                return false;
            }
            any |= !text.isEmpty() || (!mayBeEmpty && rows.filledFields() > 1);
        }
        return any;
    }

    /** The commonest separator; spaces only where there is no other. */
    private char basketSeparator() {
        String sample = new String(head, 0, Math.min(head.length, 1 << 16), StandardCharsets.ISO_8859_1);
        IntToLongFunction uses =
                separator -> sample.chars().filter(c -> c == separator).count();
        int commonest = separators
                .chars()
                .boxed()
                .max(Comparator.comparingLong(uses::applyAsLong))
                .orElseThrow();
        return uses.applyAsLong(commonest) > 0 || separators.length() == 1 ? (char) commonest : ' ';
    }

    private Layout baskets(char separator) {
        return new Layout(
                new TableLayout(
                        (int) separator,
                        table.numbered(),
                        true,
                        List.of(),
                        Map.of(),
                        false,
                        false,
                        null,
                        List.of(),
                        false,
                        Long.MAX_VALUE),
                start,
                firstLine,
                0);
    }

    private CsvScanner scanner(char separator) {
        return new CsvScanner(head, start, head.length, firstLine, separator, table.numbered(), table.source());
    }
}
