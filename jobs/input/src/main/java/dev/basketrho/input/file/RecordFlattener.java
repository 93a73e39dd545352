package dev.basketrho.input.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Turns nested records into rows. A nested field is named by its path, and a record with a list of items, which is a
 * whole basket, gives a row for each item.
 */
public final class RecordFlattener {
    static final int MAX_DEPTH = 32;

    private static final Pattern ITEMS = Pattern.compile(
            "((order|line|basket|receipt)[ _-]?)?(items|lines)|products|product[ _-]?ids|skus",
            Pattern.CASE_INSENSITIVE);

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

    /** Returns whether the record is a whole basket. */
    public boolean add(long position, Map<?, ?> record) throws IOException {
        List<?> items = record.entrySet().stream()
                .filter(field -> field.getValue() instanceof List
                        && ITEMS.matcher(String.valueOf(field.getKey())).matches())
                .map(field -> (List<?>) field.getValue())
                .findFirst()
                .orElse(List.of());
        List<String> shared = new ArrayList<>();
        put(shared, "", record, items.isEmpty() ? "id" : "order");
        if (items.isEmpty()) {
            out.row(position, shared);
        }
        for (Object item : items) {
            List<String> row = new ArrayList<>(shared);
            put(
                    row,
                    "",
                    item instanceof Map<?, ?> fields ? fields : Map.of("product_id", RowWriter.text(item)),
                    "item");
            out.row(position, row);
        }
        return !items.isEmpty();
    }

    /** {@code idName} says what a bare "id" is the id of. */
    private void put(List<String> row, String prefix, Map<?, ?> fields, String idName) {
        fields.forEach((key, value) -> {
            String name = prefix.isEmpty() && "id".equals(key) && !fields.containsKey(idName) ? idName : prefix + key;
            if (value instanceof Map<?, ?> nested) {
                put(row, name + ".", nested, idName);
            } else if (!(value instanceof List)) {
                int column = columns.computeIfAbsent(name, first -> columns.size());
                Limits.requireColumns(columns.size(), source);
                while (row.size() <= column) {
                    row.add("");
                }
                row.set(column, RowWriter.text(value));
            }
        });
    }
}
