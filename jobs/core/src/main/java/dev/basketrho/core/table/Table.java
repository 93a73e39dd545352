package dev.basketrho.core.table;

import dev.basketrho.core.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named table with at least one column. All its columns have the same number of cells. */
@Internal
public record Table(String name, List<Column> columns) {
    /** What a column holds, which decides how it is shown. */
    public enum Format {
        /** An id, a name or a label, which stays text whatever it looks like. */
        TEXT,
        /** Sentences, which are wrapped. */
        PROSE,
        /** A count or a quantity. It is shown with a decimal only if the column has fractions. */
        QUANTITY,
        MONEY,
        /** A share from 0 to 1, which is shown in percent. */
        SHARE,
        /** A figure without a unit, such as a correlation. */
        DECIMAL
    }

    /** Each cell is a string, a finite number, or null if it is empty. */
    public record Column(String title, Format format, List<? extends @Nullable Object> cells) {}

    public int rows() {
        return columns.get(0).cells.size();
    }
}
