package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.line.Clues;
import dev.basketrho.input.line.CustomerMask;
import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.line.MadeUpIds;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import java.time.ZoneId;

/** A line that an earlier run read before its end had been written. */
final class HalfWrittenLine {
    private record Reading(boolean isSale, String basketId, long time) {}

    private HalfWrittenLine() {}

    /**
     * Returns whether that run counted a sale for the line, which the job is now to replace. It fails if the job could not
     * find that sale, because the whole line belongs to another basket or to none.
     *
     * @param chunk begins with the line, whose bytes are at the start of {@code bytes}
     * @param halfLength how many of them that run has read
     */
    static boolean wasCounted(FileChunk chunk, byte[] bytes, int halfLength, ZoneId zone) {
        Reading half = read(chunk, bytes, halfLength, zone);
        if (half.isSale
                && (MadeUpIds.isOne(half.basketId) || !half.equals(read(chunk, bytes, chunk.getLength(), zone)))) {
            throw new BadInputException(
                    chunk.getSource() + ", line " + chunk.getFirstLine()
                            + ": an earlier run counted this line while it was half written, as "
                            + Excerpt.of(quote(chunk, bytes, halfLength)) + ". To correct that, copy the first "
                            + (chunk.getOffset() + halfLength)
                            + " bytes of this file to a new file, remove the new file's baskets from the counts with --retract, and then give this file again.");
        }
        return half.isSale;
    }

    private static String quote(FileChunk chunk, byte[] bytes, int end) {
        CsvScanner record = Layout.scanner(chunk.getLayout(), bytes, 0, end, chunk.getFirstLine(), chunk.getSource());
        return record.next() ? new CustomerMask(chunk.getLayout()).apply(record).text() : "";
    }

    private static Reading read(FileChunk chunk, byte[] bytes, int end, ZoneId zone) {
        CsvScanner record = Layout.scanner(chunk.getLayout(), bytes, 0, end, chunk.getFirstLine(), chunk.getSource());
        LineParser parser = LineParser.of(record, chunk, zone, new Clues());
        return record.next() && parser.judge() == LineParser.Verdict.SALE
                ? new Reading(true, parser.basketId(), parser.time())
                : new Reading(false, "", 0);
    }
}
