package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.EscapedList;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the products from one table of a catalog. */
final class CatalogTable {
    private static final int MAX_BYTES = 1 << 30;

    private final Table table;
    private final Layout layout;
    private final CatalogMemory memory;
    private final byte[] bytes;
    private final CatalogColumns columns;
    private final CatalogAmounts amounts;
    private final CatalogVariants variants;
    private final List<Long> orphans = new ArrayList<>();
    private int variantRows;

    /** {@code held} is the number of products that other tables have given. */
    CatalogTable(
            Sources.Source source, LayoutOptions options, CatalogSettings settings, CatalogMemory memory, int held) {
        table = source.table();
        layout = source.layout();
        this.memory = memory;
        long length = source.length() - layout.dataOffset();
        if (length > MAX_BYTES) {
            throw new BadInputException(
                    table.source() + ": the catalog is over the limit of 1 GiB. Give one line for each product.");
        }
        memory.requireRoomToRead(table.source(), length, 0, held);
        bytes = FileBytes.read(table.text(), layout.dataOffset(), (int) length);
        columns = new CatalogColumns(layout, options, settings, Cells.of(scanner()), table.source());
        amounts = new CatalogAmounts(
                columns.amounts, settings.decimalComma(), layout.stored().getSeparator() == ';');
        if (!columns.amounts.isEmpty()) {
            forEachRow(amounts::survey);
        }
        variants = new CatalogVariants(columns, this::forEachRow);
    }

    private CsvScanner scanner() {
        return Layout.scanner(layout.stored(), bytes, 0, bytes.length, layout.dataLine(), table.source());
    }

    private void forEachRow(Consumer<List<String>> action) {
        for (CsvScanner record = scanner(); record.next(); ) {
            if (isData(record) && faultOf(record).isEmpty()) {
                action.accept(cellsOf(record));
            }
        }
    }

    private static List<String> cellsOf(CsvScanner record) {
        return record.texts().stream().map(String::strip).toList();
    }

    private boolean isData(CsvScanner record) {
        List<String> header = layout.stored().getHeader();
        return record.filledFields() > 0
                && !IntStream.range(0, header.size())
                        .allMatch(field -> record.text(field).equals(header.get(field)));
    }

    private Optional<String> faultOf(CsvScanner record) {
        if (record.isFaulty()) {
            return Optional.of(record.text(0));
        } else if (record.quoting() == CsvScanner.Quoting.UNCLOSED
                || (record.filledFields() > columns.plain.size() && !table.numbered())) {
            return Optional.of(
                    "the fields do not match the header; put quotes around a field that holds the separator, and double any quote inside it");
        } else if (!IntStream.range(0, record.fields()).allMatch(record::isUtf8)) {
            return Optional.of("this is not UTF-8; give --catalog-encoding, or save it as CSV UTF-8");
        }
        return Optional.empty();
    }

    /** Adds the products under their ids, and under the values of each other column that may hold ids. */
    void readInto(CatalogRows products, Map<String, CatalogRows> byOtherIds, Consumer<String> warnings) {
        if (!columns.hasLabels()) {
            warnings.accept(
                    table.source()
                            + ": the catalog has no name or category column that basketrho recognises. Choose the column of product names with --catalog-column name=COLUMN.");
        }
        List<String> faults = new ArrayList<>();
        for (CsvScanner record = scanner(); record.next(); ) {
            memory.requireRoomToRead(table.source(), bytes.length, record.position(), products.byId.size());
            if (isData(record)) {
                Optional<String> fault = faultOf(record);
                if (fault.isEmpty()) {
                    fault = add(cellsOf(record), record.line(), products, byOtherIds);
                }
                if (fault.isPresent()) {
                    faults.add("line " + record.line() + ": " + fault.get());
                }
            }
        }
        if (faults.size() > products.byId.size()) {
            throw new BadInputException(
                    table.source() + ": most lines of the catalog cannot be used. The first is " + faults.get(0) + ".");
        } else if (!faults.isEmpty()) {
            warnings.accept(table.source() + ": " + faults.size()
                    + " of the catalog's lines are left out because they cannot be used. The first is " + faults.get(0)
                    + ".");
        }
        if (!orphans.isEmpty()) {
            warnings.accept(table.source() + ": " + Excerpt.first("line " + orphans.get(0), orphans.size())
                    + ": the variant has no name, and its parent in the column "
                    + Excerpt.of(columns.nameOf(columns.parent))
                    + " has no row. Export the parent products too.");
        }
        amounts.warn(table.source(), warnings);
    }

