package dev.basketrho.input.layout;

import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.text.CsvScanner;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first megabyte of a table, from which its layout is told. */
final class Head {
    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("\"?sep=([\\p{Punct}\\t])\"?[,;\\t]*(\r\n|\r|\n)", Pattern.CASE_INSENSITIVE);

    final Table table;

    /** The separators that it may have. */
    final String separators;

    /** After a byte-order mark and a "sep=" line. */
    final int start;

    final long firstLine;
    private final byte[] bytes;
    private final int wholeLines;

    Head(Table table, @Nullable Character separator) {
        this.table = table;
        long length = FileBytes.length(table.text());
        bytes = FileBytes.read(table.text(), 0, (int) Math.min(length, CsvScanner.MAX_RECORD_BYTES + 8L));
        String text = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1);
        int afterMark = text.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0;
        Matcher declared = SEPARATOR_LINE.matcher(text).region(afterMark, text.length());
        boolean isDeclared = declared.lookingAt();
        start = isDeclared ? declared.end() : afterMark;
        firstLine = isDeclared ? 2 : 1;
        separators = table.numbered()
                ? ","
                : separator != null ? separator.toString() : isDeclared ? declared.group(1) : ",;\t|";
        int end = bytes.length;
        while (end < length && end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
            end--;
        }
        wholeLines = end > start ? end : bytes.length;
    }

    boolean isEmpty() {
        return bytes.length == 0;
    }

    CsvScanner scanner(char separator, int offset, long line) {
        return new CsvScanner(bytes, offset, wholeLines, line, separator, table.numbered(), table.source());
    }

    CsvScanner scanner(Layout layout) {
        return Layout.scanner(
                layout.stored(), bytes, layout.dataOffset(), wholeLines, layout.dataLine(), table.source());
    }

    /** The commonest separator; spaces only where there is no other. */
    char commonestSeparator() {
        String sample = new String(bytes, 0, Math.min(bytes.length, 1 << 16), StandardCharsets.ISO_8859_1);
        IntToLongFunction uses =
                separator -> sample.chars().filter(c -> c == separator).count();
        int commonest = separators
                .chars()
                .boxed()
                .max(Comparator.comparingLong(uses::applyAsLong))
                .orElseThrow();
        return uses.applyAsLong(commonest) > 0 || separators.length() == 1 ? (char) commonest : ' ';
    }
}
