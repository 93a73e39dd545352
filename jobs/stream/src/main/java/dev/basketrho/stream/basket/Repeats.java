package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.input.Deliveries;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.wire.Basket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the lines that repeat those of a basket whose lines are still at hand, because it is being assembled or was counted
 * a short while ago. The ledger recognises older baskets.
 *
 * <p>The waiting lines are taken one {@linkplain Deliveries delivery} at a time, and compared with those that came before.
 * A delivery may repeat the basket, bring the rest of it, or be another version of it. Another version is skipped.
 */
final class Repeats {
    /**
     * Lines that are not to be counted.
     *
     * @param isReportedAsBasket whether the report is to count them as a basket, as opposed to some more lines of one
     */
    record Skipped(List<SaleLine> lines, LedgerOutcome outcome, boolean isReportedAsBasket) {}

    private record Delivery(long number, String source, long position, String store) {
        static Delivery of(SaleLine line) {
            long number = line.getDelivery();
            return number == Deliveries.BASKET_MESSAGE
                    ? new Delivery(number, line.getSource(), line.getPosition(), "")
                    : new Delivery(number, "", 0, number == Deliveries.LINE_MESSAGES ? line.getStoreId() : "");
        }
    }

    private static final Comparator<SaleLine> BY_POSITION = Comparator.comparingLong(SaleLine::getPosition);

    private final List<SaleLine> kept;
    private final List<SaleLine> fresh = new ArrayList<>();
    private final List<Skipped> skipped = new ArrayList<>(0);

    /**
     * Compares the waiting lines of one basket id, within one basket gap, with the settled ones. It gives all the lines of a
     * basket the same store. Deliveries that name different stores are different baskets.
     *
     * @param ofEarlierBaskets the id's lines from before that gap
     */
    Repeats(List<SaleLine> waiting, List<SaleLine> settled, List<SaleLine> ofEarlierBaskets) {
        kept = new ArrayList<>(settled);
        for (List<SaleLine> delivery : deliveriesOf(waiting)) {
            SaleLine first = delivery.get(0);
            String store = storeOf(delivery);
            delivery.forEach(line -> line.setStoreId(store));
            if (kept.isEmpty()
                    && Deliveries.isOfFile(first)
                    && delivery.stream().noneMatch(SaleLine::getCompletesLine)) {
                accept(delivery);
                continue;
            }
            List<SaleLine> rest = withoutCompletedLine(delivery);
            List<SaleLine> before = kept.stream()
                    .filter(line -> line.getStoreId().equals(store) && !isSameExport(line, first))
                    .toList();
            if (!rest.isEmpty()) {
                Comparison comparison = first.getDelivery() == Deliveries.LINE_MESSAGES
                        ? LineComparison.of(rest, before, ofEarlierBaskets)
                        : VersionComparison.of(
                                rest, before, deliveriesOf(before).size() > 1, ofEarlierBaskets);
                take(comparison, before);
            }
        }
    }

    /** Returns the settled lines and the new ones. */
    List<SaleLine> kept() {
        return kept;
    }

    /** Returns the waiting lines that are new. */
    List<SaleLine> fresh() {
        return fresh;
    }

    List<Skipped> skipped() {
        return skipped;
    }

    /** Returns the lines by their delivery, with files in the order in which they were given. */
    private static List<List<SaleLine>> deliveriesOf(List<SaleLine> lines) {
        if (!lines.isEmpty() && lines.stream().allMatch(line -> isSameExport(line, lines.get(0)))) {
            return List.of(lines);
        }
        List<List<SaleLine>> groups = new ArrayList<>(lines.stream()
                .collect(Collectors.groupingBy(Delivery::of, LinkedHashMap::new, Collectors.toList()))
                .values());
        groups.sort(Comparator.comparingLong(group -> group.get(0).getDelivery()));
        List<List<SaleLine>> deliveries = new ArrayList<>();
        for (List<SaleLine> group : groups) {
            List<SaleLine> previous = deliveries.isEmpty() ? List.of() : deliveries.get(deliveries.size() - 1);
            // In a file that repeats baskets, the end of a chunk may have cut one copy in two.
            if (!previous.isEmpty()
                    && Deliveries.follows(
                            Collections.min(group, BY_POSITION), Collections.max(previous, BY_POSITION))) {
                group.forEach(line -> line.setDelivery(previous.get(0).getDelivery()));
                previous.addAll(group);
            } else {
                deliveries.add(new ArrayList<>(group));
            }
        }
        return deliveries;
    }

    private static boolean isSameExport(SaleLine line, SaleLine other) {
        return Deliveries.isOfFile(line) && line.getDelivery() == other.getDelivery();
    }

    /** A missing store fits any other. */
    static boolean mayBeOneStore(String store, String other) {
        return store.isEmpty() || other.isEmpty() || store.equals(other);
    }

    /** Returns the store of the basket that the delivery belongs to. */
    private String storeOf(List<SaleLine> delivery) {
        String own = new Basket("", delivery, 1).store();
        return kept.stream()
                .filter(line -> mayBeOneStore(own, line.getStoreId()) || isSameExport(line, delivery.get(0)))
                .map(SaleLine::getStoreId)
                .findFirst()
                .orElse(own);
    }

    /** A line that was counted while it was half written gives way to its whole form, which has the same place in the file. */
    private List<SaleLine> withoutCompletedLine(List<SaleLine> delivery) {
        List<SaleLine> rest = new ArrayList<>(delivery);
        List<SaleLine> whole =
                delivery.stream().filter(SaleLine::getCompletesLine).toList();
        for (SaleLine line : whole) {
            Predicate<SaleLine> isHalf =
                    other -> other.getPosition() == line.getPosition() && !other.getCompletesLine();
            List<SaleLine> half =
                    Stream.concat(kept.stream(), rest.stream()).filter(isHalf).toList();
            if (!half.isEmpty()) {
                kept.removeIf(isHalf);
                rest.removeIf(isHalf);
                skipped.add(new Skipped(half, LedgerOutcome.REPEATED, false));
            }
        }
        rest.removeIf(SaleLine::getCompletesLine);
        whole.forEach(line -> line.setCompletesLine(false));
        accept(whole);
        return rest;
    }

    private void take(Comparison comparison, List<SaleLine> before) {
        accept(comparison.fresh());
        if (!comparison.differing().isEmpty()) {
            skipped.add(new Skipped(comparison.differing(), LedgerOutcome.DIFFERING, true));
        }
        if (!comparison.repeated().isEmpty()) {
            // A basket may come again line by line, so only the line that repeats its first one stands for it.
            boolean hasFirstLine = before.isEmpty()
                    || comparison.repeated().stream()
                            .anyMatch(line ->
                                    line.getProductId().equals(before.get(0).getProductId()));
            skipped.add(new Skipped(
                    comparison.repeated(),
                    LedgerOutcome.REPEATED,
                    hasFirstLine && comparison.differing().isEmpty()));
        }
    }

    private void accept(List<SaleLine> lines) {
        fresh.addAll(lines);
        kept.addAll(lines);
    }
}
