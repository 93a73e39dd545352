package dev.basketrho.present.finding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.choice.DecisionTree.Evidence;
import dev.basketrho.core.choice.DecisionTree.Node;
import dev.basketrho.core.choice.DecisionTree.Preference;
import dev.basketrho.core.choice.DecisionTree.Verdict;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.table.Table;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.workbook.ReviewWorkbook;
import dev.basketrho.result.ShelfName;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkbookAgreementTest {
    private static List<String> columnOf(List<Table> sheets, String sheet, String title) {
        return sheets.stream()
                .filter(table -> table.name().equals(sheet))
                .flatMap(table -> table.columns().stream())
                .filter(column -> column.title().equals(title))
                .flatMap(column -> column.cells().stream())
                .map(cell -> Objects.toString(cell, ""))
                .toList();
    }

    @Test
    void aCutThatAFindingWouldMoveToAnotherShelfCarriesAWarning() throws IOException {
        ShopBuilder shop = new ShopBuilder();
        IntStream.range(0, 4).forEach(at -> shop.add("Soap " + at, "Soap", 300));
        ShopBuilder.Item stray = shop.add("Mint tea", "Soap", 30);
        IntStream.range(0, 7)
                .mapToObj(at -> shop.add("Tea " + at, "Tea", 100 + at))
                .forEach(tea ->
                        stray.alike.add(new Recommendation(tea.id, 1.5, Basis.BEHAVIOUR.with(Basis.NAME), 0, false)));
        stray.similar.addAll(stray.alike);

        List<Table> sheets = ReviewWorkbook.ofShop(shop.review());

        assertThat(columnOf(sheets, "Findings", "Product ids")).containsExactly("Mint tea");
        assertThat(columnOf(sheets, "Cuts", "Product id")).containsExactly("Mint tea", "Tea 0");
        assertThat(columnOf(sheets, "Cuts", "Warning"))
                .containsExactly("It seems to be on the wrong shelf, so check that before you cut it.", "");
        assertThat(columnOf(sheets, "Products", "Note"))
                .filteredOn(note -> !note.isEmpty())
                .containsExactly("may be on the wrong shelf", "could be cut");
    }

    @Test
    void theRemainderOfACategoryIsNotTakenForTheCategory() throws IOException {
        ShopBuilder shop = new ShopBuilder();
        List<String> ids = IntStream.range(0, 8)
                .mapToObj(at -> shop.add("Tea " + at, "Tea", 100).id)
                .toList();
        Preference brand = new Preference("brand", List.of("Elm", "Fir"), 0.8, 0.4);
        Node root = new Node(
                "",
                brand,
                List.of(Node.leaf("Elm", ids.subList(0, 4)), Node.leaf("Fir", ids.subList(4, 8))),
                List.of());
        shop.trees.put(
                new ShelfName("Tea", ""), new DecisionTree(Verdict.FOUND, Evidence.SWITCHES, 90, List.of(brand), root));
        assertThat(shop.ranked(Priority.Kind.BLOCK_SHELF)).hasSize(1);

        shop.add("Sencha", "Drinks", 100);
        shop.trees.put(
                new ShelfName("Tea", "Green"),
                new DecisionTree(Verdict.TOO_FEW_PRODUCTS, Evidence.NONE, 0, List.of(), Node.leaf("", List.of())));
        ShopReview review = shop.review();

        assertThat(shop.ranked(Priority.Kind.BLOCK_SHELF)).isEmpty();
        assertThat(columnOf(
                                ReviewWorkbook.ofShelves(review, Shelves.named("Tea", review.range())),
                                "About",
                                "Explanation")
                        .get(0))
                .contains("review of Tea (no subcategory).");
    }
}
