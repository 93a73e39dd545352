package dev.basketrho.input.message;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Internal;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.Deliveries;
import dev.basketrho.input.layout.Aside;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** What one message holds. */
@Internal
public final class MessageContent implements ChunkReader.Listener, Serializable {
    /** How a line id starts that the input did not give. */
    public static final String NUMBERED = "#";

    private static final long serialVersionUID = 1;

    private final Map<String, List<SaleLine>> baskets = new LinkedHashMap<>(2);
    private final List<RejectedLine> rejected = new ArrayList<>(0);
    private final List<ProductLabels> labels = new ArrayList<>(0);
    private ChunkReader.Counts counts = ChunkReader.Counts.NONE;

    private final Map<Aside, Long> asides = new HashMap<>(2);
    private final String source;

    public MessageContent() {
        this("");
    }

    MessageContent(String source) {
        this.source = source;
    }

    /** It counts as one line read. */
    public static MessageContent rejecting(RejectedLine line) {
        MessageContent content = new MessageContent(line.getSource());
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
        asides.forEach(listener::aside);
        return counts;
    }

    long linesLeftOut() {
        return asides.entrySet().stream()
                .filter(aside -> aside.getKey().leavesRowOut())
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    void add(ChunkReader.Counts more) {
        counts = counts.plus(more);
    }

    public String source() {
        return source;
    }

    public long lines() {
        return counts.read();
    }

    /**
     * Gives each line the id of its row. Equal lines of a whole basket that have none are numbered, so that they differ
     * from each other and not from their redelivery.
     */
    void identifyLines(IntFunction<String> idOfRow, boolean wholeBaskets) {
        for (List<SaleLine> lines : baskets.values()) {
            Map<List<?>, Integer> seen = new HashMap<>();
            for (SaleLine line : lines) {
                String id = idOfRow.apply(Math.toIntExact(line.getPosition()));
                if (id.isEmpty() && wholeBaskets) {
                    List<?> content = List.of(line.getProductId(), line.getQuantityMicros(), line.getPriceMicros());
                    id = (NUMBERED + seen.merge(content, 1, Integer::sum)).intern();
                }
                line.setLineId(id);
            }
        }
    }

    /** Marks each basket whose lines have no ids of their own as complete. */
    void markWholeBaskets() {
        for (List<SaleLine> lines : baskets.values()) {
            if (lines.stream().allMatch(line -> line.getLineId().startsWith(NUMBERED))) {
                lines.forEach(line -> line.setDelivery(Deliveries.BASKET_MESSAGE));
            }
        }
    }

    /** Puts the message's position in the place of the rows' numbers. */
    void place(long position, boolean timeIsBorrowed) {
        rejected.forEach(line -> line.setPosition(position));
        baskets.values()
                .forEach(lines -> lines.forEach(line -> {
                    line.setPosition(position);
                    line.setTimeIsBorrowed(timeIsBorrowed);
                }));
    }

    @Override
    public void aside(Aside kind, long count) {
        if (count != 0) {
            asides.merge(kind, count, Long::sum);
        }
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
