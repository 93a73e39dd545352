package dev.basketrho.present.finding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.core.choice.DecisionTree.Node;
import dev.basketrho.core.choice.DecisionTree.Preference;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Priority.Kind;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.SmallResult;
import dev.basketrho.result.folder.AnalysisFile;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeActionsTest {
    private static final ShelfName TEA = new ShelfName("Tea", "");

    private final ShopBuilder shop = new ShopBuilder();

    private static void assertAtStake(List<Priority> found, double amount) {
        assertThat(found).singleElement().satisfies(only -> {
            assertThat(only.worth().amount()).isCloseTo(amount, within(0.001));
            assertThat(only.worth().meaning()).isEqualTo(Worth.Meaning.AT_STAKE);
            assertThat(only.caption()).contains("at stake");
            assertThat(only.figure()).doesNotStartWith("+");
        });
    }

    /** Adds teas at a price of 2, each of which is the substitute of the one before. */
    private List<ShopBuilder.Item> addTeas(int number, int baskets) {
        List<ShopBuilder.Item> teas = IntStream.range(0, number)
                .mapToObj(at -> shop.add("Tea " + baskets + "-" + at, "Tea", baskets))
                .toList();
        for (int at = 0; at < number; at++) {
            teas.get(at).meanPrice = 2;
            teas.get(at).isReplacedBy(teas.get((at + 1) % number), true);
        }
        return teas;
    }

    /** Adds twelve good sellers, and three slow ones whose buyers would take the first of those. */
    private List<ShopBuilder.Item> addTail(int baskets) {
        addTeas(12, 300);
        List<ShopBuilder.Item> tail = addTeas(3, baskets);
        tail.forEach(tea -> tea.transfers = new Transfers(List.of(new Transfers.Destination("Tea 300-0", 1)), 1));
        return tail;
    }

    /** Three teas take 2 x 12 each, of the shelf's 7,272, and half of that stays. */
    @Test
    void aTailsOwnSalesAreAtStake() throws IOException {
        addTail(12);

        assertAtStake(shop.ranked(Kind.CUT_RANGE), 72);
        assertThat(shop.ranked(Kind.CUT_RANGE).get(0).evidenceText())
                .contains("72 in revenue, 1.0% of its sales", "About 36 is lost if a sure substitute keeps 50% of");
    }

    @Test
    void theRemainderOfACategoryIsNotNamedAsTheWholeCategory() throws IOException {
        addTail(12);
        assertThat(shop.ranked(Kind.CUT_RANGE).get(0).actionText()).contains("products in Tea, and");

        shop.trees.put(
                new ShelfName("Tea", "Green"),
                new DecisionTree(
                        DecisionTree.Verdict.TOO_FEW_PRODUCTS,
                        DecisionTree.Evidence.NONE,
                        0,
                        List.of(),
                        Node.leaf("", List.of())));
        assertThat(shop.ranked(Kind.CUT_RANGE).get(0).actionText()).contains("products in Tea (no subcategory), and");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 27})
    void aTailThatSoldTooLittleToJudgeOrThatSellsWellStays(int baskets) throws IOException {
        addTail(baskets);

        assertThat(shop.ranked(Kind.CUT_RANGE)).isEmpty();
    }

    @Test
    void aTailWithLoyalCustomersOrWithoutAnAlternativeStays() throws IOException {
        List<ShopBuilder.Item> tail = addTail(12);
        shop.repertoires.put(
                TEA, List.of(new Repertoire(List.of("Tea 12-0"), 4, 1), new Repertoire(List.of("Tea 300-0"), 96, 0)));
        assertThat(shop.ranked(Kind.CUT_RANGE)).isEmpty();

        shop.repertoires.clear();
        tail.get(0).transfers = Transfers.NONE;
        assertThat(shop.ranked(Kind.CUT_RANGE)).isEmpty();
    }

    /** Eight teas take 1,600, and the lead over chance is 30 points. Words in the names give no such finding. */
    @ParameterizedTest
    @CsvSource({"brand, 0.5, 480", "brand, 0.3, 0", "name, 0.6, 0"})
    void aLayoutConcernsThePurchasesThatKeepTheAttributeBeyondChance(String attribute, double kept, double atStake)
            throws IOException {
        List<String> ids = addTeas(8, 100).stream().map(item -> item.id).toList();
        Preference first = new Preference(attribute, List.of("Leaf", "Pot"), kept, 0.2);
        Node root = new Node(
                "",
                first,
                List.of(Node.leaf("Leaf", ids.subList(0, 4)), Node.leaf("Pot", ids.subList(4, 8))),
                List.of());
        shop.trees.put(
                TEA,
                new DecisionTree(DecisionTree.Verdict.FOUND, DecisionTree.Evidence.SWITCHES, 90, List.of(first), root));

        if (atStake > 0) {
            assertAtStake(shop.ranked(Kind.BLOCK_SHELF), atStake);
        } else {
            assertThat(shop.ranked(Kind.BLOCK_SHELF)).isEmpty();
        }
    }

    private ShopBuilder.Item addCreamAndBerries(String cream, int shared) {
        ShopBuilder.Item rarer = shop.add(cream, "Dairy", 200);
        ShopBuilder.Item berries = shop.add("Berries", "Fruit", 500);
        rarer.meanPrice = 1;
        berries.meanPrice = 3;
        rarer.coPurchases = 1000;
        berries.coPurchases = 1500;
        rarer.isBoughtWith(berries, shared);
        return rarer;
    }

    /** Chance gives 200 x 500 / 10,000 = 10 baskets, or 1,000 x 1,500 / 100,000 = 15 by their sizes. The other 75 take 4 each. */
    @Test
    void aPairsLiftCanBeCheckedFromItsEvidence() throws IOException {
        addCreamAndBerries("Cream", 90);

        assertAtStake(shop.ranked(Kind.PLACE_TOGETHER), 300);
        assertThat(shop.ranked(Kind.PLACE_TOGETHER).get(0).evidenceText())
                .contains(
                        "200 baskets",
                        "90 (45%)",
                        "6.0 times the 15.0 that chance would give in baskets of their size");
        assertThat(shop.cases(AnalysisFile.BUNDLES)).singleElement().satisfies(found -> {
            assertThat(found.evidence())
                    .contains("10.0 (200 × 500 ÷ 10,000 baskets), or 15.0 allowing", "6.0 times", "(90 ÷ 15.0)");
            assertThat(found.cells()).containsSequence(10.0, 15.0, 300.0, "revenue", "at stake");
        });
    }

    /** The 125 baskets beyond chance take 4 each. */
    @Test
    void aPairIsASetOnlyIfItIsInAThirdOfTheBetterSellersBasketsToo() throws IOException {
        addCreamAndBerries("Cream", 140);
        assertAtStake(shop.ranked(Kind.PLACE_TOGETHER), 500);
        assertThat(shop.ranked(Kind.SELL_AS_SET)).isEmpty();

        shop.items.get(1).baskets = 300;
        assertAtStake(shop.ranked(Kind.SELL_AS_SET), 500);
        assertThat(shop.ranked(Kind.PLACE_TOGETHER)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Postage", "Other creams", "PANNA / ALTRE", "seasonal", "cheap"})
    void aFeeACatchAllOrTwoSeasonalProductsAreNotRanked(String name) throws IOException {
        ShopBuilder.Item rarer = addCreamAndBerries(name, 90);
        shop.items.forEach(item -> item.isSeasonal = name.equals("seasonal"));
        rarer.meanPrice = name.equals("cheap") ? 0.25 : 1;

        assertThat(Priorities.of(ShopFindings.of(shop.review()))).isEmpty();
    }

    @Test
    void aSeasonalProductIsRankedWithOneThatSellsAllYear() throws IOException {
        addCreamAndBerries("Cream", 90).isSeasonal = true;

        assertAtStake(shop.ranked(Kind.PLACE_TOGETHER), 300);
    }

    private ShopBuilder.Item addCorn() {
        addTeas(12, 100);
        ShopBuilder.Item corn = shop.add("Organic Sweet Corn", "Vegetables", 1000);
        corn.meanPrice = 2;
        corn.transfers = new Transfers(List.of(new Transfers.Destination("Tea 100-5", 1)), 0.25);
        return corn;
    }

    /** The odds of staying are 1 to 4, so 80% of its revenue of 2,000 is lost. */
    @Test
    void whatAGoodSellerWouldLoseIsAtStake() throws IOException {
        addCorn();

        assertThat(shop.cases(AnalysisFile.NO_SUBSTITUTE))
                .singleElement()
                .satisfies(found -> assertThat(found.cells()).containsSequence(1600.0, "revenue", "at stake"));
    }

    @Test
    void aProductWhoseCardListsEvenAWeakSubstituteHasOne() throws IOException {
        addCorn().substitutes.add(new Recommendation("Tea 100-5", 0.3, Basis.SHELF, 0, false));

        assertThat(shop.cases(AnalysisFile.NO_SUBSTITUTE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Sweet corn, 0", "Organic sweet corn 340 g tin, 0", "Frozen Sweet Corn Kernels, 0", "Corn Flakes, 1"})
    void aNamesakeOnAnotherShelfMayBeASubstitute(String name, int cases) throws IOException {
        addCorn();
        shop.add(name, "Pantry", 30).meanPrice = 2;

        assertThat(shop.cases(AnalysisFile.NO_SUBSTITUTE)).hasSize(cases);
    }

    @Test
    void aMisplacedProductsSalesAreAtStakeUnlessItsCardHasASubstituteOnItsShelf() throws IOException {
        List<ShopBuilder.Item> teas = addTeas(8, 100);
        IntStream.range(0, 4).forEach(at -> shop.add("Soap " + at, "Soap", 30).meanPrice = 1);
        ShopBuilder.Item stray = shop.add("Mint tea", "Soap", 70);
        stray.meanPrice = 3;
        teas.forEach(
                tea -> stray.alike.add(new Recommendation(tea.id, 1.5, Basis.BEHAVIOUR.with(Basis.NAME), 0, false)));
        stray.similar.addAll(stray.alike);
        assertAtStake(shop.ranked(Kind.MOVE_PRODUCT), 210);

        stray.substitutes.add(new Recommendation("Soap 2", 0.9, Basis.SHELF, 0, false));
        assertThat(shop.cases(AnalysisFile.WRONG_SHELF)).isEmpty();
    }

    /** The tea took 60 x 2.50 in nine weeks. The shop has a demand model, so the figure is for one week. */
    @Test
    void aRecentAlertPutsTheProductsWeeklySalesAtStake() throws IOException {
        List<Priority> found = Priorities.of(ShopFindings.of(ShopReview.of(SmallResult.create()))).stream()
                .filter(priority -> priority.kind() == Kind.CHECK_CHANGE)
                .toList();

        assertAtStake(found, 150.0 / 9);
        assertThat(found.get(0).evidenceText()).contains("4 March 2025", "Biscuits went from 2.0% to 25%");
    }
}
