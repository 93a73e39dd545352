package dev.basketrho.stream.wire;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * Part of one window's news about the pairs whose first product is in one key group.
 *
 * @param reviewed products whose pairs are to be reviewed even if there is no entry for them
 */
@Internal
public record PairNews(int group, List<String> reviewed, List<Entry> entries) {
    public static final TypeInformation<PairNews> TYPE = WireType.inBlocks(
            PairNews.class,
            (news, out) -> {
                out.writeLong(news.group);
                Bytes.writeList(news.reviewed, out, (id, to) -> to.writeText(id));
                Bytes.writeList(news.entries, out, Entry::write);
            },
            (in, ids) -> new PairNews(
                    in.readInt(), Bytes.readList(in, ids, ByteSource::readText), Bytes.readList(in, ids, Entry::read)));

    /** {@code listed} is false for a pair that has just left a list, though another may still hold it. */
    public record Entry(String productA, String productB, double rho, long basketsBoth, boolean listed) {
        private void write(ByteSink out) {
            out.writeText(productA);
            out.writeText(productB);
            out.writeDouble(rho);
            out.writeLong(basketsBoth);
            out.writeLong(listed ? 1 : 0);
        }

        private static Entry read(ByteSource in, TextCache ids) {
            return new Entry(in.readText(ids), in.readText(ids), in.readDouble(), in.readLong(), in.readLong() == 1);
        }
    }
}
