package dev.basketrho.stream.basket;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.input.line.BasketIds;
import dev.basketrho.input.line.MaskedText;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.stream.ledger.Ledger;
import dev.basketrho.stream.wire.Basket;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
    record Outcome(
            List<Basket> counted, List<Repeats.Skipped> skipped, List<RejectedLine> rejected, OpenBaskets stillOpen) {}

    /**
     * For files: counts a basket once no line can join it.
     *
     * @param complete every line up to this time has arrived
     * @param joinableFrom a later input may bring lines from this time on, so a basket that they could join is kept
     */
    Outcome settle(String id, OpenBaskets open, long complete, long joinableFrom) {
        return settle(
                id,
                open,
                (basket, waiting) -> last(basket) + gapMillis <= complete,
                basket -> last(basket) + gapMillis >= joinableFrom);
    }

    /**
     * For live input: counts a basket as soon as its time has come, and keeps it for stragglers.
     *
     * @param forgetThrough a basket with nothing after this time is dropped
     */
    Outcome settleEagerly(String id, OpenBaskets open, long complete, long forgetThrough) {
        return settle(
                id,
                open,
                (basket, waiting) -> waiting.isEmpty() || Basket.earliest(waiting) <= complete,
                basket -> Math.max(last(basket), open.getLateAtMs()) > forgetThrough);
    }

    /** The time through which {@link #settleEagerly} must forget to drop a basket; the largest long if none is settled. */
    long firstToForget(OpenBaskets open) {
        List<SaleLine> all = new ArrayList<>(open.getSettled());
        all.addAll(open.getWaiting());
        return splitAtGaps(all).stream()
                .filter(basket -> during(basket, open.getWaiting()).isEmpty())
                .mapToLong(basket -> Math.max(last(basket), open.getLateAtMs()))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /** Both tests are given a basket's lines in time order; the first also those of them that are waiting. */
    private Outcome settle(
            String id,
            OpenBaskets open,
            BiPredicate<List<SaleLine>, List<SaleLine>> isDue,
            Predicate<List<SaleLine>> isKept) {
        Outcome outcome = new Outcome(
                new ArrayList<>(1),
                new ArrayList<>(0),
                new ArrayList<>(0),
                new OpenBaskets(new ArrayList<>(0), new ArrayList<>(0), open.getLateAtMs()));
        List<SaleLine> all = new ArrayList<>(open.getWaiting());
        all.addAll(open.getSettled());
        List<SaleLine> earlier = new ArrayList<>(0);
        for (List<SaleLine> lines : splitAtGaps(all)) {
            List<SaleLine> settled = during(lines, open.getSettled());
            List<SaleLine> waiting = settled.isEmpty() ? lines : during(lines, open.getWaiting());
            if (!isDue.test(lines, waiting)) {
                outcome.stillOpen.getWaiting().addAll(waiting);
                outcome.stillOpen.getSettled().addAll(settled);
                continue;
            }
            List<SaleLine> kept = waiting.isEmpty() ? lines : countNewLines(id, waiting, settled, earlier, outcome);
            if (isKept.test(lines)) {
                outcome.stillOpen.getSettled().addAll(kept);
            }
            earlier.addAll(kept);
        }
        return outcome;
    }

    /** Counts the baskets that the waiting lines start or join, and returns all the lines that are no repeats. */
    private List<SaleLine> countNewLines(
            String id, List<SaleLine> waiting, List<SaleLine> settled, List<SaleLine> earlier, Outcome outcome) {
        Repeats repeats = new Repeats(waiting, settled, earlier);
        outcome.skipped.addAll(repeats.skipped());
        for (List<SaleLine> basket : splitIntoBaskets(repeats.kept())) {
            List<SaleLine> fresh = partOf(basket, repeats.fresh());
            if (!fresh.isEmpty()) {
                count(new Basket(id, basket, 1), partOf(basket, settled), fresh, outcome);
            }
        }
        return repeats.kept();
    }

    /** Returns the baskets that settled lines have been counted as. */
    List<Basket> countedAmong(String id, List<SaleLine> settled) {
        return splitIntoBaskets(settled).stream()
                .filter(this::fits)
                .map(lines -> new Basket(id, lines, 1))
                .toList();
    }

    /** Returns the settled lines without those of a basket that has been retracted, and without any that repeated it. */
    List<SaleLine> without(CountedBasket retracted, List<SaleLine> settled) {
        return splitIntoBaskets(settled).stream()
                .filter(lines -> !lines.get(0).getIsRepeat()
                        && !(Repeats.mayBeOneStore(lines.get(0).getStoreId(), retracted.store())
                                && Math.abs(lines.get(0).getTimeMs() - retracted.time()) < Ledger.TIME_STEP_MILLIS))
                .flatMap(List::stream)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** {@link Repeats} has given the lines of each basket one store. */
    private List<List<SaleLine>> splitIntoBaskets(List<SaleLine> lines) {
        Map<String, List<SaleLine>> byStore = new TreeMap<>();
        lines.forEach(line -> byStore.computeIfAbsent(line.getStoreId(), first -> new ArrayList<>())
                .add(line));
        List<List<SaleLine>> baskets = new ArrayList<>(1);
        byStore.values().forEach(ofStore -> baskets.addAll(splitAtGaps(ofStore)));
        return baskets;
    }

    private static List<SaleLine> partOf(List<SaleLine> basket, List<SaleLine> lines) {
        List<SaleLine> part = during(basket, lines);
        part.removeIf(line -> !line.getStoreId().equals(basket.get(0).getStoreId()));
        return part;
    }

    private static long last(List<SaleLine> basket) {
        return basket.get(basket.size() - 1).getTimeMs();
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
        String id = BasketIds.mayHoldCustomer(basket.id(), basket.customer()) ? MaskedText.MASK : basket.id();
        String reason = "basket '" + id + "' has " + distinctProducts(basket.lines())
                + " distinct products, over the limit of " + maxSize + "; raise --max-basket-size to count it";
        Stream.concat(takenBack.stream(), waiting.stream())
                .map(line ->
                        Rejection.OVERSIZE_BASKET.of(line.getSource(), line.getPosition(), reason, asCsv(id, line)))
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
        long last = last(basket);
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
