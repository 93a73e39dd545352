package dev.basketrho.batch.pairs;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.rank.selection.ListBuilder;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.stats.RhoDistribution;
import dev.basketrho.stream.state.OffersSerializer;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A result that goes back to the client. */
sealed interface Finding
        permits ExplainedList,
                LinkCounter.Sums,
                Finding.Share,
                Finding.Distributions,
                Finding.Rhos,
                Finding.Clusters,
                Finding.Ranked {
    TypeInformation<Finding> TYPE = WireType.of(Finding.class, Finding::write, Finding::read);

    /** One share's products with a rho. */
    record Share(List<String> products) implements Finding, Serializable {}

    /** One thread's part of the distributions of rho. */
    record Distributions(RhoDistribution all, RhoDistribution withoutElasticity) implements Finding, Serializable {}

    /** Some of a product's rhos; {@code before} marks those from before virtual products were formed. */
    record Rhos(String product, Map<String, Double> others, boolean before) implements Finding, Serializable {
        static Rhos all(RhoView view, String product, boolean before) {
            return new Rhos(
                    product,
                    view.allNeighbours(product).stream().collect(Collectors.toMap(Neighbour::id, Neighbour::rho)),
                    before);
        }
    }

    record Ranked(ProductRecommendations recommendations, Transfers transfers, List<String> shelfNeighbours)
            implements Finding {
        static Ranked of(ListBuilder.Analysed product) {
            return new Ranked(product.lists(), product.transfers(), product.shelfNeighbours());
        }

        private void write(DataOutputView out) throws IOException {
            OffersSerializer.INSTANCE.serialize(recommendations, out);
            ByteSink block = Bytes.sink();
            Bytes.writeList(transfers.destinations(), block, (destination, to) -> {
                to.writeText(destination.id());
                to.writeDouble(destination.share());
            });
            block.writeDouble(transfers.closeness());
            Bytes.writeList(shelfNeighbours, block, (id, to) -> to.writeText(id));
            Bytes.writeBlock(block, out);
        }

        private static Ranked read(DataInputView in) throws IOException {
            ProductRecommendations lists = OffersSerializer.INSTANCE.deserialize(in);
            return Bytes.readBlock(
                    in,
                    (block, ids) -> new Ranked(
                            lists,
                            new Transfers(
                                    Bytes.readList(
                                            block,
                                            ids,
                                            (from, known) ->
                                                    new Transfers.Destination(from.readText(known), from.readDouble())),
                                    block.readDouble()),
                            Bytes.readList(block, ids, (from, known) -> from.readText(known))));
        }
    }

    record Clusters(Clustering clustering) implements Finding, Serializable {}

    private static void write(Finding finding, DataOutputView out) throws IOException {
        if (finding instanceof Ranked ranked) {
            out.writeByte(0);
            ranked.write(out);
        } else if (finding instanceof ExplainedList list) {
            out.writeByte(1);
            ByteSink block = Bytes.sink();
            list.write(block);
            Bytes.writeBlock(block, out);
        } else {
            out.writeByte(2);
            Bytes.writeObject(finding, out);
        }
    }

    private static Finding read(DataInputView in) throws IOException {
        return switch (in.readByte()) {
            case 0 -> Ranked.read(in);
            case 1 -> Bytes.readBlock(in, ExplainedList::read);
            default -> Bytes.readObject(in, Finding.class);
        };
    }
}
