package dev.basketrho.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Walks over delimited records in UTF-8 bytes. Unlike a general CSV library it gives byte offsets and raw text,
 * allocates nothing for a field that is not asked for, and confines a stray quote to its own line.
 */
@Internal
public final class CsvScanner {
    public static final int MAX_RECORD_BYTES = 1 << 20;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final Pattern ESCAPED = Pattern.compile("\\\\([\"\\\\])|\"(\")");
    private static final long ONES = 0x0101_0101_0101_0101L;

    /** What is wrong with a record's quotes. */
    public enum Quoting {
        SOUND,
        /** Text follows a closing quote. The field is taken as it stands. */
        STRAY,
        /** The record is cut at the end of its first line. */
        UNCLOSED
    }

    private final byte[] bytes;
    private final int end;
    private final byte separator;
    private final boolean numbered;
    private final String source;
    private int columns = Integer.MAX_VALUE;
    private boolean backslashEscapes;
    private int position;
    private long nextLine;

    private int recordStart;
    private int recordEnd;
    private long line;
    private long number;
    private boolean faulty;

    /** Zero only if the record is known to be ASCII. */
    private long highBits;

    private Quoting quoting = Quoting.SOUND;
    private int fields;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private boolean[] needsUnquoting = new boolean[16];

    /** In a {@code numbered} table a record starts with its position in the source, and a "!" if it could not be converted. */
    public CsvScanner(
            byte[] bytes, int start, int end, long firstLine, int separator, boolean numbered, String source) {
        this.bytes = bytes;
        this.separator = (byte) separator;
        this.numbered = numbered;
        this.end = end;
        this.source = source;
        position = start;
        nextLine = firstLine;
    }

    /** The header's width, which helps to tell a quoted line break from two stray quotes. */
    public void expectColumns(int count) {
        columns = count;
    }

    /** Between quotes, a backslash is to escape a quote or a backslash, as Spark and MySQL write them. */
    public void expectBackslashes() {
        backslashEscapes = true;
    }

    /** Moves to the next record, which may be blank. */
    public boolean next() {
        if (position >= end) {
            return false;
        }
        line = nextLine;
        number = line;
        recordStart = numbered ? readNumber() : position;
        quoting = Quoting.SOUND;
        fields = 0;
        highBits = 0;
        int at = scanPlainFields(recordStart);
        while (at == recordStart || (at <= end && bytes[at - 1] == separator && quoting != Quoting.UNCLOSED)) {
            highBits = -1;
            at = scanField(at) + 1;
        }
        recordEnd = Math.min(at - 1, end);
        if (nextLine > line
                && !numbered
                && (fields < columns || filledFields() > columns)
                && looksLikeSeveralRecords()) {
            quoting = Quoting.UNCLOSED;
        }
        if (quoting == Quoting.UNCLOSED) {
            recordEnd = endOfLine(recordStart);
            nextLine = line;
        }
        if (recordEnd - recordStart >= MAX_RECORD_BYTES) {
            throw new BadInputException(source + ", line " + number + ": the line is over the limit of 1 MiB."
                    + " Check that this is a table with one product, or one basket, on each line.");
        }
        boolean twoByteBreak = recordEnd + 1 < end && bytes[recordEnd] == '\r' && bytes[recordEnd + 1] == '\n';
        position = Math.min(end, recordEnd + (twoByteBreak ? 2 : 1));
        nextLine++;
        return true;
    }

    /**
     * The fast path: takes fields eight bytes at a time until the line ends or a quote appears. Returns the offset after the
     * last field's separator or line break.
     */
    private int scanPlainFields(int from) {
        long separators = ONES * separator;
        int start = from;
        for (int at = from; at + Long.BYTES <= end; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            highBits |= word & (ONES << 7);
            long marks =
                    zeroBytes(word ^ separators) | zeroBytes(word ^ (ONES * '"')) | zeroBytes(word & (ONES * 0xF0));
            for (; marks != 0; marks &= marks - 1) {
                int mark = at + (Long.numberOfTrailingZeros(marks) >>> 3);
                if (bytes[mark] == '"') {
                    return start;
                } else if (bytes[mark] == separator || isLineBreak(bytes[mark])) {
                    addField(start, mark, false);
                    start = mark + 1;
                    if (bytes[mark] != separator) {
                        return start;
                    }
                }
            }
        }
        return start;
    }

