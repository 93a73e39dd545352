package dev.basketrho.stream.state;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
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
public final class OffersSerializer extends ImmutableSerializer<ProductRecommendations> {
    public static final OffersSerializer INSTANCE = new OffersSerializer();
    public static final TypeInformation<ProductRecommendations> TYPE =
            new ExplicitType<>(ProductRecommendations.class, INSTANCE);

    private static final long serialVersionUID = 1;

    @Override
    public void serialize(ProductRecommendations offers, DataOutputView out) throws IOException {
        ByteSink block = Bytes.sink();
        block.writeText(offers.product());
        block.writeLong(offers.isFallback() ? 1 : 0);
        for (List<Recommendation> list : List.of(
                offers.similar(), offers.substitutes(), offers.complements(), offers.similarIgnoringShelves())) {
            Bytes.writeList(list, block, OffersSerializer::write);
        }
        Bytes.writeBlock(block, out);
    }

    private static void write(Recommendation offer, ByteSink out) {
        out.writeText(offer.id());
        out.writeDouble(offer.score());
        out.writeLong(offer.basis().code());
        out.writeLong(offer.sharedBaskets());
        out.writeLong(offer.isConfident() ? 1 : 0);
    }

    @Override
    public ProductRecommendations deserialize(DataInputView in) throws IOException {
        return Bytes.readBlock(
                in,
                (block, ids) -> new ProductRecommendations(
                        block.readText(ids),
                        block.readInt() == 1,
                        read(block, ids),
                        read(block, ids),
                        read(block, ids),
                        read(block, ids)));
    }

    private static List<Recommendation> read(ByteSource block, TextCache known) {
        return Bytes.readList(
                block,
                known,
                (in, ids) -> new Recommendation(
                        in.readText(ids),
                        in.readDouble(),
                        Basis.withCode(in.readInt()),
                        in.readInt(),
                        in.readInt() == 1));
    }

    @Override
    public TypeSerializerSnapshot<ProductRecommendations> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Savepoints name this class. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<ProductRecommendations> {
        public Snapshot() {
            super(() -> INSTANCE);
        }
    }
}
