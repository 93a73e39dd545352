package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Fingerprint;
import dev.basketrho.input.file.ReadBuffer;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.line.Clues;
import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.value.Timestamps;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A pass over one table that cuts it into chunks of whole lines, finds the earliest sale of each, and gathers clues. */
final class TableSurvey {

    final Table table;
    final Layout layout;
    final long length;

    /** The bytes at the start that an earlier run has counted. */
    final long knownLength;

    final List<FileChunk> chunks = new ArrayList<>();
    final Clues clues = new Clues();

    long lines;
    long skipped;
    long unusable;
    long sales;
    long salesWithoutSku;
    long earliestSale = Long.MAX_VALUE;
    long latestSale = Long.MIN_VALUE;

    @Nullable
    String firstFault;

    private final ZoneId zone;
    private final int chunkBytes;
    private final Fingerprint fingerprint = new Fingerprint();
    private final ProductCensus products;

    private long offset;
    private long nextLine;
    private String basketAbove = "";
    private long timeAbove = Timestamps.NOT_A_TIME;

    TableSurvey(Table table, Layout layout, long knownLength, ZoneId zone, int chunkBytes, ProductCensus products) {
        this.products = products;
        this.table = table;
        this.layout = layout;
        this.knownLength = knownLength;
        this.zone = zone;
        this.chunkBytes = chunkBytes;
        length = FileBytes.length(table.text());
    }

    TableSurvey run(LongConsumer bytesRead) {
        fingerprint.add(FileBytes.read(table.text(), 0, layout.dataOffset()), 0, layout.dataOffset());
        offset = layout.dataOffset();
        nextLine = layout.dataLine();
        ReadBuffer buffer = new ReadBuffer();
        while (offset < length && knownLength < length) {
            bytesRead.accept(surveyNextChunk(buffer));
        }
        return this;
    }

    /** For when the layout has changed in a way that changes the verdicts. */
    TableSurvey again(ProductCensus census, LongConsumer bytesRead) {
        return new TableSurvey(table, layout, knownLength, zone, chunkBytes, census).run(bytesRead);
    }

    KnownFile asKnownFile() {
        return new KnownFile(table.name(), length, fingerprint.value());
    }

    private int surveyNextChunk(ReadBuffer buffer) {
        // The margin lets the last record of the chunk run to the limit.
        int wanted = (int) Math.min(length - offset, chunkBytes + CsvScanner.MAX_RECORD_BYTES + 32L);
        byte[] bytes = buffer.fill(table.text(), offset, wanted, table.source());
        FileChunk chunk = new FileChunk(
                table.text().toAbsolutePath().toString(),
                table.source(),
                layout.stored(),
                offset,
                0,
                nextLine,
                basketAbove,
                timeAbove,
                0L,
                Long.MIN_VALUE);
        CsvScanner scanner = Layout.scanner(layout.stored(), bytes, wanted, nextLine, table.source());
        LineParser parser = LineParser.of(scanner, chunk, zone, clues);
        if (offset < knownLength) {
            while (scanner.position() < Math.min(chunkBytes, knownLength - offset) && scanner.next()) {
                parser.judge();
            }
        } else {
            chunk.setEarliestSaleMs(surveyLines(scanner, parser));
            chunk.setLength(scanner.position());
            chunk.setChecksum(
                    new Fingerprint().add(bytes, 0, scanner.position()).value());
            chunks.add(chunk);
        }
        fingerprint.add(bytes, 0, scanner.position());
        offset += scanner.position();
        nextLine = scanner.nextLine();
        basketAbove = parser.basketId();
        timeAbove = parser.timeToCarry();
        return scanner.position();
    }

    /** Returns the time of the earliest sale, or the smallest long. */
    private long surveyLines(CsvScanner scanner, LineParser parser) {

        long earliest = Long.MAX_VALUE;
        while (scanner.position() < chunkBytes && scanner.next()) {
            LineParser.Verdict verdict = parser.judge();
            lines += verdict == LineParser.Verdict.EMPTY ? 0 : 1;
            skipped += verdict == LineParser.Verdict.SKIPPED ? 1 : 0;
            if (verdict == LineParser.Verdict.SALE) {
                earliest = Math.min(earliest, parser.time());
                latestSale = Math.max(latestSale, parser.time());
                sales++;
                salesWithoutSku += parser.lacksSku() ? 1 : 0;
                products.note(parser);
            } else if (verdict == LineParser.Verdict.UNUSABLE && unusable++ == 0) {
                firstFault = table.source() + ", line " + scanner.line() + ": " + parser.reason();
            }
        }
        earliestSale = Math.min(earliestSale, earliest);
        return earliest == Long.MAX_VALUE ? Long.MIN_VALUE : earliest;
    }
}
