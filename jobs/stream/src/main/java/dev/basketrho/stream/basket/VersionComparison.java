package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.input.Deliveries;
import dev.basketrho.stream.basket.Comparison.Sale;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Compares a basket that came in one export or one message with the lines that came before it. */
final class VersionComparison {
    private VersionComparison() {}

    /**
     * Returns the comparison.
     *
     * @param cameInParts whether several deliveries brought the lines before, so that a repeat of one has only some of them
     * @param earlier the id's lines from before the last basket gap
     */
    static Comparison of(List<SaleLine> version, List<SaleLine> before, boolean cameInParts, List<SaleLine> earlier) {
        Comparison repeat = new Comparison(List.of(), version, List.of());
        Comparison contradiction = new Comparison(List.of(), List.of(), version);
        if (before.isEmpty()) {
            return Comparison.repeatsAtAnotherTime(version, earlier)
                    ? repeat
                    : new Comparison(version, List.of(), List.of());
        }
        Function<SaleLine, Sale> atAnyTime = line -> Sale.of(line).atAnyTime();
        boolean hasLineTimes =
                Deliveries.isOfFile(version.get(0)) && before.stream().noneMatch(SaleLine::getTimeIsBorrowed);
        Function<SaleLine, Sale> sale = hasLineTimes ? Sale::of : atAnyTime;
        Map<Boolean, List<SaleLine>> byMatch = match(version, before, sale);
        List<SaleLine> added = byMatch.getOrDefault(false, List.of());
        List<SaleLine> missing = match(before, version, sale).getOrDefault(false, List.of());

        if (added.isEmpty()) {
            boolean isPart = cameInParts || mayBeCut(version) || (hasLineTimes && liesOutside(missing, version));
            return missing.isEmpty() || isPart ? repeat : contradiction;
        }
        // Two systems may round or set a basket's time differently.
        if (version.size() == before.size()
                && match(version, before, atAnyTime)
                        .getOrDefault(false, List.of())
                        .isEmpty()
                && !(mayBeCut(before) && liesOutside(version, before))) {
            return repeat;
        }
        Function<SaleLine, Sale> ofAnyAmount = sale.andThen(Sale::ofAnyAmount);
        boolean changesAnAmount = !match(added, missing, ofAnyAmount)
                .getOrDefault(true, List.of())
                .isEmpty();
        boolean bringsTheRest = added.size() == version.size()
                || (hasLineTimes && liesOutside(added, before))
                || (missing.isEmpty() && mayBeCut(before));
        return bringsTheRest && !changesAnAmount
                ? new Comparison(added, byMatch.getOrDefault(true, List.of()), List.of())
                : contradiction;
    }

    /** Splits lines by whether they have a counterpart among the others. Each of the others matches one line at most. */
    private static Map<Boolean, List<SaleLine>> match(
            List<SaleLine> lines, List<SaleLine> others, Function<SaleLine, Sale> sale) {
        Map<Sale, Integer> unmatched = new HashMap<>();
        others.forEach(other -> unmatched.merge(sale.apply(other), 1, Integer::sum));
        return lines.stream()
                .collect(Collectors.partitioningBy(line -> unmatched.merge(sale.apply(line), -1, Integer::sum) >= 0));
    }

    /** Whether the lines may be only a part of their basket. */
    private static boolean mayBeCut(List<SaleLine> lines) {
        return lines.stream().anyMatch(line -> line.getMayBeCut() || line.getDelivery() == Deliveries.LINE_MESSAGES);
    }

    /** Whether each line is earlier or later than all of the others, as when an export ends in the middle of a basket. */
    private static boolean liesOutside(List<SaleLine> lines, List<SaleLine> others) {
        LongSummaryStatistics span =
                others.stream().mapToLong(SaleLine::getTimeMs).summaryStatistics();
        return lines.stream().allMatch(line -> line.getTimeMs() < span.getMin() || line.getTimeMs() > span.getMax());
    }
}