    /** Returns why the line is left out, if it is. */
    private Optional<String> add(
            List<String> own, long line, CatalogRows products, Map<String, CatalogRows> byOtherIds) {
        CatalogVariants.Row row = variants.complete(own);
        if (row.addsNothing()) {
            return Optional.empty();
        }
        List<String> cells = row.cells();
        ProductDescription product = describe(row, line);
        List<Integer> nameFields = columns.fieldsOf(Column.NAME);
        String sharedName = text(cells, nameFields.subList(0, Math.min(1, nameFields.size())));
        boolean goesByName = columns.id.equals(nameFields)
                ? !row.suffix().isEmpty()
                : text(cells, columns.id).isEmpty() && layout.stored().getNameForMissingId();
        String id = goesByName ? product.name() : text(cells, columns.id);
        if (id.isEmpty()) {
            return Optional.of("product_id is empty; fill it in");
        } else if (columns.translation >= 0
                && !Cells.at(own, columns.translation).isEmpty()
                && products.byId.containsKey(id)) {
            return Optional.empty();
        }
        variantRows += row.isVariant() ? 1 : 0;
        if (variants.lacksParent(own)) {
            orphans.add(line);
        }
        for (int field : columns.otherIds) {
            if (!Cells.at(own, field).isEmpty()) {
                byOtherIds
                        .computeIfAbsent(columns.nameOf(field), first -> new CatalogRows())
                        .add(own.get(field), product, sharedName);
            }
        }
        return products.add(id, product, sharedName)
                ? Optional.empty()
                : Optional.of(
                        "product " + Excerpt.of(id)
                                + " is described differently on an earlier line, and the earlier line is used; keep only one of the two lines");
    }

    /** Many products share a category or a brand, so equal texts share one string. */
    private ProductDescription describe(CatalogVariants.Row row, long line) {
        List<String> cells = row.cells();
        Map<String, String> attributes = new HashMap<>();
        row.options().forEach((option, value) -> attributes.put(option.intern(), value.intern()));
        attributes.keySet().removeAll(List.of(CatalogColumns.PRICE, CatalogColumns.COST));
        Map<String, String> others =
                new HashMap<>(Map.of(Column.BRAND.title(), text(cells, columns.fieldsOf(Column.BRAND))));
        columns.attributes.forEach((field, name) -> others.put(name, Cells.at(cells, field)));
        others.values().removeIf(String::isEmpty);
        others.forEach((name, value) -> attributes.put(name, value.intern()));
        amounts.read(cells, line, attributes);

        String name = text(cells, columns.fieldsOf(Column.NAME));
        String category = text(cells, columns.fieldsOf(Column.CATEGORY));
        String subcategory = text(cells, columns.fieldsOf(Column.SUBCATEGORY));
        if (columns.hasCategoryPaths()) {
            List<String> path = deepestPath(category);
            category = path.get(0);
            subcategory = subcategory.isEmpty() && path.size() > 1 ? path.get(path.size() - 1) : subcategory;
        }
        // A column that names the variation has been joined to the name already.
        boolean needsSuffix = !name.isEmpty()
                && !row.suffix().isEmpty()
                && columns.fieldsOf(Column.NAME).size() == 1;
        return new ProductDescription(
                needsSuffix ? name + " - " + row.suffix() : name, category.intern(), subcategory.intern(), attributes);
    }

    /** WooCommerce writes "Clothing > Hoodies, Sale", and Magento "Default Category/Gear,Default Category/Gear/Bags". */
    private static List<String> deepestPath(String paths) {
        return EscapedList.split(paths).stream()
                .map(path -> path.startsWith("Default Category/")
                        ? path.substring(path.indexOf('/') + 1).split("/", -1)
                        : path.split(" *> *", -1))
                .map(steps -> List.of(steps))
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
    }

    private static String text(List<String> cells, List<Integer> fields) {
        return fields.stream()
                .map(field -> Cells.at(cells, field))
                .filter(cell -> !cell.equals(CatalogVariants.NO_OPTION))
                .collect(Collectors.joining(" "))
                .strip();
    }

    Map<String, String> usesByHeader() {
        return columns.usesByHeader();
    }

    boolean endsWithLineBreak() {
        return bytes.length == 0 || bytes[bytes.length - 1] == '\n' || bytes[bytes.length - 1] == '\r';
    }

    /** Says how the table was read, once it has been. */
    String describe() {
        return "Catalog: " + table.format() + layout.describeShape()
                + (variantRows == 0
                        ? ""
                        : ", " + variantRows + (variantRows == 1 ? " row is a variant" : " rows are variants"))
                + "; " + columns.describe();
    }
}
