package dev.basketrho.stream.wire;

import dev.basketrho.core.rho.Neighbour;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * Part of one window's news about the pairs in which {@code productA} sorts first.
 *
 * @param listed pairs that a list holds
 * @param dropped pairs that have just left a list, though another may still hold them
 */
public record PairNews(String productA, List<Neighbour> listed, List<Neighbour> dropped) {
    public static final TypeInformation<PairNews> TYPE = WireType.of(
            PairNews.class,
            (value, out) -> {
                Bytes.writeText(value.productA, out);
                Bytes.writeList(value.listed, out, NeighbourWire::write);
                Bytes.writeList(value.dropped, out, NeighbourWire::write);
            },
            in -> new PairNews(
                    Bytes.readId(in),
                    Bytes.readList(in, NeighbourWire::read),
                    Bytes.readList(in, NeighbourWire::read)));
}
