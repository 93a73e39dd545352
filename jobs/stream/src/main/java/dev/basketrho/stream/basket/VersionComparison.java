package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.input.Deliveries;
import dev.basketrho.input.text.Lists;
import dev.basketrho.stream.basket.Comparison.Sale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Compares a basket that came in one export or one message with the lines that came before it. */
final class VersionComparison {
    private record Matched(List<SaleLine> matched, List<SaleLine> unmatched) {}

    private VersionComparison() {}

    /**
     * Sorts the lines of a version into those that are new, those that repeat the lines before, and those that contradict them.
     *
     * @param cameInParts whether several deliveries brought the lines before, so that a repeat of one has only some of them
     * @param ofEarlierBaskets the id's lines from before the last basket gap
     */
    static Comparison of(
            List<SaleLine> version, List<SaleLine> before, boolean cameInParts, List<SaleLine> ofEarlierBaskets) {
        Comparison repeat = new Comparison(List.of(), version, List.of());
        Comparison contradiction = new Comparison(List.of(), List.of(), version);
        if (before.isEmpty()) {
            return Comparison.repeatsAtAnotherTime(version, ofEarlierBaskets)
                    ? repeat
                    : new Comparison(version, List.of(), List.of());
        }
        Function<SaleLine, Sale> atAnyTime = line -> Sale.of(line).atAnyTime();
        boolean hasLineTimes =
                Deliveries.isOfFile(version.get(0)) && before.stream().noneMatch(SaleLine::getTimeIsBorrowed);
        Function<SaleLine, Sale> sale = hasLineTimes ? Sale::of : atAnyTime;
        Matched byMatch = match(version, before, sale);
        List<SaleLine> added = byMatch.unmatched;
        List<SaleLine> missing = match(before, version, sale).unmatched;

        if (added.isEmpty()) {
            boolean isPart = cameInParts || mayBeCut(version) || (hasLineTimes && liesOutside(missing, version));
            return missing.isEmpty() || isPart ? repeat : contradiction;
        }
        // Two systems may round or set a basket's time differently.
        if (version.size() == before.size()
                && match(version, before, atAnyTime).unmatched.isEmpty()
                && !(mayBeCut(before) && liesOutside(version, before))) {
            return repeat;
        }
        Function<SaleLine, Sale> ofAnyAmount = sale.andThen(Sale::ofAnyAmount);
        boolean changesAnAmount = !match(added, missing, ofAnyAmount).matched.isEmpty();
        boolean bringsTheRest = added.size() == version.size()
                || (hasLineTimes && liesOutside(added, before))
                || (missing.isEmpty() && mayBeCut(before));
        return bringsTheRest && !changesAnAmount && !isAmended(version, before)
                ? new Comparison(added, byMatch.matched, List.of())
                : contradiction;
    }

    /** Whether a receipt that has one time for all its lines has come again with another time, as it does after an edit. */
    private static boolean isAmended(List<SaleLine> version, List<SaleLine> before) {
        Set<String> shared =
                version.stream().map(SaleLine::getProductId).collect(Collectors.toCollection(HashSet::new));
        shared.retainAll(before.stream().map(SaleLine::getProductId).collect(Collectors.toSet()));
        return shared.size() > 1
                && !mayBeCut(before)
                && Lists.countDistinct(version, SaleLine::getTimeMs) == 1
                && Lists.countDistinct(before, SaleLine::getTimeMs) == 1
                && version.get(0).getTimeMs() != before.get(0).getTimeMs();
    }

    /** Splits lines by whether they have a counterpart among the others. Each of the others matches one line at most. */
    private static Matched match(List<SaleLine> lines, List<SaleLine> others, Function<SaleLine, Sale> sale) {
        Map<Sale, Integer> available = new HashMap<>();
        others.forEach(other -> available.merge(sale.apply(other), 1, Integer::sum));
        Matched result = new Matched(new ArrayList<>(), new ArrayList<>());
        for (SaleLine line : lines) {
            (available.merge(sale.apply(line), -1, Integer::sum) >= 0 ? result.matched : result.unmatched).add(line);
        }
        return result;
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
