package dev.basketrho.stream.wire;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.state.NeighboursSerializer;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** How neighbours and a product's lists are encoded. {@code related-lists} stores this form, so it can never change. */
@Internal
public final class NeighbourWire {
    public static final TypeInformation<Neighbours> TYPE =
            new ExplicitType<>(Neighbours.class, NeighboursSerializer.INSTANCE);

    private static final List<PairRelation> RELATIONS =
            List.of(PairRelation.SUBSTITUTE, PairRelation.COMPLEMENT, PairRelation.UNCLEAR);

    private NeighbourWire() {}

    public static void write(Neighbour neighbour, ByteSink out) {
        out.writeText(neighbour.id());
        out.writeDouble(neighbour.rho());
        out.writeLong(neighbour.basketsBoth());
        out.writeLong(RELATIONS.indexOf(neighbour.relation()));
    }

    public static Neighbour read(ByteSource in, TextCache ids) {
        return new Neighbour(in.readText(ids), in.readDouble(), in.readLong(), RELATIONS.get(in.readInt()));
    }

    private static void writeRanking(Ranking ranking, ByteSink out) {
        out.writeLong(ranking.size());
        for (int rank = 0; rank < ranking.size(); rank++) {
            out.writeText(ranking.ids()[rank]);
            out.writeDouble(ranking.scores()[rank]);
        }
    }

    private static Ranking readRanking(ByteSource in, TextCache ids) {
        int size = in.readInt();
        Ranking ranking = new Ranking(new String[size], new double[size]);
        for (int rank = 0; rank < size; rank++) {
            ranking.ids()[rank] = in.readText(ids);
            ranking.scores()[rank] = in.readDouble();
        }
        return ranking;
    }

    public static void writeFeed(Feed feed, ByteSink out) {
        writeRanking(feed.similar(), out);
        writeRanking(feed.substitutes(), out);
        writeRanking(feed.complements(), out);
    }

    public static Feed readFeed(ByteSource in, TextCache ids) {
        return new Feed(readRanking(in, ids), readRanking(in, ids), readRanking(in, ids));
    }
}
