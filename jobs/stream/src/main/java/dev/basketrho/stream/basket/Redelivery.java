package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells a line that is sent again from a second scan of the same product. Lines with ids are told apart by those. One
 * without is taken as sent again if an equal line is already counted, since two scans come together.
 */
final class Redelivery {
    private record Content(String product, long time, long quantity, long price, String lineId) {
        Content(SaleLine line, String lineId) {
            this(line.getProductId(), line.getTimeMs(), line.getQuantityMicros(), line.getPriceMicros(), lineId);
        }
    }

    private Redelivery() {}

    static List<SaleLine> newLines(List<SaleLine> arrived, OpenBaskets known) {
        if (known.getSettled().isEmpty() && known.getWaiting().isEmpty()) {
            return arrived;
        }
        Set<Content> identified = new HashSet<>();
        Set<Content> counted = new HashSet<>();
        for (SaleLine line : known.getWaiting()) {
            if (!line.getLineId().isEmpty()) {
                identified.add(new Content(line, line.getLineId()));
            }
        }
        for (SaleLine line : known.getSettled()) {
            identified.add(new Content(line, line.getLineId()));
            counted.add(new Content(line, ""));
        }
        return arrived.stream()
                .filter(line -> line.getLineId().isEmpty()
                        ? !counted.contains(new Content(line, ""))
                        : !identified.contains(new Content(line, line.getLineId()))
                                && !identified.contains(new Content(line, "")))
                .toList();
    }
}
