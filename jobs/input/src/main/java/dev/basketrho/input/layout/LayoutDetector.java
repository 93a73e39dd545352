package dev.basketrho.input.layout;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.file.Limits;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.text.Placeholders;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the header: the first row, under any usual separator, whose names give the columns that are needed. */
@Internal
public final class LayoutDetector {
    private static final int MOST_TITLE_ROWS = 50;

    private enum Purpose {
        RECEIPTS,
        ORDERS,
        CATALOG;

        List<Column> required() {
            return switch (this) {
                case RECEIPTS -> List.of(Column.BASKET_ID, Column.PRODUCT_ID);
                case ORDERS -> List.of(Column.BASKET_ID);
                case CATALOG -> List.of(Column.PRODUCT_ID);
            };
        }
    }

    /**
     * A row that may be the header.
     *
     * @param written its names as the table has them. The match may have them without their tables and affixes
     * @param keepsNames whether the layout is to have the written names, as it had in earlier releases
     */
    private record Candidate(
            char separator,
            List<String> written,
            boolean keepsNames,
            ColumnMatch match,
            int rowsAbove,
            int dataOffset,
            long dataLine) {}

    private final Table table;
    private final LayoutOptions options;
    private final Purpose purpose;
    private final Head head;

    private LayoutDetector(Table table, LayoutOptions options, Purpose purpose) {
        this.table = table;
        this.options = options;
        this.purpose = purpose;
        head = new Head(table, options.separator());
    }

    /** Empty if the table has nothing in it. */
    public static Optional<Layout> ofReceipts(Table table, LayoutOptions options) {
        return new LayoutDetector(table, options, Purpose.RECEIPTS).detect();
    }

    public static Optional<Layout> ofCatalog(Table table, LayoutOptions options) {
        return new LayoutDetector(table, options, Purpose.CATALOG).detect();
    }

    /** For a table with a row for each order, whose lines are in another. */
    public static Optional<Layout> ofOrders(Table table, LayoutOptions options) {
        return new LayoutDetector(table, options, Purpose.ORDERS).detect();
    }

    /** For the rows that a message with these fields is turned into. */
    public static TableLayout ofMessage(List<String> fields, LayoutOptions options, String source) {
        return MessageLayouts.of(HeaderReading.ofMessage(fields, options), List.of(), options, source);
    }

    private Optional<Layout> detect() {
        return find().map(layout -> {
            if (options.allows(Rule.BACKSLASHES) && Backslashes.areLikely(head.scanner(layout), layout.stored())) {
                layout.stored().setBackslashEscapes(true);
                return layout.because(List.of(Backslashes.REASON));
            }
            return layout;
        });
    }

    private Optional<Layout> find() {
        List<String> header = table.header();
        if (header == null && options.shape() == LayoutOptions.Shape.BASKETS) {
            return Optional.of(baskets(new BasketLines(head, options)));
        }
        Optional<Candidate> best = header == null
                ? bestCandidate()
                : head.isEmpty() ? Optional.empty() : Optional.of(candidate(',', header, 0, 0, 1));
        return best.map(candidate -> {
            if (holdsTotals(candidate)) {
                return acceptTotals(candidate);
            }
            boolean mayHoldBaskets = purpose == Purpose.RECEIPTS
                    && (options.shape() == LayoutOptions.Shape.WIDE
                            || (!isComplete(candidate)
                                    && options.shape() != LayoutOptions.Shape.HEADERLESS
                                    && !options.columns().containsKey(Column.PRODUCT_ID)));
            return (mayHoldBaskets ? wholeBaskets(candidate) : Optional.<Layout>empty())
                    .orElseGet(() -> accept(candidate));
        });
    }

