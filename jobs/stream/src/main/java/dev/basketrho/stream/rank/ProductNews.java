package dev.basketrho.stream.rank;

import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.TextCache;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.Labels;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.wire.SellingDayBits;
import dev.basketrho.stream.wire.WireType;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;

/** What the ranker learns about products apart from their counts. A Flink operator has only two inputs, so these share one. */
sealed interface ProductNews {
    TypeInformation<ProductNews> TYPE = WireType.inBlocks(ProductNews.class, ProductNews::write, ProductNews::read);

    /** What the receipts call a product. */
    record Labelled(String product, ProductDescription labels) implements ProductNews {}

    record Sold(SellingDayBits days) implements ProductNews {}

    record NewCatalog(CatalogSnapshot catalog) implements ProductNews {}

    static DataStream<ProductNews> join(
            DataStream<ProductLabels> labels, DataStream<SellingDayBits> days, CatalogUpdates catalog) {
        DataStream<ProductNews> fromReceipts = labels.<ProductNews>map(
                        found -> new Labelled(found.getProductId(), Labels.describe(found)), TYPE)
                .name("ranker-labels")
                .uid("ranker-labels")
                .union(days.<ProductNews>map(Sold::new, TYPE)
                        .name("ranker-days")
                        .uid("ranker-days"));
        return catalog.versions()
                .map(versions -> fromReceipts.union(versions.<ProductNews>map(NewCatalog::new, TYPE)
                        .name("ranker-catalog")
                        .uid("ranker-catalog")
                        .setParallelism(1)))
                .orElse(fromReceipts);
    }

    private static void write(ProductNews news, ByteSink out) {
        if (news instanceof Labelled labelled) {
            out.writeLong(0);
            out.writeText(labelled.product);
            labelled.labels.writeLabels(out);
            labelled.labels.writeAttributes(out);
        } else if (news instanceof Sold sold) {
            out.writeLong(1);
            sold.days.write(out);
        } else if (news instanceof NewCatalog version) {
            out.writeLong(2);
            version.catalog.write(out);
        }
    }

    private static ProductNews read(ByteSource in, TextCache ids) {
        return switch (in.readInt()) {
            case 0 ->
                new Labelled(
                        in.readText(ids),
                        ProductDescription.readLabels(in).withAttributes(ProductDescription.readAttributes(in)));
            case 1 -> new Sold(SellingDayBits.read(in, ids));
            default -> new NewCatalog(CatalogSnapshot.read(in));
        };
    }
}
