package dev.basketrho.input.line;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.value.Timestamps;
import java.time.ZoneId;

/** Parses a sample of a table's records. The parser judges the scanner's current record, and the first record inherits nothing. */
@Internal
public record SampleParser(CsvScanner scanner, LineParser parser) {
    /** The records are the bytes before {@code end}. {@code source} is their name in messages. */
    public static SampleParser of(byte[] records, int end, TableLayout layout, String source, ZoneId zone) {
        CsvScanner scanner = Layout.scanner(layout, records, 0, end, 1, source);
        FileChunk chunk = new FileChunk("", source, layout, 0L, end, 1L, "", Timestamps.NOT_A_TIME, 0L, 0L, null);
        return new SampleParser(scanner, LineParser.of(scanner, chunk, zone, new Clues()));
    }
}
