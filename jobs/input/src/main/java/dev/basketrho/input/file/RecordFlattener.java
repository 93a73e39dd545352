package dev.basketrho.input.file;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns nested records into rows. A nested field is named by its path, and a record with a list of items, which is a
 * whole basket, gives a row for each item.
 */
@Internal
public final class RecordFlattener {
    static final int MAX_DEPTH = 32;

    private final RowWriter out;
    private final String source;
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    public RecordFlattener(RowWriter out, String source) {
        this.out = out;
        this.source = source;
    }

    public List<String> header() {
        return List.copyOf(columns.keySet());
    }

    void fault(long position, String reason, String raw) throws IOException {
        out.fault(position, reason, raw);
    }

    /** Hears a record's rows. A null field has a null cell. */
    public interface Rows {
        /** {@code own} has the fields of the row's item, or of the record if it has no items */
        void row(Map<String, @Nullable String> cells, Map<?, ?> own) throws IOException;
    }

    /** Returns whether the record is a whole basket. A database's update or deletion gives a blank row, which is skipped. */
    public boolean add(long position, Map<?, ?> record) throws IOException {
        Envelope envelope = Envelope.open(record);
        if (!envelope.kind().isRead()) {
            out.row(position, List.of("", ""));
            return false;
        }
        boolean hasItems = false;
        for (Map<?, ?> each : NestedItems.recordsIn(envelope.fields())) {
            hasItems |= addRows(position, each);
        }
        return hasItems;
    }

    private boolean addRows(long position, Map<?, ?> record) throws IOException {
        return flatten(record, (cells, own) -> {
            List<String> row = new ArrayList<>();
            cells.forEach((name, cell) -> {
                int column = columns.computeIfAbsent(name, first -> columns.size());
                Limits.requireColumns(columns.size(), source);
                while (row.size() <= column) {
                    row.add("");
                }
                row.set(column, Objects.requireNonNullElse(cell, ""));
            });
            out.row(position, row);
        });
    }

    /** Returns whether the record is a whole basket. */
    public static boolean flatten(Map<?, ?> record, Rows out) throws IOException {
        List<?> items = NestedItems.itemsOf(record);
        Map<String, @Nullable String> shared = new LinkedHashMap<>();
        put(shared, "", record, items.isEmpty() ? "id" : "order");
        if (items.isEmpty()) {
            out.row(shared, record);
        }
        for (Object item : items) {
            Map<String, @Nullable String> row = new LinkedHashMap<>(shared);
            Map<?, ?> own = item instanceof Map<?, ?> fields ? fields : Map.of("product_id", RowWriter.text(item));
            put(row, "", own, "item");
            out.row(row, own);
        }
        return !items.isEmpty();
    }

    /** {@code idName} says what a bare "id" is the id of. */
    private static void put(Map<String, @Nullable String> row, String prefix, Map<?, ?> fields, String idName) {
        fields.forEach((key, value) -> {
            String name = prefix.isEmpty() && "id".equals(key) && !fields.containsKey(idName) ? idName : prefix + key;
            if (value instanceof Map<?, ?> nested) {
                put(row, name + ".", nested, idName);
            } else if (!(value instanceof List)) {
                row.put(name, value == null ? null : RowWriter.text(value));
            }
        });
    }
}
