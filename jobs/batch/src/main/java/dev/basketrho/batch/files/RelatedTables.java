package dev.basketrho.batch.files;

import dev.basketrho.batch.Results;
import dev.basketrho.batch.pairs.ExplainedList;
import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.VirtualProduct;
import dev.basketrho.batch.study.ClosestProducts;
import dev.basketrho.batch.study.Curve;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rho.Companion;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.stats.RhoDistribution;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.List;

/** Writes the tables of the step {@code related}. */
final class RelatedTables {
    private RelatedTables() {}

    static void write(Results results, Place folder) throws IOException {
        writeLists(results, folder);
        writeOffers(
                ResultFile.RECOMMENDATIONS,
                results.products().stream()
                        .map(product -> results.pairs().offersOf(product.id()))
                        .toList(),
                folder);
        writeOffers(ResultFile.FALLBACKS, results.pairs().fallbacks(), folder);
        ResultFile.RARE_PRODUCTS.write(
                folder,
                results.scope().rare(),
                (product, row) -> row.id(product.id())
                        .text(product.name())
                        .text(product.category())
                        .text(product.subcategory())
                        .number(product.baskets()));
        RhoDistribution rho = results.pairs().distribution();
        if (rho.count() > 0) {
            ResultFile.DENSITY.write(
                    folder,
                    Curve.densityOf(rho).points(),
                    (point, row) -> row.number(point.x()).number(point.y()).number(rho.betaDensity(point.x())));
        }
        if (results.closest().isPresent()) {
            ClosestProducts closest = results.closest().get();
            ResultFile.CLOSEST.write(
                    folder,
                    closest.links(),
                    (link, row) -> row.id(link.product())
                            .id(link.closest())
                            .number(link.rho())
                            .text(link.from())
                            .text(link.to()));
            ResultFile.FLOWS.write(
                    folder,
                    closest.flows(),
                    (flow, row) -> row.text(flow.from()).text(flow.to()).number(flow.products()));
        }
        if (!results.scope().virtuals().isEmpty()) {
            writeVirtuals(results, folder);
        }
    }

    private static void writeLists(Results results, Place folder) throws IOException {
        try (CsvFile related = ResultFile.RELATED.create(folder);
                CsvFile companions = ResultFile.COMPANIONS.create(folder)) {
            for (ExplainedList list : results.pairs().lists()) {
                int rank = 0;
                for (ExplainedList.Entry entry : list.entries()) {
                    Neighbour other = entry.neighbour();
                    related.row()
                            .id(list.product())
                            .number(++rank)
                            .id(other.id())
                            .number(other.rho())
                            .number(other.basketsBoth())
                            .text(other.relation().title())
                            .end();
                    int place = 0;
                    for (Companion companion : entry.companions()) {
                        companions
                                .row()
                                .id(list.product())
                                .id(other.id())
                                .number(++place)
                                .id(companion.id())
                                .text(results.scope().product(companion.id()).name())
                                .number(companion.contribution())
                                .end();
                    }
                }
            }
        }
    }

    private static void writeOffers(ResultFile table, List<ProductRecommendations> products, Place folder)
            throws IOException {
        try (CsvFile file = table.create(folder)) {
            for (ProductRecommendations own : products) {
                for (FeedKind kind : FeedKind.ALL) {
                    int rank = 0;
                    for (Recommendation offer : own.get(kind)) {
                        file.row()
                                .id(own.product())
                                .text(kind.title())
                                .number(++rank)
                                .id(offer.id())
                                .number(offer.score())
                                .text(offer.basis().title())
                                .text(
                                        offer.sharedBaskets() == Recommendation.UNKNOWN
                                                ? ""
                                                : Integer.toString(offer.sharedBaskets()))
                                .end();
                    }
                }
            }
        }
    }

    private static void writeVirtuals(Results results, Place folder) throws IOException {
        PairFindings pairs = results.pairs();
        try (CsvFile file = ResultFile.VIRTUAL.create(folder)) {
            for (VirtualProduct virtual : results.scope().virtuals()) {
                for (ProductFacts other : results.products()) {
                    double after = pairs.rho(virtual.id(), other.id());
                    if (!Double.isNaN(after)) {
                        virtual.members()
                                .forEach(member -> file.row()
                                        .id(virtual.id())
                                        .id(other.id())
                                        .id(member.id())
                                        .number(pairs.rhoBefore(member.id(), other.id()))
                                        .number(after)
                                        .end());
                    }
                }
            }
        }
    }
}
