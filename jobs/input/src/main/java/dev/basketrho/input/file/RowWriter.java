package dev.basketrho.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.CsvScanner;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a converted table: comma-separated UTF-8, each row led by its position in the source. */
@Internal
public final class RowWriter implements Closeable {
    private static final int LONGEST_RAW = 10_000;

    private final Writer out;
    private final String source;

    RowWriter(Path file, String source) throws IOException {
        this(new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8), 1 << 16), source);
    }

    public RowWriter(Writer out, String source) {
        this.out = out;
        this.source = source;
    }

    public void row(long position, List<String> cells) throws IOException {
        if (cells.stream().mapToLong(String::length).sum() >= CsvScanner.MAX_RECORD_BYTES) {
            throw new BadInputException(source + ", row " + position
                    + ": the row is over the limit of 1 MiB. Leave its long fields out of the export.");
        }
        write(position + ",", cells);
    }

    /** A record that could not be converted. It is rejected when its turn comes. */
    public void fault(long position, String reason, String raw) throws IOException {
        write(position + "!", List.of(reason, raw.substring(0, Math.min(raw.length(), LONGEST_RAW))));
    }

    private void write(String lead, List<String> cells) throws IOException {
        out.write(lead);
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            boolean plain =
                    cell.indexOf(',') < 0 && cell.indexOf('"') < 0 && cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0;
            out.write(i == 0 ? "" : ",");
            out.write(plain ? cell : '"' + cell.replace("\"", "\"\"") + '"');
        }
        out.write('\n');
    }

    /** A typed value as the text that a CSV file would have. */
    public static String text(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue()) ? text(new BigDecimal(value.toString())) : "";
        } else if (value instanceof BigDecimal number) {
            return Math.abs(number.scale()) > 100
                    ? number.toString()
                    : number.stripTrailingZeros().toPlainString();
        } else if (value instanceof ByteBuffer bytes) {
            return text(bytesOf(bytes));
        }
        return value == null ? "" : value.toString();
    }

    /** Binary ids must stay distinct, so what is not UTF-8 is given in hexadecimal. */
    static String text(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') >= 0 ? HexFormat.of().formatHex(bytes) : text;
    }

    static byte[] bytesOf(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
