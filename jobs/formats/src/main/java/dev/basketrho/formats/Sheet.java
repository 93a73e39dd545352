package dev.basketrho.formats;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;

/** A sheet of an open workbook in either of Excel's formats. Its rows are read only when {@code content} is asked for them. */
@Internal
public record Sheet(int index, String name, boolean isVisible, Content content) {
    /** Uses a workbook's sheets. They cannot be read after it has returned. */
    public interface Reader<T> {
        T read(List<Sheet> sheets) throws IOException;
    }

    /** Gives a sheet's rows, from the top. */
    public interface Content {
        void forEachRow(RowConsumer consumer) throws IOException;
    }

    /** Takes a row's number, counted from 1, and its cells. Each cell is a {@link NumberCell} or a string. */
    public interface RowConsumer {
        void accept(int number, List<Object> cells) throws IOException;
    }

    /**
     * A cell with a number, which is also how Excel stores a date.
     *
     * @param format Excel's pattern for showing it, or empty
     * @param countsFrom1904 whether the workbook counts its dates from 1904 in place of 1900
     */
    public record NumberCell(BigDecimal value, String format, boolean countsFrom1904) {}
}
