package dev.basketrho.stream.wire;

import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Ranking;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.state.NeighboursSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** How neighbours and a product's lists are encoded. {@code related-lists} stores this form, so it can never change. */
public final class NeighbourWire {
    public static final TypeInformation<Neighbours> TYPE =
            new ExplicitType<>(Neighbours.class, NeighboursSerializer.INSTANCE);

    private static final PairRelation[] RELATIONS = {
        PairRelation.SUBSTITUTE, PairRelation.COMPLEMENT, PairRelation.UNCLEAR
    };

    private NeighbourWire() {}

    public static void write(Neighbour neighbour, DataOutputView out) throws IOException {
        Bytes.writeText(neighbour.id(), out);
        out.writeDouble(neighbour.rho());
        Bytes.writeLong(neighbour.basketsBoth(), out);
        out.writeByte(
                switch (neighbour.relation()) {
                    case SUBSTITUTE -> 0;
                    case COMPLEMENT -> 1;
                    case UNCLEAR -> 2;
                });
    }

    public static Neighbour read(DataInputView in) throws IOException {
        return new Neighbour(Bytes.readId(in), in.readDouble(), Bytes.readLong(in), RELATIONS[in.readByte()]);
    }

    public static void writeRanking(Ranking ranking, DataOutputView out) throws IOException {
        Bytes.writeLong(ranking.size(), out);
        for (int rank = 0; rank < ranking.size(); rank++) {
            Bytes.writeText(ranking.ids()[rank], out);
            out.writeDouble(ranking.scores()[rank]);
        }
    }

    public static Ranking readRanking(DataInputView in) throws IOException {
        int size = Bytes.readInt(in);
        Ranking ranking = new Ranking(new String[size], new double[size]);
        for (int rank = 0; rank < size; rank++) {
            ranking.ids()[rank] = Bytes.readId(in);
            ranking.scores()[rank] = in.readDouble();
        }
        return ranking;
    }

    public static void writeFeed(Feed feed, DataOutputView out) throws IOException {
        writeRanking(feed.similar(), out);
        writeRanking(feed.substitutes(), out);
        writeRanking(feed.complements(), out);
    }

    public static Feed readFeed(DataInputView in) throws IOException {
        return new Feed(readRanking(in), readRanking(in), readRanking(in));
    }
}