    /** The top bit of each byte that is zero. */
    private static long zeroBytes(long word) {
        long low = ONES * 0x7F;
        return ~(((word & low) + low) | word | low);
    }

    private int readNumber() {
        int at = position;
        for (number = 0; at < end && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            number = 10 * number + bytes[at] - '0';
        }
        faulty = at < end && bytes[at] == '!';
        return Math.min(end, at + 1);
    }

    /** Returns the offset of the separator, line break or end that follows the field. */
    private int scanField(int from) {
        int start = skipBlanks(from);
        // ="007" is how an export makes a spreadsheet keep leading zeros.
        int at = start + 1 < end && bytes[start] == '=' && bytes[start + 1] == '"' ? start + 1 : start;
        if (at < end && bytes[at] == '"') {
            long lineBefore = nextLine;
            int open = at + 1;
            int close = closingQuote(open);
            at = close < 0 ? end : skipBlanks(close + 1);
            if (close >= 0 && endsField(at) && (nextLine == lineBefore || numbered || !spansWholeLines(open, close))) {
                addField(open, close, nextLine > lineBefore || hasEscapes(open, close));
                return at;
            }
            quoting = close < 0 || nextLine > lineBefore ? Quoting.UNCLOSED : Quoting.STRAY;
        }
        while (!endsField(at)) {
            at++;
        }
        addField(start, at, false);
        return at;
    }

    private int closingQuote(int from) {
        int limit = Math.min(end, recordStart + MAX_RECORD_BYTES);
        int at = from;
        while (at < limit) {
            byte current = bytes[at++];
            byte following = at < end ? bytes[at] : 0;
            if (backslashEscapes && current == '\\' && (following == '"' || following == '\\')) {
                at++;
            } else if (current == '"' && following != '"') {
                return at - 1;
            } else if (current == '"') {
                at++;
            } else if (current == '\n' || (current == '\r' && following != '\n')) {
                nextLine++;
            }
        }
        return -1;
    }

    /** Between two stray quotes in one column lie the rest of one record and the start of another. */
    private boolean spansWholeLines(int open, int close) {
        return separators(open, endOfLine(open)) >= columns - 1L - fields
                && separators(startOfLine(close), close) >= fields;
    }

    /** The same for stray quotes in different columns, which leave the record with the wrong number of fields. */
    private boolean looksLikeSeveralRecords() {
        return separators(recordStart, endOfLine(recordStart)) >= columns - 1
                && separators(startOfLine(recordEnd), recordEnd) >= columns - 1;
    }

    private int startOfLine(int before) {
        int at = before;
        while (at > recordStart && !isLineBreak(bytes[at - 1])) {
            at--;
        }
        return at;
    }

    private long separators(int from, int to) {
        return IntStream.range(from, to).filter(at -> bytes[at] == separator).count();
    }

    private void addField(int from, int to, boolean unquote) {
        if (fields == starts.length) {
            starts = Arrays.copyOf(starts, 2 * fields);
            ends = Arrays.copyOf(ends, 2 * fields);
            needsUnquoting = Arrays.copyOf(needsUnquoting, 2 * fields);
        }
        boolean bare = from == to || (bytes[from] > ' ' && bytes[to - 1] > ' ');
        starts[fields] = bare ? from : Padding.skip(bytes, from, to);
        ends[fields] = bare ? to : Padding.skipBack(bytes, starts[fields], to);
        needsUnquoting[fields++] = unquote;
    }

