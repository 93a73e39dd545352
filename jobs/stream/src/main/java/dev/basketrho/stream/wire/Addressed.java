package dev.basketrho.stream.wire;

import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductChanges;
import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A batch of changes for one key group, or for one share of the tiles. */
public record Addressed(int address, CountChanges changes) {
    public static final TypeInformation<Addressed> TYPE = WireType.of(
            Addressed.class,
            (value, out) -> {
                Bytes.writeLong(value.address, out);
                writeChanges(value.changes, out);
            },
            in -> new Addressed(Bytes.readInt(in), readChanges(in)));

    public static final TypeInformation<CountChanges> CHANGES_TYPE =
            WireType.of(CountChanges.class, Addressed::writeChanges, Addressed::readChanges);

    private static void writeChanges(CountChanges changes, DataOutputView out) throws IOException {
        out.writeBoolean(changes instanceof PairChanges);
        if (changes instanceof PairChanges pairs) {
            Bytes.writeList(Arrays.asList(pairs.ids()), out, Bytes::writeText);
            Bytes.writeLong(pairs.size(), out);
            for (int e = 0; e < pairs.size(); e++) {
                out.writeInt(pairs.first()[e]);
                out.writeInt(pairs.second()[e]);
                Bytes.writeLong(pairs.baskets()[e], out);
            }
        } else if (changes instanceof ProductChanges products) {
            Bytes.writeList(Arrays.asList(products.ids()), out, Bytes::writeText);
            for (int i = 0; i < products.size(); i++) {
                Bytes.writeLong(products.baskets()[i], out);
                Bytes.writeLong(products.unitsMicros()[i], out);
                Bytes.writeLong(products.company()[i], out);
            }
        }
    }

    private static CountChanges readChanges(DataInputView in) throws IOException {
        boolean ofPairs = in.readBoolean();
        String[] ids = Bytes.readList(in, Bytes::readId).toArray(String[]::new);
        if (ofPairs) {
            int size = Bytes.readInt(in);
            PairChanges pairs = new PairChanges(ids, new int[size], new int[size], new long[size]);
            for (int e = 0; e < size; e++) {
                pairs.first()[e] = in.readInt();
                pairs.second()[e] = in.readInt();
                pairs.baskets()[e] = Bytes.readLong(in);
            }
            return pairs;
        }
        ProductChanges products =
                new ProductChanges(ids, new long[ids.length], new long[ids.length], new long[ids.length]);
        for (int i = 0; i < ids.length; i++) {
            products.baskets()[i] = Bytes.readLong(in);
            products.unitsMicros()[i] = Bytes.readLong(in);
            products.company()[i] = Bytes.readLong(in);
        }
        return products;
    }
}