    private Optional<Candidate> bestCandidate() {
        List<Candidate> candidates = candidates(1);
        if (candidates.stream().noneMatch(this::isComplete)) {
            candidates = candidates(MOST_TITLE_ROWS);
        }
        return candidates.stream()
                .min(Comparator.<Candidate, Boolean>comparing(candidate -> !isComplete(candidate))
                        .thenComparingInt(candidate -> isComplete(candidate) ? candidate.rowsAbove : 0)
                        .thenComparingInt(candidate -> -candidate.match.fields.size())
                        .thenComparingInt(
                                candidate -> candidate.match.header.size() > 1 ? candidate.rowsAbove : MOST_TITLE_ROWS)
                        .thenComparingInt(candidate -> -candidate.match.header.size()));
    }

    private boolean holdsTotals(Candidate candidate) {
        boolean mayHoldTotals = !isComplete(candidate)
                && options.shape() != LayoutOptions.Shape.WIDE
                && options.listSeparator() == null;
        return purpose == Purpose.RECEIPTS
                && (options.sales().totals()
                        || (mayHoldTotals
                                && Totals.areClear(
                                        candidate.match,
                                        options,
                                        cells(candidate),
                                        () -> SpreadRows.of(table, candidate.separator, candidate.dataOffset))));
    }

    private Layout acceptTotals(Candidate candidate) {
        TableLayout stored =
                Totals.layoutOf(withoutVacantIds(candidate), candidate.separator, table.numbered(), table.source());
        PromotionColumn.dropIfDiscounts(stored, cells(candidate), options);
        return withTests(candidate, stored);
    }

    private Optional<Layout> wholeBaskets(Candidate best) {
        Optional<Layout> underHeader = best.match.notFound.isEmpty()
                ? basketTable(best).find().map(found -> accept(best, found))
                : Optional.empty();
        if (underHeader.isPresent()
                || table.header() != null
                || options.shape() != null
                || !options.columns().isEmpty()
                || (best.rowsAbove == 0 && best.match.fields.size() > 2)) {
            return underHeader;
        }
        return Optional.of(new BasketLines(head, options))
                .filter(BasketLines::areLikely)
                .map(this::baskets);
    }

    private List<Candidate> candidates(int mostRows) {
        List<Candidate> candidates = new ArrayList<>();
        head.separators.chars().forEach(separator -> candidates.addAll(candidates((char) separator, mostRows)));
        return candidates;
    }

    private List<Candidate> candidates(char separator, int mostRows) {
        List<Candidate> candidates = new ArrayList<>();
        CsvScanner rows = head.scanner(separator, head.start, head.firstLine);
        for (int above = 0, widthAbove = 0; above < mostRows && rows.next(); ) {
            if (rows.filledFields() == 0) {
                continue;
            }
            List<String> names = rows.texts().subList(0, Math.min(rows.filledFields(), Limits.MAX_COLUMNS + 1));
            if (options.shape() == LayoutOptions.Shape.HEADERLESS) {
                List<String> numbers = IntStream.rangeClosed(1, rows.fields())
                        .mapToObj(Integer::toString)
                        .toList();
                return List.of(candidate(separator, numbers, 0, head.start, head.firstLine));
            }
            // A row of data is no header, even if one of its cells says "PRODUCT".
            if (names.size() > widthAbove || !looksLikeData(names)) {
                Candidate candidate = candidate(separator, names, above, rows.position(), rows.nextLine());
                candidates.add(isComplete(candidate) ? withUnnamedColumns(candidate, rows.fields()) : candidate);
                if (isComplete(candidate) || names.size() > Limits.MAX_COLUMNS) {
                    break;
                }
            }
            widthAbove = Math.max(widthAbove, names.size());
            above++;
        }
        return candidates;
    }

    private static boolean looksLikeData(List<String> cells) {
        return cells.stream().anyMatch(cell -> Cells.isDateOrPrice(cell) || cell.matches("\\d+"));
    }

    private Candidate candidate(char separator, List<String> names, int rowsAbove, int dataOffset, long dataLine) {
        HeaderReading reading = new HeaderReading(names, options, purpose.required(), purpose == Purpose.CATALOG);
        return new Candidate(
                separator, names, reading.wasReadable(), reading.choose(List.of()), rowsAbove, dataOffset, dataLine);
    }

