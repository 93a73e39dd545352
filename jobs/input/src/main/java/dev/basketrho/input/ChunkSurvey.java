package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.input.file.Fingerprint;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.line.Clues;
import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.text.CsvScanner;
import java.time.ZoneId;

/** The survey of one chunk: the records that start between two offsets. */
final class ChunkSurvey {
    final FileChunk chunk;
    final LineCounts counts = new LineCounts();
    final Clues clues = new Clues();

    private final CsvScanner scanner;
    private final LineParser parser;
    private final int start;

    /** {@code chunk} begins at {@code start} in the bytes, and gets its length, checksum and earliest sale from {@link #run}. */
    ChunkSurvey(FileChunk chunk, byte[] bytes, int start, int end, ZoneId zone) {
        this.chunk = chunk;
        this.start = start;
        scanner = Layout.scanner(chunk.getLayout(), bytes, start, end, chunk.getFirstLine(), chunk.getSource());
        parser = LineParser.of(scanner, chunk, zone, clues);
    }

    /** Takes the records that start before {@code stop} in the bytes. */
    ChunkSurvey run(int stop, ProductCensus products) {
        while (scanner.position() < stop && scanner.next()) {
            LineParser.Verdict verdict = parser.judge();
            counts.lines += verdict == LineParser.Verdict.EMPTY ? 0 : 1;
            counts.skipped += verdict == LineParser.Verdict.SKIPPED ? 1 : 0;
            if (verdict == LineParser.Verdict.SALE) {
                counts.sales++;
                counts.salesWithoutSku += parser.lacksSku() ? 1 : 0;
                counts.earliestSale = Math.min(counts.earliestSale, parser.time());
                counts.latestSale = Math.max(counts.latestSale, parser.time());
                products.note(parser);
            } else if (verdict == LineParser.Verdict.UNUSABLE && counts.unusable++ == 0) {
                counts.firstFault = chunk.getSource() + ", line " + scanner.line() + ": " + parser.reason();
            }
        }
        chunk.setLength(scanner.position() - start);
        chunk.setChecksum(addTo(new Fingerprint()).value());
        chunk.setEarliestSaleMs(counts.sales == 0 ? Long.MIN_VALUE : counts.earliestSale);
        return this;
    }

    /** Whether the line above could have changed nothing. A line that needs it, and is not given it, is unusable. */
    boolean standsAlone() {
        return counts.unusable == 0 && counts.skipped == 0 && counts.sales > 0;
    }

    Fingerprint addTo(Fingerprint fingerprint) {
        return fingerprint.add(scanner.bytes(), start, scanner.position());
    }

    long nextLine() {
        return scanner.nextLine();
    }

    String lastBasketId() {
        return parser.basketId();
    }

    long lastTime() {
        return parser.timeToCarry();
    }
}
