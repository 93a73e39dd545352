package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.input.message.MessageContent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Tells a line that is sent again from a second scan of the same product. Lines with ids are told apart by those. One
 * without is taken as sent again if an equal line is already counted, since two scans come together.
 */
final class Redelivery {
    private record Content(String product, long quantity, long price) {
        Content(SaleLine line) {
            this(line.getProductId(), line.getQuantityMicros(), line.getPriceMicros());
        }
    }

    /** Stands for any line that is counted. */
    private static final String COUNTED = "\0counted";
    /** Stands for any line of a whole basket that came with no ids. */
    private static final String NUMBERED = "\0numbered";

    private record Identity(Content content, String lineId) {}

    private final Map<Identity, NavigableSet<Long>> times = new HashMap<>();

    private Redelivery() {}

    /**
     * A line that borrows its message's time has another when it is sent again. It matches a line within the basket gap;
     * or at any time, if its whole piece does, since a till may reuse a basket's id.
     */
    static List<SaleLine> newLines(List<SaleLine> arrived, OpenBaskets known, long gapMillis) {
        if (known.getSettled().isEmpty() && known.getWaiting().isEmpty() && !hasOwnId(arrived.get(0))) {
            return arrived;
        }
        Redelivery seen = new Redelivery();
        known.getWaiting().forEach(line -> seen.note(line, false));
        known.getSettled().forEach(line -> seen.note(line, true));
        if (arrived.stream().allMatch(line -> seen.holds(line, Long.MAX_VALUE))) {
            return List.of();
        }
        List<SaleLine> fresh = new ArrayList<>();
        for (SaleLine line : arrived) {
            if (!seen.holds(line, gapMillis)) {
                fresh.add(line);
                if (hasOwnId(line)) {
                    seen.note(line, false);
                }
            }
        }
        return fresh;
    }

    private static boolean hasOwnId(SaleLine line) {
        return !line.getLineId().isEmpty() && !line.getLineId().startsWith(MessageContent.NUMBERED);
    }

    private void note(SaleLine line, boolean isCounted) {
        if (isCounted || !line.getLineId().isEmpty()) {
            note(line, line.getLineId());
        }
        if (isCounted) {
            note(line, COUNTED);
        }
        if (line.getLineId().startsWith(MessageContent.NUMBERED)) {
            note(line, NUMBERED);
        }
    }

    private void note(SaleLine line, String lineId) {
        times.computeIfAbsent(new Identity(new Content(line), lineId), first -> new TreeSet<>())
                .add(line.getTimeMs());
    }

    private boolean holds(SaleLine line, long leeway) {
        if (line.getLineId().isEmpty()) {
            return holds(line, COUNTED, 0);
        }
        return holds(line, line.getLineId(), line.getTimeIsBorrowed() ? leeway : 0)
                || holds(line, "", 0)
                || (hasOwnId(line) && holds(line, NUMBERED, 0));
    }

    private boolean holds(SaleLine line, String lineId, long leeway) {
        NavigableSet<Long> known = times.get(new Identity(new Content(line), lineId));
        long time = line.getTimeMs();
        return known != null
                && Stream.of(known.floor(time), known.ceiling(time))
                        .anyMatch(other -> other != null && Math.abs(other - time) <= leeway);
    }
}
