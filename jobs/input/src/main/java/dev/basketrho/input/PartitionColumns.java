package dev.basketrho.input;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.input.Sources.Attempt;
import dev.basketrho.input.Sources.Source;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Partition;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LayoutDetector;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.Where;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.value.DateClues;
import dev.basketrho.input.value.Timestamps;
import dev.basketrho.input.words.ColumnNames;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table with the values of its partition as further columns. The table's own columns keep their numbers and their roles. */
final class PartitionColumns {
    private static final int SAMPLE_BYTES = 8 << 10;

    /** With the columns, a counted file that has grown would pass for a new one, and its baskets might get other ids. */
    private static final String AS_RELEASED =
            "Partitions: the columns from the paths are not used, because release 0.1.0 or 0.2.0"
                    + " began the counts without them. To use them, count all the receipts again without --from-savepoint";

    /** A time of day starts with its hour, or is a fraction of a day. */
    private static final Pattern CLOCK =
            Pattern.compile("(?U)\\D*\\d\\d?([:h时時].*|\\.\\d+(\\.\\d\\d)?\\D*)|\\d{1,4}|\\d{6}");

    private PartitionColumns() {}

    static Attempt attempt(
            Table table,
            Partition partition,
            LayoutOptions options,
            Function<Table, Optional<Layout>> detector,
            Path scratch,
            Consumer<String> warnings) {
        if (partition.isEmpty()) {
            return Attempt.of(table, detector);
        }
        Map<String, String> added = new LinkedHashMap<>(partition.columns());

        LayoutOptions ofOwn =
                withoutColumns(options, plain(added.keySet().stream().toList()));
        Optional<Layout> asReceipts = Attempt.of(table, each -> LayoutDetector.ofReceipts(each, ofOwn))
                .layout();
        // The basket id or the product may be in the partition, and then the header has only the other.
        Optional<Layout> own = asReceipts
                .or(() -> Attempt.of(table, each -> LayoutDetector.ofOrders(each, ofOwn))
                        .layout())
                .or(() -> Attempt.of(table, each -> LayoutDetector.ofCatalog(each, ofOwn))
                        .layout());
        if (own.isEmpty() || own.get().stored().getBasketPerLine()) {
            return Attempt.of(table, detector);
        }
        Set<String> header = plain(own.get().stored().getHeader());
        added.keySet().removeIf(key -> header.contains(ColumnNames.plain(key)));
        if (added.isEmpty()) {
            return Attempt.of(table, detector);
        } else if (options.learned().continuesRelease() && !namesAny(options, plain(List.copyOf(added.keySet())))) {
            return Attempt.of(table, each -> detector.apply(each).map(layout -> layout.because(List.of(AS_RELEASED))));
        }
        Source source = new Source(table, own.get());
        String name = String.join("/", partition.folders()) + "/" + table.name();
        boolean isHeaderless = options.shape() == LayoutOptions.Shape.HEADERLESS && table.header() == null;
        Attempt widened = Attempt.of(new WidenedCopy(source, added).write(name, isHeaderless, scratch), detector);
        if (asReceipts.isPresent()) {
            Cells cells = firstRows(source);
            boolean hasDates = hasDates(source.layout().stored(), cells, partition);
            widened.layout().ifPresent(layout -> keepRoles(source, layout.stored(), options, hasDates));
            if (!hasDates && !options.columns().containsKey(Column.TIMESTAMP)) {
                warningOfEarlierDates(source.layout().stored(), cells, partition)
                        .ifPresent(warnings);
            }
        }
        return widened;
    }

    private static boolean namesAny(LayoutOptions options, Set<String> plainNames) {
        return Stream.concat(
                        options.columns().values().stream().flatMap(List::stream),
                        options.where().stream().map(Where::column))
                .map(ColumnNames::plain)
                .anyMatch(plainNames::contains);
    }

    private static Set<String> plain(List<String> names) {
        return names.stream().map(ColumnNames::plain).collect(Collectors.toSet());
    }

    /** Returns the options without the conditions on rows, and without their references to these columns. */
    private static LayoutOptions withoutColumns(LayoutOptions options, Set<String> plainNames) {
        Map<Column, List<String>> columns = new EnumMap<>(Column.class);
        options.columns().forEach((column, names) -> {
            List<String> others = names.stream()
                    .filter(name -> !plainNames.contains(ColumnNames.plain(name)))
                    .toList();
            if (!others.isEmpty()) {
                columns.put(column, others);
            }
        });
        return options.withColumns(columns).withWhere(List.of());
    }

    /** A folder's date may be that of the export, so it serves only where the rows have no date. */
    private static void keepRoles(Source own, TableLayout widened, LayoutOptions options, boolean hasDates) {
        for (Column column : Column.values()) {
            List<Integer> fields = Layout.fieldList(own.layout().stored(), column);
            boolean isOwn = column == Column.TIMESTAMP ? hasDates : !fields.isEmpty();
            if (isOwn && !options.columns().containsKey(column)) {
                widened.getColumns().compute(column.title(), (title, detected) -> fields.isEmpty() ? null : fields);
            }
        }
        if (widened.getBasketRow() != null && own.layout().stored().getBasketRow() != null) {
            widened.setBasketRow(own.layout().stored().getBasketRow());
        }
    }

    private static Cells firstRows(Source source) {
        Layout layout = source.layout();
        byte[] head = FileBytes.read(source.table().text(), layout.dataOffset(), SAMPLE_BYTES);
        return Cells.of(Layout.scanner(
                layout.stored(), head, 0, head.length, 1, source.table().source()));
    }

    /** A column of dates with a less usual name has no role yet, because a rule gives it one later. */
    private static boolean hasDates(TableLayout own, Cells cells, Partition partition) {
        List<String> header = own.getHeader();
        List<Integer> time = Layout.fieldList(own, Column.TIMESTAMP);
        boolean isOnlyClock = time.size() == 1
                && ColumnNames.ALL.isAny(header.get(time.get(0)), "time")
                && cells.filled(time.get(0)).stream().limit(1).allMatch(CLOCK.asMatchPredicate());
        return (!time.isEmpty() && !isOnlyClock)
                || (partition.dayOfSales().isEmpty()
                        && ColumnNames.ALL.fields(header, "maybe-date").stream()
                                .anyMatch(field -> cells.holdsDates(field) || cells.mayHoldSerials(field)));
    }

    /** Unused dates from the year before the folder's day may be those of the sales, and the folder's that of the export. */
    private static Optional<String> warningOfEarlierDates(TableLayout own, Cells cells, Partition partition) {
        Optional<Long> folderStart = partition
                .day()
                .filter(day -> partition.dayOfSales().isEmpty())
                .map(day -> day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli());
        if (folderStart.isEmpty()) {
            return Optional.empty();
        }
        Timestamps times = new Timestamps(ZoneOffset.UTC, null, new DateClues());
        long end = folderStart.get();
        long yearBefore = end - Duration.ofDays(365).toMillis();
        return Layout.unusedFields(own).stream()
                .filter(cells::holdsDates)
                .filter(field ->
                        cells.fraction(field, cell -> times.parse(cell) >= yearBefore && times.parse(cell) < end) > 0.5)
                .findFirst()
                .map(field -> "the dates of the sales are taken from the folders' names, but the column "
                        + Excerpt.of(own.getHeader().get(field))
                        + " has earlier dates. If those are the dates of the sales, give "
                        + Column.TIMESTAMP.advice(
                                own.getHeader(), Lists.concat(List.of(field), Layout.fieldList(own, Column.TIMESTAMP)))
                        + ".");
    }
}
