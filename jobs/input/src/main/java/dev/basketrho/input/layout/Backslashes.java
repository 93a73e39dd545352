package dev.basketrho.input.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.CsvScanner;

/** Recognises a table in which a backslash escapes a quote, by the lines that it mends. */
@Internal
public final class Backslashes {
    public static final String REASON = Rule.BACKSLASHES.because(
            "the file writes a quote inside a field with a backslash before it, and is read accordingly");

    private Backslashes() {}

    /** Whether the record is broken as it has been read, and sound with backslashes. */
    public static boolean wouldMend(CsvScanner record, TableLayout layout) {
        if (layout.getNumbered()
                || layout.getBackslashEscapes()
                || isSound(record, layout)
                || !record.raw().contains("\\\"")) {
            return false;
        }
        byte[] line = record.raw().getBytes(UTF_8);
        CsvScanner again = Layout.scanner(layout, line, 0, line.length, 1, "");
        again.expectBackslashes();
        return again.next() && isSound(again, layout);
    }

    private static boolean isSound(CsvScanner record, TableLayout layout) {
        return record.quoting() == CsvScanner.Quoting.SOUND
                && (layout.getBasketPerLine()
                        || record.fields() == layout.getHeader().size());
    }

    static boolean areLikely(CsvScanner records, TableLayout layout) {
        while (records.next()) {
            if (wouldMend(records, layout)) {
                return true;
            }
        }
        return false;
    }
}
