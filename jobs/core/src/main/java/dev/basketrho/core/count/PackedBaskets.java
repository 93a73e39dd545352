package dev.basketrho.core.count;

import dev.basketrho.core.Micros;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Baskets in a few bytes a line. This is a stored form, so it can never change. All numbers are longs as Avro encodes
 * them: for each basket its time less the previous one's, and its lines times its weight; for each line its product's
 * position in {@code ids}, and its quantity: twice the whole units, or else twice the millionths plus one.
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
public record PackedBaskets(List<String> ids, byte[] bytes) {
    /** One basket, with its products by their positions in {@code ids}. A product may have several lines. */
    public record Entry(long time, int weight, int[] products, long[] quantitiesMicros) {}

    public void forEach(Consumer<Entry> action) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        for (long time = 0; in.hasRemaining(); ) {
            time += readLong(in);
            int signedLines = (int) readLong(in);
            Entry basket = new Entry(
                    time, Integer.signum(signedLines), new int[Math.abs(signedLines)], new long[Math.abs(signedLines)]);
            for (int line = 0; line < basket.products.length; line++) {
                basket.products[line] = (int) readLong(in);
                long quantity = readLong(in);
                basket.quantitiesMicros[line] = (quantity & 1) == 0 ? (quantity >> 1) * Micros.ONE : quantity >> 1;
            }
            action.accept(basket);
        }
    }

    private static long readLong(ByteBuffer in) {
        long zigzag = 0;
        byte next = -1;
        for (int shift = 0; next < 0; shift += 7) {
            next = in.get();
            zigzag |= (next & 0x7FL) << shift;
        }
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    /** Collects baskets in the order given. */
    public static final class Builder {
        private final Numbering products = new Numbering();
        private final FastByteArrayOutputStream bytes = new FastByteArrayOutputStream();
        private long lastTime;

        public <L> void add(
                long time,
                int weight,
                List<L> lines,
                Function<L, String> productOf,
                ToLongFunction<L> quantityMicrosOf) {
            begin(time, weight * lines.size());
            for (L line : lines) {
                addLine(productOf.apply(line), quantityMicrosOf.applyAsLong(line));
            }
        }

        /** Copies a basket of another batch. */
        public void add(Entry basket, List<String> itsIds) {
            begin(basket.time, basket.weight * basket.products.length);
            for (int line = 0; line < basket.products.length; line++) {
                addLine(itsIds.get(basket.products[line]), basket.quantitiesMicros[line]);
            }
        }

        private void begin(long time, int signedLines) {
            writeLong(time - lastTime);
            writeLong(signedLines);
            lastTime = time;
        }

        private void addLine(String product, long quantityMicros) {
            writeLong(products.numberOf(product));
            writeLong(quantityMicros % Micros.ONE == 0 ? 2 * (quantityMicros / Micros.ONE) : 2 * quantityMicros + 1);
        }

        private void writeLong(long value) {
            long rest = value << 1 ^ value >> 63;
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                bytes.write((byte) (rest | 0x80));
            }
            bytes.write((byte) rest);
        }

        public int size() {
            return bytes.length;
        }

        public PackedBaskets build() {
            return new PackedBaskets(List.of(products.ids()), Arrays.copyOf(bytes.array, bytes.length));
        }
    }
}
