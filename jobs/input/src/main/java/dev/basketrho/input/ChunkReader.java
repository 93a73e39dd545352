package dev.basketrho.input;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.Label;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.TextCache;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the lines of a chunk. */
public final class ChunkReader {
    /** Hears of every line that is not blank, once. */
    public interface Listener {
        /** Neighbouring sale lines with one basket id. */
        void sales(String basketId, List<SaleLine> lines);

        void returned();

        void rejected(RejectedLine line);

        /** At the end of a chunk, once for each product that it describes. */
        void labels(ProductLabels labels);
    }

    private final TextCache texts = new TextCache();
    private final ZoneId zone;
    private final Listener listener;

    public ChunkReader(ZoneId zone, Listener listener) {
        this.zone = zone;
        this.listener = listener;
    }

    public void read(FileChunk chunk) {
        byte[] bytes = FileBytes.read(Path.of(chunk.getPath()), chunk.getOffset(), chunk.getLength());
        if (new Fingerprint().add(bytes, 0, bytes.length).value() != chunk.getChecksum()) {
            throw FileBytes.changed(chunk.getSource());
        }
        new Pass(chunk, bytes).run();
    }

    private final class Pass {
        private final String source;
        private final Header header;
        private final CsvScanner record;
        private final LineParser parser;
        private final List<Column> labelColumns;
        private final Map<String, Map<String, Label>> labels = new HashMap<>();
        private String basketId = "";
        private List<SaleLine> basketLines = new ArrayList<>();

        Pass(FileChunk chunk, byte[] bytes) {
            source = chunk.getSource();
            header = new Header(chunk.getHeader(), source);
            record = new CsvScanner(bytes, 0, bytes.length, chunk.getFirstLine(), source);
            parser = new LineParser(record, header, zone);
            labelColumns = Column.LABELS.stream().filter(header::has).toList();
        }

        void run() {
            while (record.next()) {
                switch (parser.judge()) {
                    case SALE -> addSale();
                    case RETURN -> listener.returned();
                    case UNUSABLE ->
                        listener.rejected(new RejectedLine(source, record.line(), parser.reason, record.raw()));
                    case BLANK -> {}
                }
            }
            flushBasket();
            labels.forEach((product, found) -> listener.labels(new ProductLabels(product, found)));
        }

        private void addSale() {
            String id = record.text(header.positionOf(Column.BASKET_ID));
            if (!id.equals(basketId)) {
                flushBasket();
                basketId = id;
            }
            String product = record.text(header.positionOf(Column.PRODUCT_ID), texts);
            basketLines.add(new SaleLine(
                    product, parser.time, parser.quantityMicros, parser.priceMicros, source, record.line()));
            for (Column column : labelColumns) {
                int field = header.positionOf(column);
                if (!record.isEmpty(field)) {
                    Label label = new Label(record.text(field, texts), parser.priceMicros > 0, parser.time);
                    labels.computeIfAbsent(product, first -> new HashMap<>())
                            .merge(column.title(), label, Labels::better);
                }
            }
        }

        private void flushBasket() {
            if (!basketLines.isEmpty()) {
                listener.sales(basketId, basketLines);
                basketLines = new ArrayList<>();
            }
        }
    }
}
