package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.TextCache;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Walks over comma-separated records in UTF-8 bytes. Unlike a general CSV library it gives byte offsets and raw text,
 * allocates nothing for a field that is not asked for, and confines a stray quote to its own line.
 */
final class CsvScanner {
    static final int MAX_RECORD_BYTES = 1 << 20;

    /** What is wrong with a record's quotes. */
    enum Quoting {
        SOUND,
        /** Text follows a closing quote. The field is taken as it stands. */
        STRAY,
        /** The record is cut at the end of its first line. */
        UNCLOSED
    }

    private final byte[] bytes;
    private final int end;
    private final String source;
    private int columns = Integer.MAX_VALUE;
    private int position;
    private long nextLine;

    private int recordStart;
    private int recordEnd;
    private long line;
    private Quoting quoting = Quoting.SOUND;
    private int fields;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private boolean[] hasDoubledQuotes = new boolean[16];

    CsvScanner(byte[] bytes, int start, int end, long firstLine, String source) {
        this.bytes = bytes;
        this.end = end;
        this.source = source;
        position = start;
        nextLine = firstLine;
    }

    /** The header's width, which helps to tell a quoted line break from two stray quotes. */
    void expectColumns(int count) {
        columns = count;
    }

    /** Moves to the next record, which may be blank. */
    boolean next() {
        if (position >= end) {
            return false;
        }
        recordStart = position;
        line = nextLine;
        quoting = Quoting.SOUND;
        fields = 0;
        int at = recordStart;
        do {
            at = scanField(at) + 1;
        } while (at <= end && bytes[at - 1] == ',' && quoting != Quoting.UNCLOSED);
        recordEnd = Math.min(at - 1, end);
        if (nextLine > line && looksLikeSeveralRecords()) {
            quoting = Quoting.UNCLOSED;
        }
        if (quoting == Quoting.UNCLOSED) {
            recordEnd = endOfLine(recordStart);
            nextLine = line;
        }
        if (recordEnd - recordStart >= MAX_RECORD_BYTES) {
            throw new BadInputException(source + ", line " + line + ": the line is over the limit of 1 MiB."
                    + " Check that this is a CSV file with one product on each line.");
        }
        boolean twoByteBreak = recordEnd + 1 < end && bytes[recordEnd] == '\r' && bytes[recordEnd + 1] == '\n';
        position = Math.min(end, recordEnd + (twoByteBreak ? 2 : 1));
        nextLine++;
        return true;
    }

    /** Returns the offset of the comma, line break or end that follows the field. */
    private int scanField(int from) {
        int start = skipBlanks(from);
        int at = start;
        if (at < end && bytes[at] == '"') {
            long lineBefore = nextLine;
            int close = closingQuote(at + 1);
            at = close < 0 ? end : skipBlanks(close + 1);
            if (close >= 0 && endsField(at)) {
                addField(start + 1, close, indexOfQuote(start + 1, close) < close);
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
            if (current == '"' && following != '"') {
                return at - 1;
            } else if (current == '"') {
                at++;
            } else if (current == '\n' || (current == '\r' && following != '\n')) {
                nextLine++;
            }
        }
        return -1;
    }

    private boolean looksLikeSeveralRecords() {
        int lastLineStart = recordEnd;
        while (lastLineStart > recordStart && !isLineBreak(bytes[lastLineStart - 1])) {
            lastLineStart--;
        }
        return commas(recordStart, endOfLine(recordStart)) >= columns - 1
                && commas(lastLineStart, recordEnd) >= columns - 1;
    }

    private long commas(int from, int to) {
        return IntStream.range(from, to).filter(at -> bytes[at] == ',').count();
    }

    private void addField(int from, int to, boolean doubledQuotes) {
        if (fields == starts.length) {
            starts = Arrays.copyOf(starts, 2 * fields);
            ends = Arrays.copyOf(ends, 2 * fields);
            hasDoubledQuotes = Arrays.copyOf(hasDoubledQuotes, 2 * fields);
        }
        int start = Math.min(skipBlanks(from), to);
        int stop = to;
        while (stop > start && isBlank(bytes[stop - 1])) {
            stop--;
        }
        starts[fields] = start;
        ends[fields] = stop;
        hasDoubledQuotes[fields++] = doubledQuotes;
    }

    private boolean endsField(int at) {
        return at >= end || bytes[at] == ',' || isLineBreak(bytes[at]);
    }

    private int skipBlanks(int from) {
        int at = from;
        while (at < end && isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    private int indexOfQuote(int from, int to) {
        int at = from;
        while (at < to && bytes[at] != '"') {
            at++;
        }
        return at;
    }

    private int endOfLine(int from) {
        int at = from;
        while (at < end && !isLineBreak(bytes[at])) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t';
    }

    private static boolean isLineBreak(byte b) {
        return b == '\n' || b == '\r';
    }

    /** The offset of the next record. */
    int position() {
        return position;
    }

    /** The line on which the record starts. */
    long line() {
        return line;
    }

    long nextLine() {
        return nextLine;
    }

    Quoting quoting() {
        return quoting;
    }

    int fields() {
        return fields;
    }

    /** The number of fields up to the last that has any text. */
    int filledFields() {
        int filled = fields;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    byte[] bytes() {
        return bytes;
    }

    int start(int field) {
        return starts[field];
    }

    int end(int field) {
        return ends[field];
    }

    boolean isEmpty(int field) {
        return starts[field] == ends[field];
    }

    boolean isUtf8(int field) {
        for (int at = starts[field]; at < ends[field]; at++) {
            if (bytes[at] < 0) {
                byte[] again = new String(bytes, at, ends[field] - at, UTF_8).getBytes(UTF_8);
                return Arrays.equals(again, 0, again.length, bytes, at, ends[field]);
            }
        }
        return true;
    }

    /** The field, without its quotes and the blanks around it. */
    String text(int field) {
        String text = new String(bytes, starts[field], ends[field] - starts[field], UTF_8);
        return hasDoubledQuotes[field] ? text.replace("\"\"", "\"") : text;
    }

    /** The same, for a field whose values repeat. */
    String text(int field, TextCache cache) {
        return hasDoubledQuotes[field] ? text(field) : cache.decode(bytes, starts[field], ends[field]);
    }

    String raw() {
        return new String(bytes, recordStart, recordEnd - recordStart, UTF_8);
    }
}
