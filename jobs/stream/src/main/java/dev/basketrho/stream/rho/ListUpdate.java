package dev.basketrho.stream.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.NeighboursSerializer;
import dev.basketrho.stream.state.OffersSerializer;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** One input to the products' records in a window, from the computation of rho or from the ranker. */
@Internal
public sealed interface ListUpdate {
    TypeInformation<ListUpdate> TYPE = WireType.of(ListUpdate.class, ListUpdate::write, ListUpdate::read);

    /** The product that it is about, or a key that stands for a whole key group. */
    String key();

    /** A product's closest neighbours by rho within one partition of the tiles. */
    record Closest(Neighbours candidates) implements ListUpdate {
        @Override
        public String key() {
            return candidates.product();
        }
    }

    /** A product's new lists from the ranker. */
    record Ranked(ProductRecommendations lists) implements ListUpdate {
        @Override
        public String key() {
            return lists.product();
        }
    }

    /** Products that are no longer eligible, and must be removed from every list. */
    record Withdrawn(String key, List<String> products) implements ListUpdate, Serializable {}

    /** Says that a task has not searched for the closest products in this window, so that the other tasks' candidates are not enough. */
    record Unsearched(String key) implements ListUpdate, Serializable {}

    /** Addresses a withdrawal to every key group, because any list may hold the products. */
    static Stream<ListUpdate> leaving(List<String> products) {
        return Keys.textAnchors().map(key -> new Withdrawn(key, products));
    }

    private static void write(ListUpdate update, DataOutputView out) throws IOException {
        if (update instanceof Closest closest) {
            out.writeByte(0);
            NeighboursSerializer.INSTANCE.serialize(closest.candidates, out);
        } else if (update instanceof Ranked ranked) {
            out.writeByte(1);
            OffersSerializer.INSTANCE.serialize(ranked.lists, out);
        } else {
            out.writeByte(2);
            Bytes.writeObject(update, out);
        }
    }

    private static ListUpdate read(DataInputView in) throws IOException {
        return switch (in.readByte()) {
            case 0 -> new Closest(NeighboursSerializer.INSTANCE.deserialize(in));
            case 1 -> new Ranked(OffersSerializer.INSTANCE.deserialize(in));
            default -> Bytes.readObject(in, ListUpdate.class);
        };
    }
}