    /**
     * A header that ends in separators has columns with no name, if the rows are as wide as it is and fill them. Otherwise a
     * value out there comes from a separator that lacks its quotes, and its line is to be rejected.
     */
    private Candidate withUnnamedColumns(Candidate candidate, int width) {
        int named = candidate.written.size();
        if (width == named || width > Limits.MAX_COLUMNS || table.numbered()) {
            return candidate;
        }
        List<List<String>> rows = cells(candidate).rows();
        List<List<String>> fitting =
                rows.stream().filter(row -> row.size() == width).toList();
        int filled = IntStream.range(named, width)
                        .filter(field ->
                                fitting.stream().anyMatch(row -> !row.get(field).isEmpty()))
                        .reduce(named - 1, Math::max)
                + 1;
        return filled == named || fitting.size() < 0.9 * rows.size()
                ? candidate
                : candidate(
                        candidate.separator,
                        Lists.concat(candidate.written, Collections.nCopies(filled - named, "")),
                        candidate.rowsAbove,
                        candidate.dataOffset,
                        candidate.dataLine);
    }

    /** A lone word above the table is its title, even if it is "Products". */
    private boolean isComplete(Candidate candidate) {
        return candidate.match.notFound.isEmpty()
                && purpose.required().stream().allMatch(candidate.match::has)
                && candidate.match.header.size() > 1;
    }

    private Layout accept(Candidate candidate) {
        ColumnMatch match = purpose == Purpose.ORDERS ? candidate.match : withoutVacantIds(candidate);
        boolean isList = options.listSeparator() != null && match.has(Column.PRODUCT_ID);
        new MissingColumns(table.source(), match, isList ? List.of() : purpose.required(), purpose == Purpose.CATALOG)
                .require(() -> advice(candidate)
                        + (purpose == Purpose.RECEIPTS && Totals.arePossible(match) ? Totals.ADVICE : ""));
        if (options.shape() == LayoutOptions.Shape.WIDE) {
            throw new BadInputException(
                    table.source()
                            + ": --layout wide needs a column for each product, but no column holds only yes/no values or quantities. Leave --layout out.");
        }
        TableLayout stored =
                match.toLayout(candidate.separator, table.numbered(), options.fillDown() || match.isShopify());
        if (stored.getColumns().containsKey(Column.PROMOTION.title())) {
            PromotionColumn.dropIfDiscounts(stored, cells(candidate), options);
        }
        if (isList) {
            ListCells.splitProducts(stored, requireNonNull(options.listSeparator()), cells(candidate), options);
        }
        stored.setHeader(IntStream.range(0, match.header.size())
                .mapToObj(field -> (candidate.keepsNames || isTested(candidate.written.get(field))
                                ? candidate.written
                                : match.header)
                        .get(field))
                .toList());
        return withTests(candidate, stored)
                .because(purpose == Purpose.CATALOG ? List.of() : notesOnNames(candidate.written, stored));
    }

    private boolean isTested(String name) {
        return options.where().stream().anyMatch(condition -> HeaderReading.isSpelling(condition.column(), name));
    }

    private static List<String> notesOnNames(List<String> written, TableLayout stored) {
        List<String> header = stored.getHeader();
        List<String> notes = new ArrayList<>();
        Lists.positions(header, field -> !header.get(field).equals(written.get(field))).stream()
                .findFirst()
                .ifPresent(field -> notes.add("Names: read without their prefixes and suffixes, so that "
                        + Excerpt.of(written.get(field)) + " is " + Excerpt.of(header.get(field))));
        if (header.get(header.size() - 1).isEmpty()) {
            notes.add("Names: column " + header.size() + " has no name. To use it, give its number to a column option");
        }
        return notes;
    }

