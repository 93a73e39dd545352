package dev.basketrho.stream.basket;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.stream.wire.Basket;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Decides which lines of one basket id form a basket, and when it is complete.
 *
 * <p>When lines join a basket that is already counted, it is taken back out and counted again whole. So the counts end
 * up as if the lines had come together, even if they bridge two baskets or take one over the size limit.
 */
record BasketRules(long gapMillis, int maxSize) implements Serializable {
    private static final Comparator<SaleLine> BY_TIME = Comparator.comparingLong(SaleLine::getTimeMs);

    /** What became of a basket id's lines. */
    record Outcome(List<Basket> counted, List<RejectedLine> rejected, OpenBaskets stillOpen) {}

    /**
     * @param complete every line up to this time has arrived
     * @param joinableFrom a later input may bring lines from this time on, so a basket that they could join is kept
     */
    Outcome settle(String id, OpenBaskets open, long complete, long joinableFrom) {
        Outcome outcome = new Outcome(
                new ArrayList<>(1), new ArrayList<>(0), new OpenBaskets(new ArrayList<>(0), new ArrayList<>(0)));
        List<SaleLine> all = new ArrayList<>(open.getWaiting());
        all.addAll(open.getSettled());
        for (List<SaleLine> lines : splitAtGaps(all)) {
            long joinableUntil = lines.get(lines.size() - 1).getTimeMs() + gapMillis;
            List<SaleLine> settled = during(lines, open.getSettled());
            if (joinableUntil > complete) {
                outcome.stillOpen.getWaiting().addAll(during(lines, open.getWaiting()));
                outcome.stillOpen.getSettled().addAll(settled);
                continue;
            }
            if (settled.size() < lines.size()) {
                count(new Basket(id, lines, 1), settled, open.getWaiting(), outcome);
            }
            if (joinableUntil >= joinableFrom) {
                outcome.stillOpen.getSettled().addAll(lines);
            }
        }
        return outcome;
    }

    private void count(Basket basket, List<SaleLine> settled, List<SaleLine> waiting, Outcome outcome) {
        List<SaleLine> takenBack = new ArrayList<>(0);
        for (List<SaleLine> earlier : splitAtGaps(settled)) {
            if (fits(earlier)) {
                outcome.counted.add(new Basket(basket.id(), earlier, -1));
                takenBack.addAll(earlier);
            }
        }
        if (fits(basket.lines())) {
            outcome.counted.add(basket);
            return;
        }
        String reason = "basket '" + basket.id() + "' has " + distinctProducts(basket.lines())
                + " distinct products, over the limit of " + maxSize + "; raise --max-basket-size to count it";
        Stream.concat(takenBack.stream(), during(basket.lines(), waiting).stream())
                .map(line -> new RejectedLine(line.getSource(), line.getPosition(), reason, asCsv(basket.id(), line)))
                .forEach(outcome.rejected::add);
    }

    private List<List<SaleLine>> splitAtGaps(List<SaleLine> lines) {
        lines.sort(BY_TIME);
        List<List<SaleLine>> baskets = new ArrayList<>(1);
        for (int from = 0, to = 1; to <= lines.size(); to++) {
            if (to == lines.size()
                    || lines.get(to).getTimeMs() - lines.get(to - 1).getTimeMs() > gapMillis) {
                baskets.add(lines.subList(from, to));
                from = to;
            }
        }
        return baskets;
    }

    private static List<SaleLine> during(List<SaleLine> basket, List<SaleLine> lines) {
        long first = basket.get(0).getTimeMs();
        long last = basket.get(basket.size() - 1).getTimeMs();
        List<SaleLine> within = new ArrayList<>(0);
        for (SaleLine line : lines) {
            if (line.getTimeMs() >= first && line.getTimeMs() <= last) {
                within.add(line);
            }
        }
        return within;
    }

    private boolean fits(List<SaleLine> lines) {
        return lines.size() <= maxSize || distinctProducts(lines) <= maxSize;
    }

    private static long distinctProducts(List<SaleLine> lines) {
        return lines.stream().map(SaleLine::getProductId).distinct().count();
    }

    private static String asCsv(String id, SaleLine line) {
        return String.join(
                ",",
                quoted(id),
                quoted(line.getProductId()),
                Instant.ofEpochMilli(line.getTimeMs()).toString(),
                Micros.toText(line.getQuantityMicros()),
                line.getPriceMicros() == 0 ? "" : Micros.toText(line.getPriceMicros()));
    }

    private static String quoted(String text) {
        return text.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
