package dev.basketrho.batch.files;

import dev.basketrho.avro.Relation;
import dev.basketrho.batch.pairs.ExplainedList;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.Micros;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the products that have a rho, their lists, and the companions behind them. */
public final class RelatedFiles {
    private RelatedFiles() {}

    public static void writeProducts(Path folder, List<ProductFacts> products) throws IOException {
        try (CsvFile file = ResultFile.PRODUCTS.create(folder)) {
            for (ProductFacts product : products) {
                file.row()
                        .id(product.id())
                        .text(product.name())
                        .text(product.category())
                        .text(product.subcategory())
                        .number(product.baskets())
                        .number(Micros.toDecimal(product.unitsMicros()))
                        .end();
            }
        }
    }

    /** The eligible products give the names of companions, which need not have a rho themselves. */
    public static void writeLists(Path folder, Collection<ExplainedList> lists, List<ProductFacts> eligible)
            throws IOException {
        Map<String, String> names = eligible.stream().collect(Collectors.toMap(ProductFacts::id, ProductFacts::name));
        try (CsvFile related = ResultFile.RELATED.create(folder);
                CsvFile companions = ResultFile.COMPANIONS.create(folder)) {
            for (ExplainedList list : lists) {
                int rank = 0;
                for (ExplainedList.Entry entry : list.entries()) {
                    Neighbour other = entry.neighbour();
                    related.row()
                            .id(list.product())
                            .number(++rank)
                            .id(other.id())
                            .number(other.rho())
                            .number(other.basketsBoth())
                            .text(Relation.unclear.name())
                            .end();
                    int place = 0;
                    for (Companion companion : entry.companions()) {
                        companions
                                .row()
                                .id(list.product())
                                .id(other.id())
                                .number(++place)
                                .id(companion.id())
                                .text(names.getOrDefault(companion.id(), ""))
                                .number(companion.contribution())
                                .end();
                    }
                }
            }
        }
    }
}
