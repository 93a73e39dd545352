package dev.basketrho.present.finding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.AvailabilityOverlay;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.SmallResult;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {
    private static List<Finding> tablesOf(Result result) {
        return Findings.of(ShopReview.of(result)).tables();
    }

    private static List<Finding.Case> casesOf(AnalysisFile kind, Result result) {
        return tablesOf(result).stream()
                .filter(finding -> finding.file() == kind)
                .findFirst()
                .orElseThrow()
                .cases();
    }

    private static Result withSales(String id, UnaryOperator<ProductSales> change) throws IOException {
        Result result = SmallResult.create();
        ProductRange range = result.range();
        Map<String, ProductSales> sales = new HashMap<>(range.sales());
        sales.put(id, change.apply(range.salesOf(id)));
        return result.withRange(new ProductRange(sales, range.transfers(), range.pairBuyers(), range.repertoires()));
    }

    /** Makes the tea the slowest seller, with the coffee as its close substitute. */
    private static Result withSlowTea(UnaryOperator<ProductSales> change) throws IOException {
        return withSlowTea(change, Basis.BEHAVIOUR.with(Basis.NAME), "coffee");
    }

    private static Result withSlowTea(UnaryOperator<ProductSales> change, Basis basis, String onShelfOf)
            throws IOException {
        Result result = withSales("tea", change);
        ProductDescription labels = result.product(onShelfOf).description();
        Map<String, ResultProduct> products = new HashMap<>(result.products());
        products.put(
                "tea",
                new ResultProduct(
                        "tea",
                        new ProductDescription("Tea", labels.category(), labels.subcategory()),
                        ResultProduct.Status.ANALYSED,
                        20,
                        0));
        Map<String, ResultLists> lists = new HashMap<>(result.lists());
        List<Recommendation> similar = List.of(new Recommendation("coffee", 2.2, Basis.NAME, 0, false));
        List<Recommendation> substitutes = List.of(new Recommendation("coffee", 0.7, basis, 0, true));
        lists.put(
                "tea",
                new ResultLists(
                        List.of(),
                        Map.of(),
                        new ProductRecommendations("tea", false, similar, substitutes, List.of(), List.of())));
        return new Result(products, lists, List.of(), null, result.summary(), result.study(), result.range());
    }

    @Test
    void aBundleIsDescribedByItsHouseholdsAndOneHouseholdsHabitIsNone() throws IOException {
        Result result = SmallResult.create();
        ProductRange habit = new ProductRange(
                result.range().sales(), Map.of(), Map.of(ProductPair.of("tea", "-5"), new Buyers(9, 18, 10)), Map.of());

        assertThat(casesOf(AnalysisFile.BUNDLES, result))
                .singleElement()
                .extracting(Finding.Case::evidence)
                .asString()
                .startsWith("Bought together by at least 12 households, in 24 baskets");
        assertThat(casesOf(AnalysisFile.BUNDLES, result.withRange(habit))).isEmpty();
    }

    /** A fifth of the 60 units stays. The coffee gets 9 of them at a price of 4, and a product without a price gets the rest. */
    @Test
    void aSlowSellerComesWithWhatItWouldLose() throws IOException {
        assertThat(casesOf(AnalysisFile.SLOW_SELLERS, withSlowTea(sales -> sales)))
                .singleElement()
                .satisfies(found -> assertThat(found.cells()).endsWith(60.0, 48.0, 150.0, 114.0));
    }

    @ParameterizedTest
    @CsvSource({"true, false, 1, 4", "false, true, 1, 4", "false, false, 0.5, 4", "false, false, 1, 15"})
    void aProductThatIsNewSeasonalLateOrOneHouseholdsIsNoSlowSeller(
            boolean isNew, boolean isSeasonal, double partOfPeriod, int mostByOne) throws IOException {
        Result result = withSlowTea(sales ->
                new ProductSales(60, 2.5, null, partOfPeriod, isNew, isSeasonal, new Buyers(9, 30, mostByOne)));

        assertThat(casesOf(AnalysisFile.SLOW_SELLERS, result)).isEmpty();
    }

    @Test
    void aSlowSellersSubstituteMustBeBoughtLikeItAndNotBeOnAnotherShelf() throws IOException {
        Basis labels = Basis.NAME.with(Basis.SHELF);

        assertThat(casesOf(AnalysisFile.SLOW_SELLERS, withSlowTea(sales -> sales, labels, "coffee")))
                .isEmpty();
        assertThat(casesOf(AnalysisFile.SLOW_SELLERS, withSlowTea(sales -> sales, Basis.BEHAVIOUR, "-5")))
                .isEmpty();
        assertThat(casesOf(AnalysisFile.SLOW_SELLERS, withSlowTea(sales -> sales, Basis.BEHAVIOUR, "coffee")))
                .hasSize(1);
    }

    @Test
    void everyKindOfFindingHasATableWithoutAByteOrderMark(@TempDir Path folder) throws IOException {
        Findings.of(ShopReview.of(SmallResult.create())).writeTables(StoragePath.of(folder));

        assertThat(folder.resolve("findings").toFile().list())
                .containsExactlyInAnyOrder(
                        "priorities.csv",
                        "wrong-shelf.csv",
                        "slow-sellers.csv",
                        "no-substitute.csv",
                        "bundles.csv",
                        "promotions.csv",
                        "other-shelf-substitutes.csv");
        assertThat(folder.resolve("findings/bundles.csv"))
                .content(UTF_8)
                .startsWith("product_id,")
                .contains("\n-5,\"'=SUM(A1)");
        assertThat(folder.resolve("findings/no-substitute.csv"))
                .hasContent(
                        "product_id,name,baskets,share_of_baskets,most_alike_id,most_alike_name,share_lost,worth,worth_unit,worth_meaning,worth_period");
    }

    @Test
    void aProductThatIsNotOfferedIsInNoFindingAsEitherOfAPair() throws IOException {
        assertThat(tablesOf(SmallResult.create())).flatMap(Finding::cases).isNotEmpty();
        for (String id : new String[] {"tea", "-5"}) {
            var catalog =
                    new CatalogSnapshot(Map.of(id, ProductDescription.NONE), Map.of(id, Availability.DISCONTINUED));

            assertThat(tablesOf(AvailabilityOverlay.apply(SmallResult.create(), catalog)))
                    .flatMap(Finding::cases)
                    .noneMatch(found -> found.cells().contains(id));
        }
    }
}
