package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.input.Deliveries;
import dev.basketrho.input.message.MessageContent;
import dev.basketrho.stream.basket.Comparison.Sale;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Compares lines that came in messages with the lines before them, one by one. Lines with ids are told apart by those. A line
 * without one is a repeat if an equal line is already settled, since two scans of one product come together.
 */
final class LineComparison {
    /** Lines are indexed by their ids, and by those of these groups that they belong to. */
    private enum Group {
        ALL,
        WITHOUT_ID,
        WITHOUT_OWN_ID,
        OF_WHOLE_BASKET
    }

    private record IndexKey(Sale sale, Object idOrGroup) {}

    private final Set<IndexKey> known = new HashSet<>();

    private LineComparison() {}

    /** {@code ofEarlierBaskets} are the id's lines from before the last basket gap. */
    static Comparison of(List<SaleLine> lines, List<SaleLine> before, List<SaleLine> ofEarlierBaskets) {
        if (before.isEmpty() && lines.stream().allMatch(line -> line.getLineId().isEmpty())) {
            return new Comparison(lines, List.of(), List.of());
        }
        LineComparison seen = new LineComparison();
        before.forEach(seen::index);
        Comparison comparison = new Comparison(new ArrayList<>(), new ArrayList<>(0), new ArrayList<>(0));
        for (List<SaleLine> message : byMessage(lines)) {
            boolean isRepeat = Comparison.repeatsAtAnotherTime(message, ofEarlierBaskets);
            for (SaleLine line : message) {
                if (isRepeat || seen.repeats(line)) {
                    comparison.repeated().add(line);
                } else if (seen.contradicts(line)) {
                    comparison.differing().add(line);
                } else {
                    comparison.fresh().add(line);
                    seen.indexById(line);
                }
            }
        }
        return comparison;
    }

    private static Collection<List<SaleLine>> byMessage(List<SaleLine> lines) {
        return lines.stream()
                .collect(Collectors.groupingBy(
                        line -> List.of(line.getSource(), line.getPosition()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static boolean hasOwnId(SaleLine line) {
        return !line.getLineId().isEmpty() && !line.getLineId().startsWith(MessageContent.NUMBERED);
    }

    private void index(SaleLine line) {
        Sale sale = Sale.of(line);
        indexById(line);
        known.add(new IndexKey(sale, Group.ALL));
        if (line.getLineId().isEmpty()) {
            known.add(new IndexKey(sale, Group.WITHOUT_ID));
        }
        if (!hasOwnId(line)) {
            known.add(new IndexKey(sale, Group.WITHOUT_OWN_ID));
        }
        if (line.getDelivery() != Deliveries.LINE_MESSAGES) {
            // An export often has coarser times than the messages of the same sales.
            known.add(new IndexKey(sale.inItsMinute(), Group.OF_WHOLE_BASKET));
            known.add(new IndexKey(sale.inItsMinute().ofAnyAmount(), Group.OF_WHOLE_BASKET));
        }
    }

    private void indexById(SaleLine line) {
        if (!line.getLineId().isEmpty()) {
            known.add(new IndexKey(Sale.of(line), line.getLineId()));
            known.add(new IndexKey(Sale.of(line).atAnyTime(), line.getLineId()));
        }
        if (hasOwnId(line)) {
            known.add(new IndexKey(Sale.of(line).ofAnyAmount(), line.getLineId()));
        }
    }

    private boolean repeats(SaleLine line) {
        Sale sale = Sale.of(line);
        if (known.contains(new IndexKey(sale.inItsMinute(), Group.OF_WHOLE_BASKET))) {
            return true;
        }
        if (line.getLineId().isEmpty()) {
            return known.contains(new IndexKey(sale, Group.ALL));
        }
        return known.contains(new IndexKey(line.getTimeIsBorrowed() ? sale.atAnyTime() : sale, line.getLineId()))
                || known.contains(new IndexKey(sale, hasOwnId(line) ? Group.WITHOUT_OWN_ID : Group.WITHOUT_ID));
    }

    /** Whether the line's product came at the same time with another quantity or price, under its id or in a whole basket. */
    private boolean contradicts(SaleLine line) {
        Sale sale = Sale.of(line);
        return known.contains(new IndexKey(sale.inItsMinute().ofAnyAmount(), Group.OF_WHOLE_BASKET))
                || known.contains(new IndexKey(sale.ofAnyAmount(), line.getLineId()));
    }
}
