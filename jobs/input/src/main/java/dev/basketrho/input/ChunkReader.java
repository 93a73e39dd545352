package dev.basketrho.input;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.Label;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Fingerprint;
import dev.basketrho.input.file.ReadBuffer;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LineRules;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.line.Clues;
import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.input.line.RowFilter;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Lists;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a chunk. */
@Internal
public final class ChunkReader {
    /** How a chunk's lines fared, apart from the rejected ones. A basket on one line is excluded only if all of it is. */
    public record Counts(long read, long returned, long skipped, long excluded) implements Serializable {
        public static final Counts NONE = new Counts(0, 0, 0, 0);
        public static final Counts ONE_READ = new Counts(1, 0, 0, 0);

        public Counts plus(Counts more) {
            return new Counts(
                    read + more.read, returned + more.returned, skipped + more.skipped, excluded + more.excluded);
        }
    }

    /** Hears what a chunk holds. */
    public interface Listener {
        /** Neighbouring sale lines with one basket id. */
        void sales(String basketId, List<SaleLine> lines);

        void rejected(RejectedLine line);

        /** At the end of a chunk, once for each product that it describes. */
        void labels(ProductLabels labels);

        /** The same, with the time of the product's earliest line there that has a label. */
        default void labels(ProductLabels labels, long firstSale) {
            labels(labels);
        }

        default void aside(Aside kind, long count) {}
    }

    private static final int MOST_LINES_IN_FRAGMENT = 4_096;

    private final TextCache texts = new TextCache();
    private final ReadBuffer buffer = new ReadBuffer();
    private final ZoneId zone;
    private final Exclusions exclusions;
    private final int maxBasketSize;

    public ChunkReader(ZoneId zone, Exclusions exclusions, int maxBasketSize) {
        this.zone = zone;
        this.exclusions = exclusions;
        this.maxBasketSize = maxBasketSize;
    }

    /** Reads a chunk of a local file. */
    public Counts read(FileChunk chunk, Listener listener) {
        byte[] bytes = buffer.fill(Path.of(chunk.getPath()), chunk.getOffset(), chunk.getLength(), chunk.getSource());
        return read(chunk, bytes, listener);
    }

    /** Reads a chunk from the start of the bytes, if they are those that were surveyed. */
    public Counts read(FileChunk chunk, byte[] bytes, Listener listener) {
        if (new Fingerprint().add(bytes, 0, chunk.getLength()).value() != chunk.getChecksum()) {
            throw FileBytes.changed(chunk.getSource());
        }
        return read(chunk, bytes, new Clues(), listener);
    }

    /** Reads rows that no survey has seen, and notes what they leave open. */
    public Counts read(FileChunk chunk, byte[] bytes, Clues clues, Listener listener) {
        return read(chunk, bytes, clues, new RowFilter(chunk.getLayout()), listener);
    }

    /** The same, with a filter that has already been made for the chunk's layout. */
    public Counts read(FileChunk chunk, byte[] bytes, Clues clues, RowFilter filter, Listener listener) {
        return new Pass(chunk, bytes, clues, filter, listener).run();
    }

    private final class Pass {
        private final Listener listener;
        private final FileChunk chunk;
        private final String source;
        private final CsvScanner record;
        private final LineParser parser;
        private final List<Column> labelColumns;
        private final Map<String, Map<String, Label>> labels = new HashMap<>();
        private final Object2LongOpenHashMap<String> firstSales = new Object2LongOpenHashMap<>();
        private final Map<List<String>, Boolean> excludedProducts = new HashMap<>();
        private final Map<Aside, Long> leftOut = new EnumMap<>(Aside.class);
        private final @Nullable Voids voids;
        private String basketId = "";
        private List<SaleLine> basketLines = new ArrayList<>();
        private long delivery;
        private String customer = "";
        private boolean isFirstFragment = true;
        private long returned;
        private long skipped;
        private long excluded;
        private long furtherProducts;

        Pass(FileChunk chunk, byte[] bytes, Clues clues, RowFilter filter, Listener listener) {
            this.listener = listener;
            this.chunk = chunk;
            source = chunk.getSource();
            record = Layout.scanner(chunk.getLayout(), bytes, 0, chunk.getLength(), chunk.getFirstLine(), source);
            parser = LineParser.of(record, chunk, zone, clues, filter);
            labelColumns = parser.labelColumns();
            voids = LineRules.has(chunk.getLayout(), Rule.VOIDED_LINES) && !Layout.hasBasketRows(chunk.getLayout())
                    ? new Voids()
                    : null;
        }

