package dev.basketrho.batch.pairs;

import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.NeighbourWire;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A product's closest products, closest first, each with the shared companions that explain it, and its feed. */
public record ExplainedList(String product, List<Entry> entries, Feed feed) implements Finding {
    static final TypeInformation<ExplainedList> TYPE =
            WireType.of(ExplainedList.class, ExplainedList::write, ExplainedList::read);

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
                feed.merge(other.feed, k));
    }

    void write(DataOutputView out) throws IOException {
        Bytes.writeText(product, out);
        Bytes.writeList(entries, out, (entry, to) -> {
            NeighbourWire.write(entry.neighbour, to);
            Bytes.writeList(entry.companions, to, (companion, view) -> {
                Bytes.writeText(companion.id(), view);
                view.writeDouble(companion.contribution());
            });
        });
        NeighbourWire.writeFeed(feed, out);
    }

    static ExplainedList read(DataInputView in) throws IOException {
        return new ExplainedList(
                Bytes.readId(in),
                Bytes.readList(
                        in,
                        from -> new Entry(
                                NeighbourWire.read(from),
                                Bytes.readList(from, view -> new Companion(Bytes.readId(view), view.readDouble())))),
                NeighbourWire.readFeed(in));
    }
}
