package dev.basketrho.batch.pairs;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.cluster.Clustering;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.stats.RhoDistribution;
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
sealed interface Finding permits ExplainedList, Finding.Share, Finding.Rhos, Finding.Clusters {
    TypeInformation<Finding> TYPE = WireType.of(Finding.class, Finding::write, Finding::read);

    /** One share's products with a rho, and its part of the distributions. */
    record Share(List<String> products, RhoDistribution all, RhoDistribution withoutElasticity)
            implements Finding, Serializable {}

    /** Some of a product's rhos; {@code before} marks those from before virtual products were formed. */
    record Rhos(String product, Map<String, Double> others, boolean before) implements Finding, Serializable {
        static Rhos all(RhoView view, String product, boolean before) {
            return new Rhos(
                    product,
                    view.allNeighbours(product).stream().collect(Collectors.toMap(Neighbour::id, Neighbour::rho)),
                    before);
        }
    }

    record Clusters(Clustering clustering) implements Finding, Serializable {}

    private static void write(Finding finding, DataOutputView out) throws IOException {
        out.writeBoolean(finding instanceof ExplainedList);
        if (finding instanceof ExplainedList list) {
            ByteSink block = Bytes.sink();
            list.write(block);
            Bytes.writeBlock(block, out);
        } else {
            Bytes.writeObject(finding, out);
        }
    }

    private static Finding read(DataInputView in) throws IOException {
        return in.readBoolean() ? Bytes.readBlock(in, ExplainedList::read) : Bytes.readObject(in, Finding.class);
    }
}
