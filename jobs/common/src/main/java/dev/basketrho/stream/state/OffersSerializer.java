package dev.basketrho.stream.state;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.rank.Basis;
import dev.basketrho.core.rank.Offer;
import dev.basketrho.core.rank.ProductOffers;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.ExplicitType;
import dev.basketrho.stream.wire.ImmutableSerializer;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The stored form of a product's lists from the ranker. It can never change. */
@Internal
public final class OffersSerializer extends ImmutableSerializer<ProductOffers> {
    public static final OffersSerializer INSTANCE = new OffersSerializer();
    public static final TypeInformation<ProductOffers> TYPE = new ExplicitType<>(ProductOffers.class, INSTANCE);

    private static final long serialVersionUID = 1;

    @Override
    public void serialize(ProductOffers offers, DataOutputView out) throws IOException {
        ByteSink block = Bytes.sink();
        block.writeText(offers.product());
        block.writeLong(offers.isFallback() ? 1 : 0);
        for (List<Offer> list :
                List.of(offers.similar(), offers.substitutes(), offers.complements(), offers.nearest())) {
            Bytes.writeList(list, block, OffersSerializer::write);
        }
        Bytes.writeBlock(block, out);
    }

    private static void write(Offer offer, ByteSink out) {
        out.writeText(offer.id());
        out.writeDouble(offer.score());
        out.writeLong(offer.basis().code());
        out.writeLong(offer.shared());
        out.writeLong(offer.sure() ? 1 : 0);
    }

    @Override
    public ProductOffers deserialize(DataInputView in) throws IOException {
        return Bytes.readBlock(
                in,
                (block, ids) -> new ProductOffers(
                        block.readText(ids),
                        block.readInt() == 1,
                        read(block, ids),
                        read(block, ids),
                        read(block, ids),
                        read(block, ids)));
    }

    private static List<Offer> read(ByteSource block, TextCache known) {
        return Bytes.readList(
                block,
                known,
                (in, ids) -> new Offer(
                        in.readText(ids),
                        in.readDouble(),
                        Basis.withCode(in.readInt()),
                        in.readInt(),
                        in.readInt() == 1));
    }

    @Override
    public TypeSerializerSnapshot<ProductOffers> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Savepoints name this class. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<ProductOffers> {
        public Snapshot() {
            super(() -> INSTANCE);
        }
    }
}