    private boolean endsField(int at) {
        return at >= end || bytes[at] == separator || isLineBreak(bytes[at]);
    }

    private int skipBlanks(int from) {
        int at = from;
        while (at < end && isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    private boolean hasEscapes(int from, int to) {
        int at = from;
        while (at < to && bytes[at] != '"' && !(backslashEscapes && bytes[at] == '\\')) {
            at++;
        }
        return at < to;
    }

    private int endOfLine(int from) {
        int at = from;
        while (at < end && !isLineBreak(bytes[at])) {
            at++;
        }
        return at;
    }

    private boolean isBlank(byte b) {
        return (b == ' ' || b == '\t') && b != separator;
    }

    private static boolean isLineBreak(byte b) {
        return b == '\n' || b == '\r';
    }

    /** The offset of the next record. */
    public int position() {
        return position;
    }

    /** The line on which the record starts, or its number in a numbered table. */
    public long line() {
        return number;
    }

    /** Whether the record holds a reason and the raw text, in place of fields. */
    public boolean isFaulty() {
        return faulty;
    }

    /** Returns the offset at which the {@link #raw} text of the record starts. */
    public int recordStart() {
        return recordStart;
    }

    public int length() {
        return recordEnd - recordStart;
    }

    /** The record's fields as text. */
    public List<String> texts() {
        return IntStream.range(0, fields).mapToObj(this::text).toList();
    }

    public long nextLine() {
        return nextLine;
    }

    public Quoting quoting() {
        return quoting;
    }

    public int fields() {
        return fields;
    }

    /** The number of fields up to the last that has any text. */
    public int filledFields() {
        int filled = fields;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start(int field) {
        return starts[field];
    }

    public int end(int field) {
        return ends[field];
    }

    public boolean isEmpty(int field) {
        return field >= fields || starts[field] == ends[field];
    }

    public int hash(int field) {
        int hash = 0;
        for (int at = starts[field], stop = ends[field]; at < stop; at++) {
            hash = 257 * hash + bytes[at];
        }
        return hash;
    }

    /** Of an id that may span fields. It is wide enough that no two ids of a shop share one. */
    public long longHash(int[] fields) {
        long hash = 0;
        for (int field : fields) {
            hash = 31 * hash + (isEmpty(field) ? 0 : longHash(field));
        }
        return hash;
    }

    public long longHash(int field) {
        return longHash(bytes, starts[field], ends[field]);
    }

    /** Returns the hash that a field with these bytes has. */
    public static long longHash(byte[] bytes, int from, int to) {
        long hash = 0xCBF2_9CE4_8422_2325L;
        for (int at = from; at < to; at++) {
            hash = (hash ^ (bytes[at] & 0xFF)) * 0x100_0000_01B3L;
        }
        return hash;
    }

    public boolean isUtf8(int field) {
        for (int at = starts[field]; highBits != 0 && at < ends[field]; at++) {
            if (bytes[at] < 0) {
                byte[] again = new String(bytes, at, ends[field] - at, UTF_8).getBytes(UTF_8);
                return Arrays.equals(again, 0, again.length, bytes, at, ends[field]);
            }
        }
        return true;
    }

    /** The field, without its quotes and the blanks around it. */
    public String text(int field) {
        if (field >= fields) {
            return "";
        }
        String text = new String(bytes, starts[field], ends[field] - starts[field], UTF_8);
        if (!needsUnquoting[field]) {
            return text;
        }
        String unescaped = backslashEscapes ? ESCAPED.matcher(text).replaceAll("$1$2") : text.replace("\"\"", "\"");
        return unescaped.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** The same, for a field whose values repeat. */
    public String text(int field, TextCache cache) {
        return needsUnquoting[field] ? text(field) : cache.decode(bytes, starts[field], ends[field]);
    }

    public String raw() {
        return faulty ? text(1) : new String(bytes, recordStart, recordEnd - recordStart, UTF_8);
    }
}
