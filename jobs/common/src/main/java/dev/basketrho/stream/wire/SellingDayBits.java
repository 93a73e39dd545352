package dev.basketrho.stream.wire;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.count.SellingDayTally;
import dev.basketrho.core.count.SellingDays;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The days on which some products were sold, on their way from the state to {@link SellingDays}. */
@Internal
public record SellingDayBits(List<Entry> entries) {
    public static final TypeInformation<SellingDayBits> TYPE =
            WireType.inBlocks(SellingDayBits.class, SellingDayBits::write, SellingDayBits::read);

    /** One product's days in one block. It replaces any earlier entry for the same product and block. */
    public record Entry(String product, int block, int bits) {}

    /** Reads all of a product's stored blocks. The state's current key must be that product. */
    public static List<Entry> entriesOf(String product, MapState<Integer, byte[]> blocks) throws Exception {
        List<Entry> entries = new ArrayList<>();
        blocks.entries()
                .forEach(block ->
                        entries.add(new Entry(product, block.getKey(), SellingDayTally.dayBits(block.getValue()))));
        return entries;
    }

    public void addTo(SellingDays days) {
        entries.forEach(entry -> days.set(entry.product, entry.block, entry.bits));
    }

    public void write(ByteSink out) {
        Bytes.writeList(entries, out, (entry, to) -> {
            to.writeText(entry.product);
            to.writeLong(entry.block);
            to.writeLong(entry.bits);
        });
    }

    public static SellingDayBits read(ByteSource in, TextCache ids) {
        return new SellingDayBits(Bytes.readList(
                in, ids, (from, known) -> new Entry(from.readText(known), from.readInt(), from.readInt())));
    }
}
