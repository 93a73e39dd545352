package dev.basketrho.stream.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.NeighboursSerializer;
import dev.basketrho.stream.state.OffersSerializer;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** What a window brings to the products' records, from the tiles or from the ranker. */
@Internal
public sealed interface ListNews {
    TypeInformation<ListNews> TYPE = WireType.of(ListNews.class, ListNews::write, ListNews::read);

    /** A product, or the anchor of a key group. */
    String key();

    /** One share's candidates by rho. */
    record Closest(Neighbours candidates) implements ListNews {
        @Override
        public String key() {
            return candidates.product();
        }
    }

    /** A product's new lists. */
    record Ranked(ProductRecommendations offers) implements ListNews {
        @Override
        public String key() {
            return offers.product();
        }
    }

    /** Products that are no longer eligible, and so come off every list. */
    record Left(String key, List<String> products) implements ListNews, Serializable {}

    /** One for each key group. */
    static Stream<ListNews> leaving(List<String> products) {
        return IntStream.range(0, StateLayout.KEY_GROUPS).mapToObj(group -> new Left(Keys.textAnchor(group), products));
    }

    private static void write(ListNews news, DataOutputView out) throws IOException {
        if (news instanceof Closest closest) {
            out.writeByte(0);
            NeighboursSerializer.INSTANCE.serialize(closest.candidates, out);
        } else if (news instanceof Ranked ranked) {
            out.writeByte(1);
            OffersSerializer.INSTANCE.serialize(ranked.offers, out);
        } else {
            out.writeByte(2);
            Bytes.writeObject(news, out);
        }
    }

    private static ListNews read(DataInputView in) throws IOException {
        return switch (in.readByte()) {
            case 0 -> new Closest(NeighboursSerializer.INSTANCE.deserialize(in));
            case 1 -> new Ranked(OffersSerializer.INSTANCE.deserialize(in));
            default -> Bytes.readObject(in, Left.class);
        };
    }
}
