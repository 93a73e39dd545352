package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.file.Partition;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.file.Tables;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LayoutDetector;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Opens files as the tables that fit a purpose. */
final class Sources {
    private static final String MISREAD =
            ": the file has long whole numbers or Excel's 1904 dates, which releases up to 0.2.0 misread,"
                    + " and such a release began these counts. If it counted files of this kind, their products may now get other ids,"
                    + " and their baskets may be counted twice. In that case, count all the receipts again without --from-savepoint.";

    /** A table that has something in it. */
    record Source(Table table, Layout layout) {
        long length() {
            return FileBytes.length(table.text());
        }
    }

    /** A table, and its layout or why it has none. It has neither if it is empty. */
    record Attempt(Table table, Optional<Layout> layout, Optional<BadInputException> fault) {
        static Attempt of(Table table, Function<Table, Optional<Layout>> detector) {
            try {
                return new Attempt(table, detector.apply(table), Optional.empty());
            } catch (BadInputException e) {
                return new Attempt(table, Optional.empty(), Optional.of(e));
            }
        }

        boolean hasReceiptLines() {
            return layout.isPresent() && !hasBasketRows() && !hasTotals();
        }

        boolean hasBasketRows() {
            return layout.isPresent() && Layout.hasBasketRows(layout.get().stored());
        }

        boolean hasTotals() {
            return layout.isPresent() && layout.get().stored().getHoldsTotals();
        }

        Source source() {
            return new Source(table, layout.orElseThrow());
        }
    }

    /** A table as its file has it, and the attempt to read it with the columns of its partition. */
    private record Opened(Table table, Partition partition, Attempt attempt) {}

    private Sources() {}

    static List<Source> open(
            Path file,
            FileOptions options,
            Path scratch,
            Function<Table, Optional<Layout>> detector,
            Consumer<String> warnings) {
        List<Table> tables = tablesOf(file, options, scratch, warnings);
        return fitting(tables.stream().map(table -> Attempt.of(table, detector)).toList(), warnings);
    }

    static List<Source> ofReceipts(List<Path> files, ReadOptions options, Path scratch, Consumer<String> warnings) {
        List<Source> sources = unchecked(files, options, scratch, warnings);
        SharedBasketIds.doubt(sources, options).ifPresent(doubt -> {
            if (doubt.refuses()) {
                throw new BadInputException(doubt.text());
            }
            warnings.accept(doubt.text());
        });
        return sources;
    }

    /** Opens files of receipts without comparing their basket ids. */
    static List<Source> unchecked(List<Path> files, ReadOptions options, Path scratch, Consumer<String> warnings) {
        Function<Table, Optional<Layout>> detector = table -> LayoutDetector.ofReceipts(table, options.layout());
        List<List<Opened>> byFile = files.parallelStream()
                .map(file -> tablesOf(file, options.file(), scratch, warnings).stream()
                        .map(table -> {
                            if (table.wasMisread() && options.layout().learned().continuesRelease()) {
                                warnings.accept(table.source() + MISREAD);
                            }
                            Partition partition = partitionOf(file, table, scratch);
                            return new Opened(
                                    table,
                                    partition,
                                    PartitionColumns.attempt(
                                            table, partition, options.layout(), detector, scratch, warnings));
                        })
                        .toList())
                .toList();
        List<Opened> all = byFile.stream().flatMap(List::stream).toList();
        Optional<OrderJoin> join = all.size() > 1
                        && options.layout().allows(Rule.JOIN)
                        && all.stream().anyMatch(opened -> opened.attempt.fault.isPresent())
                ? OrderJoin.among(all.stream().map(Opened::table).toList(), options.layout(), scratch)
                : Optional.empty();
        List<Source> sources = new ArrayList<>();
        for (int file = 0; file < files.size(); file++) {
            List<Attempt> attempts = join.isEmpty()
                    ? byFile.get(file).stream().map(Opened::attempt).toList()
                    : joined(byFile.get(file), join.get(), options.layout(), scratch, warnings);
            if (!attempts.isEmpty() && !sources.addAll(fitting(attempts, warnings))) {
                warnings.accept(files.get(file) + ": the file has no receipt lines.");
            }
        }
        return sources;
    }

    private static List<Table> tablesOf(Path file, FileOptions options, Path scratch, Consumer<String> warnings) {
        List<Table> tables = Tables.open(file, options, scratch);
        tables.forEach(table -> table.warnings().forEach(warnings));
        return tables;
    }

    /** The name of a table from an archive has its folders in brackets. A file in {@code scratch} is a copy of standard input. */
    private static Partition partitionOf(Path file, Table table, Path scratch) {
        String inArchive =
                table.name().substring(file.getFileName().toString().length()).replaceFirst("^ \\[", "");
        String path = file.startsWith(scratch)
                ? ""
                : file.toAbsolutePath().normalize().toString();
        return Partition.ofFile(path).plus(Partition.ofFile(inArchive));
    }

    private static List<Attempt> joined(
            List<Opened> tables, OrderJoin join, LayoutOptions options, Path scratch, Consumer<String> warnings) {
        Function<Table, Optional<Layout>> detector = table ->
                LayoutDetector.ofReceipts(table, options).map(layout -> layout.because(List.of(join.reason())));
        return tables.stream()
                .filter(opened -> !join.isOrders(opened.table))
                .map(opened -> join.withOrders(opened.table)
                        .map(table ->
                                PartitionColumns.attempt(table, opened.partition, options, detector, scratch, warnings))
                        .orElse(opened.attempt))
                .toList();
    }

    /** A workbook's sheets of notes or totals are left out with a warning, as long as one sheet fits. So are an archive's files. */
    private static List<Source> fitting(List<Attempt> attempts, Consumer<String> warnings) {
        // A list of words can pass for baskets, and a pivot for a wide table, so they yield to tables of lines.
        // Totals would count the baskets' sales again, so they yield to baskets that have ids or take more room.
        long totalsLength = attempts.stream()
                .filter(Attempt::hasTotals)
                .mapToLong(attempt -> attempt.source().length())
                .sum();
        Predicate<Attempt> hasBaskets = attempt -> attempt.hasBasketRows()
                && (attempt.source().layout.has(Column.BASKET_ID)
                        || attempt.source().length() >= totalsLength);
        Predicate<Attempt> fits = Stream.of(Attempt::hasReceiptLines, hasBaskets)
                .filter(test -> attempts.stream().anyMatch(test))
                .findFirst()
                .orElse(Attempt::hasTotals);
        if (attempts.stream().noneMatch(fits)) {
            attempts.stream()
                    .filter(attempt -> attempt.fault.isPresent())
                    .max(Comparator.comparingLong(attempt -> FileBytes.length(attempt.table.text())))
                    .ifPresent(largest -> {
                        throw largest.fault.orElseThrow();
                    });
        }
        attempts.stream()
                .filter(attempt -> !fits.test(attempt) && (attempt.layout.isPresent() || attempt.fault.isPresent()))
                .forEach(
                        attempt -> warnings.accept(
                                attempt.table.source() + ": the "
                                        + (attempt.table.format().startsWith("xls") ? "sheet" : "file")
                                        + " lacks the columns that are needed for receipt lines (a basket id and a product), and is left out."));
        return attempts.stream().filter(fits).map(Attempt::source).toList();
    }
}
