package dev.basketrho.api;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** A table's rows as records. Only this class needs Flink's Table API. */
final class TableRows {
    static final GivenReceipts.Fields<Row> FIELDS = TableRows::fieldsOf;

    private TableRows() {}

    static DataStream<Row> of(StreamTableEnvironment tables, Table lines) {
        return tables.toDataStream(lines);
    }

    private static Map<String, @Nullable Object> fieldsOf(Row row) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        requireNonNull(row.getFieldNames(true)).forEach(name -> fields.put(name, plain(row.getField(name))));
        return fields;
    }

    /** A basket's items may be an array of rows. */
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Row nested) {
            return fieldsOf(nested);
        }
        return value instanceof Object[] array
                ? Arrays.stream(array).map(TableRows::plain).toList()
                : value;
    }
}