        Counts run() {
            long read = 0;
            while (record.next()) {
                read++;
                switch (parser.judge()) {
                    case SALE -> addSales(read == 1 && chunk.getCompletesLine());
                    case RETURN -> addReturn();
                    case UNUSABLE -> reject(parser.rejection(), parser.reason());
                    case SKIPPED -> skip();
                    case EMPTY -> read--;
                }
            }
            flushBasket(true);
            returned += voids == null ? 0 : voids.passTo(listener);
            labels.forEach((product, found) ->
                    listener.labels(new ProductLabels(product, found), firstSales.getLong(product)));
            listener.aside(Aside.FURTHER_PRODUCTS, furtherProducts);
            leftOut.forEach(listener::aside);
            return new Counts(read, returned, skipped, excluded);
        }

        private void addReturn() {
            returned++;
            if (voids != null) {
                voids.addMinus(parser, parser.product(0, texts), record.line());
            }
        }

        private void skip() {
            Aside reason = parser.leftOut();
            excluded += reason == Aside.NOT_CHOSEN ? 1 : 0;
            skipped += reason == Aside.NOT_CHOSEN ? 0 : 1;
            if (reason != null) {
                leftOut.merge(reason, 1L, Long::sum);
            }
        }

        private void reject(Rejection kind, String reason) {
            listener.rejected(
                    kind.of(source, record.line(), reason, parser.masked().text()));
        }

        private void addSales(boolean completesLine) {
            String id = parser.basketId();
            if (!id.equals(basketId)) {
                flushBasket(false);
                basketId = id;
                delivery = Deliveries.of(chunk, record.line());
                customer = "";
            } else if (basketLines.size() == MOST_LINES_IN_FRAGMENT) {
                flushBasket(false);
            }
            // Reading the customer from only one of a basket's lines spares a string for each of the others.
            customer = customer.isEmpty() ? parser.customerId() : customer;
            String store = parser.storeId(texts);
            int before = basketLines.size();
            for (int number = 0; number < parser.products(); number++) {
                String product = parser.product(number, texts);
                long quantity = parser.quantityMicros(number);
                if (quantity <= 0) {
                    returned++;
                    furtherProducts++;
                } else if (!isExcluded(product)) {
                    basketLines.add(new SaleLine(
                            product,
                            parser.time(),
                            quantity,
                            parser.priceMicros(),
                            source,
                            record.line(),
                            "",
                            false,
                            store,
                            customer,
                            delivery,
                            false,
                            completesLine,
                            false,
                            parser.promotion(texts)));
                    addLabels(product);
                }
            }
            excluded += basketLines.size() == before ? 1 : 0;
            // A basket on one line is rejected here, as the one line that it is.
            if (parser.products() > maxBasketSize
                    && Lists.countDistinct(basketLines, SaleLine::getProductId) > maxBasketSize) {
                basketLines.clear();
                reject(
                        Rejection.OVERSIZE_BASKET,
                        "the basket is over the limit of " + maxBasketSize
                                + " distinct products; raise --max-basket-size to count it");
            } else {
                furtherProducts += Math.max(0, basketLines.size() - before - 1);
            }
        }

        private boolean isExcluded(String product) {
            return !exclusions.patterns().isEmpty()
                    && excludedProducts.computeIfAbsent(
                            List.of(product, parser.label(Column.NAME, texts)),
                            both -> exclusions.matches(both.get(0), both.get(1)));
        }

        private void addLabels(String product) {
            for (int i = 0; i < labelColumns.size(); i++) {
                String text = parser.label(labelColumns.get(i), texts);
                if (!text.isEmpty()) {
                    firstSales.mergeLong(product, parser.time(), Math::min);
                    Label label = new Label(text, parser.priceMicros() > 0, parser.time());
                    labels.computeIfAbsent(product, first -> new HashMap<>())
                            .merge(labelColumns.get(i).title(), label, Labels::better);
                }
            }
        }

        private void flushBasket(boolean isLastFragment) {
            if (!basketLines.isEmpty()) {
                if ((isFirstFragment && chunk.getIsFirst()) || (isLastFragment && chunk.getIsLast())) {
                    basketLines.forEach(line -> line.setMayBeCut(true));
                }
                isFirstFragment = false;
                if (voids == null) {
                    listener.sales(basketId, basketLines);
                } else {
                    voids.addSales(basketId, basketLines);
                }
                basketLines = new ArrayList<>();
            }
        }
    }
}
