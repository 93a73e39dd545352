package dev.basketrho.stream.wire;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * Sale lines with one basket id: a piece of a basket as it was read, or a whole one.
 *
 * @param weight 1, or -1 for a basket that is taken back out of the counts
 */
@Internal
public record Basket(String id, List<SaleLine> lines, int weight) {
    public static final TypeInformation<Basket> TYPE = WireType.inBlocks(Basket.class, Basket::write, Basket::read);

    /** Chained operators pass these as they are. Only where chaining is turned off are they ever written. */
    public static final TypeInformation<CountedBasket> COUNTED_TYPE = WireType.inBlocks(
            CountedBasket.class,
            (basket, out) -> new Basket(
                            "",
                            IntStream.range(0, basket.lines())
                                    .mapToObj(line -> new SaleLine(
                                            basket.productId(line),
                                            basket.time(),
                                            basket.quantitiesMicros()[line],
                                            basket.pricesMicros()[line],
                                            "",
                                            0L,
                                            "",
                                            false,
                                            basket.store(),
                                            basket.customer(),
                                            0L,
                                            false,
                                            false,
                                            false,
                                            basket.promotion(line)))
                                    .toList(),
                            basket.weight())
                    .write(out),
            (in, ids) -> read(in, ids).counted(new Numbering()));

    /** The time of its earliest line. */
    public long time() {
        return earliest(lines);
    }

    /** The largest long if there are no lines. */
    public static long earliest(List<SaleLine> lines) {
        long earliest = Long.MAX_VALUE;
        for (SaleLine line : lines) {
            earliest = Math.min(earliest, line.getTimeMs());
        }
        return earliest;
    }

    /** Returns the store, or an empty text. Of several, it is the first in alphabetical order, so that the order of the lines does not matter. */
    public String store() {
        return firstOf(SaleLine::getStoreId);
    }

    /** Returns the customer, chosen as the {@link #store} is. */
    public String customer() {
        return firstOf(SaleLine::getCustomerId);
    }

    private String firstOf(Function<SaleLine, String> field) {
        String first = "";
        for (SaleLine line : lines) {
            String text = field.apply(line);
            if (!text.isEmpty() && (first.isEmpty() || text.compareTo(first) < 0)) {
                first = text;
            }
        }
        return first;
    }

    public CountedBasket counted(Numbering numbering) {
        CountedBasket counted = CountedBasket.withRoom(numbering, time(), weight, lines.size(), store(), customer());
        for (int line = 0; line < lines.size(); line++) {
            counted.products()[line] = numbering.numberOf(lines.get(line).getProductId());
            counted.quantitiesMicros()[line] = lines.get(line).getQuantityMicros();
            counted.pricesMicros()[line] = lines.get(line).getPriceMicros();
        }
        return hasPromotions()
                ? counted.withPromotions(
                        lines.stream().map(SaleLine::getPromotion).toArray(String[]::new))
                : counted;
    }

    public boolean hasPromotions() {
        for (SaleLine line : lines) {
            if (!line.getPromotion().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private void write(ByteSink out) {
        out.writeText(id);
        Bytes.writeList(lines, out, (line, to) -> {
            to.writeText(line.getProductId());
            to.writeLong(line.getTimeMs());
            to.writeQuantity(line.getQuantityMicros());
            to.writeLong(line.getPriceMicros());
            to.writeText(line.getSource());
            to.writeLong(line.getPosition());
            to.writeText(line.getLineId());
            to.writeFlag(line.getTimeIsBorrowed());
            to.writeText(line.getStoreId());
            to.writeText(line.getCustomerId());
            to.writeLong(line.getDelivery());
            to.writeFlag(line.getMayBeCut());
            to.writeFlag(line.getCompletesLine());
            to.writeFlag(line.getIsRepeat());
            to.writeText(line.getPromotion());
        });
        out.writeLong(weight);
    }

    private static Basket read(ByteSource in, TextCache ids) {
        return new Basket(
                in.readText(),
                Bytes.readList(
                        in,
                        ids,
                        (from, known) -> new SaleLine(
                                from.readText(known),
                                from.readLong(),
                                from.readQuantity(),
                                from.readLong(),
                                from.readText(known),
                                from.readLong(),
                                from.readText(),
                                from.readFlag(),
                                from.readText(known),
                                from.readText(),
                                from.readLong(),
                                from.readFlag(),
                                from.readFlag(),
                                from.readFlag(),
                                from.readText(known))),
                in.readInt());
    }
}