    private Layout accept(Candidate candidate, BasketTables.Found found) {
        Limits.requireColumns(candidate.match.header.size(), table.source());
        TableLayout stored = candidate.match.toLayout(candidate.separator, table.numbered(), false);
        RowForm.set(stored, found.row());
        stored.getColumns()
                .values()
                .removeIf(fields -> !Collections.disjoint(fields, found.row().getFields()));
        return withTests(candidate, stored).because(List.of(found.reason()));
    }

    private Layout withTests(Candidate candidate, TableLayout stored) {
        for (Where condition : options.where()) {
            if (RowTests.fieldOf(condition, stored.getHeader()) < 0) {
                throw new MissingColumns(table.source(), candidate.match, List.of(), false)
                        .notFound(condition.column(), "--where");
            }
        }
        stored.setRowTests(RowTests.of(stored, options, stored.getFillDown()));
        return new Layout(stored, candidate.dataOffset, candidate.dataLine, candidate.rowsAbove);
    }

    private Layout baskets(BasketLines lines) {
        if (!options.where().isEmpty()) {
            throw new BadInputException(
                    table.source()
                            + ": each line is a basket, so there are no columns for --where to test. To leave products out, use --exclude.");
        }
        return lines.layout();
    }

    private String advice(Candidate candidate) {
        if (purpose != Purpose.RECEIPTS) {
            return "";
        }
        List<String> header = candidate.match.header;
        boolean lacksHeader = options.shape() == null && table.header() == null && looksLikeData(header);
        Optional<String> guess =
                lacksHeader ? Optional.empty() : ColumnGuesses.advice(candidate.match, cells(candidate));
        return guess.orElseGet(
                () -> options.shape() != null || candidate.match.has(Column.PRODUCT_ID) ? "" : layoutAdvice(candidate));
    }

    /** Only the layouts that the content could have. */
    private String layoutAdvice(Candidate candidate) {
        List<String> header = candidate.match.header;
        boolean mayLackHeader = table.header() == null && !candidate.match.has(Column.BASKET_ID);
        BasketLines lines = new BasketLines(head, options);
        if (mayLackHeader && lines.arePlausible() && !looksLikeData(header)) {
            return " If each line is a basket, give --layout baskets.";
        } else if (mayLackHeader && header.size() > 1 && looksLikeData(header)) {
            return " If the file has no header, give --layout headerless and name the columns by their numbers"
                    + (lines.arePlausible() ? ", or --layout baskets if each line is a basket." : ".");
        } else if (basketTable(candidate)
                .wide(true)
                .filter(found -> found.row().getFields().size() >= Math.max(3, 0.8 * header.size()))
                .isPresent()) {
            return " If each row is a basket and each column a product, give --layout wide.";
        }
        return mayLackHeader && header.size() == 1
                ? " If the fields are separated by an unusual character, name it with --separator."
                : "";
    }

    private BasketTables basketTable(Candidate candidate) {
        return new BasketTables(candidate.match, cells(candidate), options);
    }

    private Cells cells(Candidate candidate) {
        return Cells.of(head.scanner(candidate.separator, candidate.dataOffset, candidate.dataLine));
    }

    /** An export may have a barcode column that holds only "NA". Taking it would merge all products into one. */
    private ColumnMatch withoutVacantIds(Candidate candidate) {
        Set<Integer> vacant = new HashSet<>(candidate.match.vacant);
        ColumnMatch match = candidate.match;
        List<Integer> product = match.fields.get(Column.PRODUCT_ID);
        while (product != null
                && isVacant(candidate, product.get(0), match.hasOptionalSku)
                && vacant.add(product.get(0))) {
            match = new ColumnMatch(match.header, options.columns(), purpose == Purpose.CATALOG, vacant);
            product = match.fields.get(Column.PRODUCT_ID);
        }
        return match;
    }

    private boolean isVacant(Candidate candidate, int field, boolean mayBeEmpty) {
        CsvScanner rows = head.scanner(candidate.separator, candidate.dataOffset, candidate.dataLine);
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
}
