package dev.basketrho.result.folder;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** Describes the columns of a result's tables as Avro schemas, so that a table and a record are typed in the same way. */
final class TableSchemas {
    static final String AS_OF = "as_of";

    private TableSchemas() {}

    /** Parses a list such as {@code product_id text, rank integer}. Each column must have a type. */
    static Schema parse(String columns) {
        List<Schema.Field> fields = new ArrayList<>();
        for (String column : columns.split(", ", -1)) {
            String[] nameAndType = column.split(" ", 2);
            Schema type =
                    switch (nameAndType.length == 2 ? nameAndType[1] : "") {
                        case "text" -> Schema.create(Schema.Type.STRING);
                        case "texts" -> Schema.createArray(Schema.create(Schema.Type.STRING));
                        case "integer" -> Schema.create(Schema.Type.LONG);
                        case "number" -> Schema.create(Schema.Type.DOUBLE);
                        case "boolean" -> Schema.create(Schema.Type.BOOLEAN);
                        case "time" -> time();
                        default ->
                            throw new IllegalArgumentException("The column '" + column
                                    + "' needs one of the types text, texts, integer, number, boolean and time.");
                    };
            fields.add(new Schema.Field(nameAndType[0], type));
        }
        return record(fields);
    }

    /** Returns the schema of a table's exported rows. Any cell may be null, and the time of the result comes last. */
    static Schema exported(Schema columns) {
        List<Schema.Field> fields = new ArrayList<>();
        columns.getFields().forEach(column -> fields.add(nullable(column.name(), valueType(column))));
        fields.add(nullable(AS_OF, time()));
        return record(fields);
    }

    /** Returns the type of a column's cells that are not empty. Every union here is null or one other type. */
    static Schema valueType(Schema.Field column) {
        return column.schema().isUnion() ? column.schema().getTypes().get(1) : column.schema();
    }

    private static Schema time() {
        return LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG));
    }

    private static Schema.Field nullable(String name, Schema type) {
        return new Schema.Field(
                name, Schema.createUnion(Schema.create(Schema.Type.NULL), type), null, Schema.Field.NULL_DEFAULT_VALUE);
    }

    private static Schema record(List<Schema.Field> fields) {
        return Schema.createRecord("Row", null, "dev.basketrho.table", false, fields);
    }
}
