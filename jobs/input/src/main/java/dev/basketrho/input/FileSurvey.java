package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One pass over a file that cuts it into chunks of whole lines and finds the earliest sale of each. */
final class FileSurvey {
    final Path file;
    final List<FileChunk> chunks = new ArrayList<>();

    /** The bytes at the start that an earlier run has counted. */
    final long knownLength;

    final long length;

    @Nullable
    Header header;

    long lines;
    long usableLines;
    long earliestSale = Long.MAX_VALUE;
    long latestSale = Long.MIN_VALUE;

    @Nullable
    String firstFault;

    private final ZoneId zone;
    private final int chunkBytes;
    private final Fingerprint fingerprint = new Fingerprint();
    private long offset;
    private long nextLine = 1;

    FileSurvey(Path file, KnownFiles known, ZoneId zone, int chunkBytes) {
        this.file = file;
        this.zone = zone;
        this.chunkBytes = chunkBytes;
        length = FileBytes.length(file);
        knownLength = known.knownLengthOf(file, length);
    }

    boolean isAllKnown() {
        return length > 0 && knownLength == length;
    }

    FileSurvey run(LongConsumer bytesRead) {
        while (offset < length && !isAllKnown()) {
            bytesRead.accept(surveyNextPiece());
        }
        return this;
    }

    KnownFile asKnownFile() {
        return new KnownFile(file.getFileName().toString(), length, fingerprint.value());
    }

    private int surveyNextPiece() {
        // The margin lets the last record of the chunk run to the limit.
        int wanted = (int) Math.min(length - offset, chunkBytes + CsvScanner.MAX_RECORD_BYTES + 8L);
        byte[] bytes = FileBytes.read(file, offset, wanted);
        if (bytes.length < wanted) {
            throw FileBytes.changed(file.toString());
        }
        int start = offset == 0 ? Header.byteOrderMarkLength(bytes) : 0;
        CsvScanner scanner = new CsvScanner(bytes, start, bytes.length, nextLine, file.toString());
        if (header == null) {
            readHeader(scanner);
        } else {
            surveyLines(scanner, header);
        }
        fingerprint.add(bytes, 0, scanner.position());
        offset += scanner.position();
        nextLine = scanner.nextLine();
        return scanner.position();
    }

    private void readHeader(CsvScanner scanner) {
        header = Header.read(scanner, file.toString()).orElse(null);
        if (header != null) {
            header.require(Column.BASKET_ID, file.toString());
            header.require(Column.PRODUCT_ID, file.toString());
        }
    }

    private void surveyLines(CsvScanner scanner, Header columns) {
        LineParser parser = new LineParser(scanner, columns, zone);
        boolean known = offset < knownLength;
        long stop = known ? Math.min(chunkBytes, knownLength - offset) : chunkBytes;
        long earliest = Long.MAX_VALUE;
        while (scanner.position() < stop && scanner.next()) {
            LineParser.Verdict verdict = known ? LineParser.Verdict.BLANK : parser.judge();
            tally(verdict, scanner, parser);
            if (verdict == LineParser.Verdict.SALE) {
                earliest = Math.min(earliest, parser.time);
                latestSale = Math.max(latestSale, parser.time);
            }
        }
        earliestSale = Math.min(earliestSale, earliest);
        if (!known) {
            chunks.add(new FileChunk(
                    file.toAbsolutePath().toString(),
                    file.toString(),
                    columns.names(),
                    offset,
                    scanner.position(),
                    nextLine,
                    new Fingerprint()
                            .add(scanner.bytes(), 0, scanner.position())
                            .value(),
                    earliest == Long.MAX_VALUE ? Long.MIN_VALUE : earliest));
        }
    }

    private void tally(LineParser.Verdict verdict, CsvScanner scanner, LineParser parser) {
        if (verdict != LineParser.Verdict.BLANK) {
            lines++;
            if (verdict != LineParser.Verdict.UNUSABLE) {
                usableLines++;
            } else if (firstFault == null) {
                firstFault = file + ", line " + scanner.line() + ": " + parser.reason;
            }
        }
    }
}
