package dev.basketrho.input.message;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.input.ChunkReader;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one message holds. */
public final class MessageContent implements ChunkReader.Listener, Serializable {
    private static final long serialVersionUID = 1;

    private final Map<String, List<SaleLine>> baskets = new LinkedHashMap<>(2);
    private final List<RejectedLine> rejected = new ArrayList<>(0);
    private final List<ProductLabels> labels = new ArrayList<>(0);
    private ChunkReader.Counts counts = ChunkReader.Counts.NONE;

    /** It counts as one line read. */
    public static MessageContent rejecting(RejectedLine line) {
        MessageContent content = new MessageContent();
        content.rejected(line);
        content.add(ChunkReader.Counts.ONE_READ);
        return content;
    }

    /** The smallest long if it has no sale. */
    public long latestSale() {
        long latest = Long.MIN_VALUE;
        for (List<SaleLine> lines : baskets.values()) {
            for (SaleLine line : lines) {
                latest = Math.max(latest, line.getTimeMs());
            }
        }
        return latest;
    }

    public ChunkReader.Counts replayTo(ChunkReader.Listener listener) {
        baskets.forEach(listener::sales);
        rejected.forEach(listener::rejected);
        labels.forEach(listener::labels);
        return counts;
    }

    void add(ChunkReader.Counts more) {
        counts = counts.plus(more);
    }

    /** Numbers the equal lines of each basket, so that they differ from each other and not from their redelivery. */
    void numberLines() {
        for (List<SaleLine> lines : baskets.values()) {
            Map<List<?>, Integer> seen = new HashMap<>();
            for (SaleLine line : lines) {
                List<?> content = List.of(line.getProductId(), line.getQuantityMicros(), line.getPriceMicros());
                line.setLineId(("#" + seen.merge(content, 1, Integer::sum)).intern());
            }
        }
    }

    void identifyLines(String lineId) {
        baskets.values().forEach(lines -> lines.forEach(line -> line.setLineId(lineId)));
    }

    @Override
    public void sales(String basketId, List<SaleLine> lines) {
        baskets.computeIfAbsent(basketId, first -> new ArrayList<>(lines.size()))
                .addAll(lines);
    }

    @Override
    public void rejected(RejectedLine line) {
        rejected.add(line);
    }

    @Override
    public void labels(ProductLabels found) {
        labels.add(found);
    }
}
