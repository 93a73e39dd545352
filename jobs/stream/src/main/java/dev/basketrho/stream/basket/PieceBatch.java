package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.stream.wire.Basket;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.WireType;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * Pieces of baskets from one reader for one key group, packed. Products, stores and sources go by the reader's own numbers, and
 * each batch brings the names of those numbers that its group sees for the first time.
 */
@SuppressWarnings("ArrayRecordComponent") // A batch is never compared.
record PieceBatch(int group, int reader, List<Name> newNames, byte[] bytes) {
    static final TypeInformation<PieceBatch> TYPE = WireType.inBlocks(
            PieceBatch.class,
            (batch, out) -> {
                out.writeLong(batch.group);
                out.writeLong(batch.reader);
                Bytes.writeList(batch.newNames, out, (name, to) -> {
                    to.writeLong(name.number);
                    to.writeText(name.text);
                });
                out.writeLong(batch.bytes.length);
                out.write(batch.bytes, batch.bytes.length);
            },
            (in, ids) -> new PieceBatch(
                    in.readInt(),
                    in.readInt(),
                    Bytes.readList(in, ids, (from, cache) -> new Name(from.readInt(), from.readText(cache))),
                    in.readBytes(in.readInt())));

    /** The text that one of the reader's numbers stands for. */
    record Name(int number, String text) {}

    /**
     * One piece, whose lines are still packed.
     *
     * @param numbers turns the reader's numbers into those of a numbering here
     */
    record Piece(
            String id, long earliest, long latest, int lines, int source, byte[] bytes, int start, IntList numbers) {
        CountedBasket toCounted(Numbering numbering) {
            ByteSource in = new ByteSource(bytes, start);
            CountedBasket basket =
                    CountedBasket.withRoom(numbering, earliest, 1, lines, readName(in, numbering), in.readText());
            for (int line = 0; line < lines; line++) {
                basket.products()[line] = numbers.getInt(in.readInt());
                basket.quantitiesMicros()[line] = in.readQuantity();
                basket.pricesMicros()[line] = in.readLong();
            }
            if (!in.readFlag()) {
                return basket;
            }
            String[] promotions = new String[lines];
            Arrays.setAll(promotions, line -> in.readText());
            return basket.withPromotions(promotions);
        }

        List<SaleLine> toLines(Numbering numbering) {
            ByteSource in = new ByteSource(bytes, start);
            String store = readName(in, numbering);
            String customer = in.readText();
            List<SaleLine> all = new ArrayList<>(lines);
            for (int line = 0; line < lines; line++) {
                all.add(new SaleLine(readName(in, numbering), 0L, in.readQuantity(), in.readLong(), "", 0L, ""));
            }

            if (in.readFlag()) {
                all.forEach(line -> line.setPromotion(in.readText()));
            }
            long delivery = in.readLong();
            boolean mayBeCut = in.readFlag();
            int completing = in.readInt();
            all.subList(0, completing).forEach(line -> line.setCompletesLine(true));
            long position = 0;
            for (SaleLine line : all) {
                line.setStoreId(store);
                line.setCustomerId(customer);
                line.setDelivery(delivery);
                line.setMayBeCut(mayBeCut);
                position += in.readLong();
                line.setSource(numbering.idOf(source));
                line.setPosition(position);
                line.setTimeMs(earliest + in.readLong());
            }
            return all;
        }

        private String readName(ByteSource in, Numbering numbering) {
            return numbering.idOf(numbers.getInt(in.readInt()));
        }
    }

    /** What counting needs comes first, and then what only a rejection or the state does. */
    static void write(Basket piece, ToIntFunction<String> numberOf, ByteSink scratch, ByteSink out) {
        List<SaleLine> lines = piece.lines();
        long earliest = piece.time();
        long latest = earliest;
        scratch.clear();
        scratch.writeLong(numberOf.applyAsInt(piece.store()));
        scratch.writeText(piece.customer());
        int completing = 0;
        for (SaleLine line : lines) {
            scratch.writeLong(numberOf.applyAsInt(line.getProductId()));
            scratch.writeQuantity(line.getQuantityMicros());
            scratch.writeLong(line.getPriceMicros());
            completing += line.getCompletesLine() ? 1 : 0;
        }
        // Promotions go as text, because numbers for a stream of ever new codes would never be forgotten.
        boolean hasPromotions = piece.hasPromotions();
        scratch.writeFlag(hasPromotions);
        if (hasPromotions) {
            lines.forEach(line -> scratch.writeText(line.getPromotion()));
        }
        scratch.writeLong(lines.get(0).getDelivery());
        scratch.writeFlag(lines.get(0).getMayBeCut());
        // Only the first lines of a piece can complete a half-written line.
        scratch.writeLong(completing);

        long position = 0;
        for (SaleLine line : lines) {
            scratch.writeLong(line.getPosition() - position);
            scratch.writeLong(line.getTimeMs() - earliest);
            position = line.getPosition();
            latest = Math.max(latest, line.getTimeMs());
        }
        out.writeText(piece.id());
        out.writeLong(earliest);
        out.writeLong(latest - earliest);
        out.writeLong(lines.size());
        out.writeLong(numberOf.applyAsInt(lines.get(0).getSource()));
        out.writeLong(scratch.size());
        out.write(scratch.array(), scratch.size());
    }

    /** @param numbers those of the batch's reader so far, to which the new names are added */
    List<Piece> pieces(IntList numbers, Numbering numbering) {
        for (Name name : newNames) {
            numbers.size(Math.max(numbers.size(), name.number + 1));
            numbers.set(name.number, numbering.numberOf(name.text));
        }
        List<Piece> pieces = new ArrayList<>();
        for (ByteSource in = new ByteSource(bytes, 0); in.hasMore(); ) {
            String id = in.readText();
            long earliest = in.readLong();
            pieces.add(new Piece(
                    id,
                    earliest,
                    earliest + in.readLong(),
                    in.readInt(),
                    numbers.getInt(in.readInt()),
                    bytes,
                    in.skip(in.readInt()),
                    numbers));
        }
        return pieces;
    }
}
