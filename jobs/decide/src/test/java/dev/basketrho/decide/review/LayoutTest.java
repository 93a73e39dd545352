package dev.basketrho.decide.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.choice.DecisionTree.Node;
import dev.basketrho.decide.delist.TestRange;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.ShelfStudy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final ShelfName PASTA = new ShelfName("Dry goods", "Pasta");
    private static final ShelfName RICE = new ShelfName("Dry goods", "Rice");
    private static final ShelfName SAUCE = new ShelfName("Jars", "Sauce");
    private static final ShelfName CHEESE = new ShelfName("Dairy", "Cheese");
    private static final ShelfName SOAP = new ShelfName("Home", "Soap");

    private static ShelfLink link(ShelfName a, ShelfName b, long both, double lift) {
        return new ShelfLink(ShelfLink.Level.SUBCATEGORY, a, b, 0.5, both, lift, (double) both / lift);
    }

    private static final List<ShelfLink> LINKS = List.of(
            link(PASTA, SAUCE, 10_000, 4),
            link(CHEESE, SAUCE, 10_000, 3),
            link(CHEESE, PASTA, 10_000, 2),
            link(PASTA, RICE, 10_000, 1),
            link(RICE, SAUCE, 10_000, 2.5),
            link(PASTA, SOAP, 5, 50));

    /** Sauce has room for two neighbours only. Rice shares pasta's category, and five baskets with soap prove nothing. */
    @Test
    void theStrongestLinksMakeNeighbours() {
        assertThat(AisleOrder.of(Set.of(PASTA, RICE, SAUCE, CHEESE, SOAP, ShelfName.NONE), LINKS))
                .containsExactly(CHEESE, SAUCE, PASTA, RICE, SOAP, ShelfName.NONE);
    }

    @Test
    void shelvesWithoutACategoryDoNotCountAsOneCategory() {
        ShelfName candles = new ShelfName("", "Candles");
        ShelfName pesto = new ShelfName("", "Pesto");
        ShelfName stamps = new ShelfName("", "Stamps");

        assertThat(AisleOrder.of(Set.of(candles, pesto, stamps), List.of(link(candles, stamps, 10_000, 0.5))))
                .containsExactly(candles, pesto, stamps);
    }

    @Test
    void onlyClearLinksAreListedAsRelated() {
        assertThat(new RelatedShelves(LINKS).of(PASTA))
                .extracting(RelatedShelves.Related::shelf)
                .containsExactly(SAUCE, CHEESE);
    }

    @Test
    void aBlockIsAFirstBranchAndOnlyADiscontinuedProductLosesItsPlace() {
        TestRange shop = new TestRange();
        List.of("a", "b", "c", "d", "e").forEach(id -> shop.add(id, 10, 1));
        shop.is("c", Availability.OUT_OF_STOCK).is("d", Availability.DISCONTINUED);
        DecisionTree.Preference split = new DecisionTree.Preference("brand", List.of(), 0.8, 0.4);
        Node root = new Node(
                "",
                split,
                List.of(
                        new Node(
                                "Elm",
                                split,
                                List.of(Node.leaf("mint", List.of("e")), Node.leaf("", List.of("c", "a"))),
                                List.of()),
                        Node.leaf("Fir", List.of("d")),
                        Node.leaf("", List.of("b"))),
                List.of());
        DecisionTree tree =
                new DecisionTree(DecisionTree.Verdict.FOUND, DecisionTree.Evidence.SWITCHES, 50, List.of(split), root);

        List<Layout.Block> blocks = Layout.of(new CurrentRange(
                        shop.build().result().withShelves(new ShelfStudy(Map.of(CHEESE, tree), List.of()))))
                .shelves()
                .get(0)
                .blocks();

        assertThat(blocks.stream()
                        .flatMap(block -> block.sections().stream()
                                .map(section -> block.name()
                                        + section.values()
                                        + section.products().stream()
                                                .map(RangeProduct::id)
                                                .toList())))
                .containsExactly("Elm[mint][e]", "Elm[][c, a]", "[][b]");
    }

    @Test
    void theLabelsOfProductsWithoutAShelfEachStayTogether() {
        TestRange shop = new TestRange();
        List<String> ids = List.of("other1", "missing1", "other2", "missing2");
        ids.forEach(id -> shop.add(id, 10, 1).describe(id, new ProductDescription("", id.replaceAll("\\d", ""), "")));
        DecisionTree tree = new DecisionTree(
                DecisionTree.Verdict.TOO_LITTLE_DATA, DecisionTree.Evidence.NONE, 0, List.of(), Node.leaf("", ids));

        Layout layout = Layout.of(new CurrentRange(shop.build()
                .result()
                .withShelves(new ShelfStudy(Map.of(new ShelfName("", ""), tree), List.of()))));

        assertThat(layout.places())
                .map(place -> place.product().id())
                .containsExactly("missing1", "missing2", "other1", "other2");
    }
}
