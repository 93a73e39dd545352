package dev.basketrho.batch.pairs;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.NeighbourWire;
import dev.basketrho.stream.wire.WireType;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** A product's closest products, closest first, each with the shared companions that explain it, and its feed. */
@Internal
public record ExplainedList(String product, List<Entry> entries, Feed feed) implements Finding {
    static final TypeInformation<ExplainedList> TYPE =
            WireType.inBlocks(ExplainedList.class, ExplainedList::write, ExplainedList::read);

    /** One place in the list. */
    public record Entry(Neighbour neighbour, List<Companion> companions) {}

    static ExplainedList of(Neighbours closest, List<List<Companion>> companions) {
        return new ExplainedList(
                closest.product(),
                IntStream.range(0, companions.size())
                        .mapToObj(i -> new Entry(closest.list().get(i), companions.get(i)))
                        .toList(),
                closest.feed());
    }

    ExplainedList plus(ExplainedList other, int k) {
        return new ExplainedList(
                product,
                Stream.concat(entries.stream(), other.entries.stream())
                        .sorted(Comparator.comparing(Entry::neighbour, Neighbour.CLOSEST_FIRST))
                        .limit(k)
                        .toList(),
                feed);
    }

    ExplainedList with(ProductRecommendations recommendations) {
        return new ExplainedList(
                product,
                entries.stream()
                        .map(entry -> new Entry(entry.neighbour.withRelationFrom(recommendations), entry.companions))
                        .toList(),
                recommendations.feed());
    }

    /** The feed is not written, because the client adds it after the tasks have sent their lists. */
    void write(ByteSink out) {
        out.writeText(product);
        Bytes.writeList(entries, out, (entry, to) -> {
            NeighbourWire.write(entry.neighbour, to);
            Bytes.writeList(entry.companions, to, (companion, block) -> {
                block.writeText(companion.id());
                block.writeDouble(companion.contribution());
            });
        });
    }

    static ExplainedList read(ByteSource in, TextCache ids) {
        return new ExplainedList(
                in.readText(ids),
                Bytes.readList(
                        in,
                        ids,
                        (from, known) -> new Entry(
                                NeighbourWire.read(from, known),
                                Bytes.readList(
                                        from,
                                        known,
                                        (block, same) -> new Companion(block.readText(same), block.readDouble())))),
                Feed.EMPTY);
    }
}
