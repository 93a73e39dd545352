package dev.basketrho.core.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.DecisionTree.Evidence;
import dev.basketrho.core.choice.DecisionTree.Node;
import dev.basketrho.core.choice.DecisionTree.Preference;
import dev.basketrho.core.choice.DecisionTree.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeFitterTest {
    private static final ChoicePairs NO_PAIRS = new ChoicePairs(Evidence.SWITCHES, List.of());

    private static DecisionTree fit(List<ShelfProduct> products, ChoicePairs switches) {
        return TreeFitter.fit(products, switches, () -> NO_PAIRS);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "false, true", "true, false"})
    void onTwentyShelvesItFindsWhetherTheBrandOrTheFlavourComesFirst(boolean isDated, boolean hasColumns) {
        int right = 0;
        int blocks = 0;
        int trueBlocks = 0;
        for (int seed = 0; seed < 20; seed++) {
            SimulatedShelf shelf = new SimulatedShelf(seed);
            String first = seed % 2 == 0 ? "brand" : "flavour";
            ChoicePairs switches =
                    shelf.switches(400, Map.of(first, 9, seed % 2 == 0 ? "flavour" : "brand", 3), isDated);

            DecisionTree tree = fit(hasColumns ? shelf.products : shelf.withNamesOnly(), switches);

            List<String> runs = shelf.runsOf(first, tree);
            long values = runs.stream().distinct().count();
            right += tree.preferences().get(0).attribute().equals(hasColumns ? first : "name")
                            && tree.root().branches().size() == values
                    ? 1
                    : 0;
            blocks += runs.size();
            trueBlocks += (int) values;
        }
        assertThat(right).isGreaterThanOrEqualTo(19);
        assertThat((double) blocks).isLessThanOrEqualTo(1.1 * trueBlocks);
    }

    @Test
    void shoppersWhoGoByPopularityAloneHardlyEverGetATree() {
        assertThat(IntStream.range(0, 100)
                        .mapToObj(SimulatedShelf::new)
                        .map(shelf -> fit(shelf.products, shelf.switches(400, Map.of(), true))
                                .verdict()))
                .filteredOn(verdict -> verdict == Verdict.FOUND)
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void theSecondChoiceSplitsEachBranchAndAPriceThatFollowsTheBrandIsNoChoice() {
        SimulatedShelf shelf = new SimulatedShelf(2);

        DecisionTree tree = fit(shelf.products, shelf.switches(3000, Map.of("brand", 20, "size", 5), true));

        assertThat(tree.preferences()).extracting(Preference::attribute).containsExactly("brand", "size");
        assertThat(tree.root().branches())
                .allSatisfy(brand -> assertThat(brand.branches())
                        .extracting(Node::value)
                        .containsExactlyInAnyOrder("250 g", "500 g"));
        assertThat(tree.root().allProducts())
                .containsExactlyInAnyOrderElementsOf(
                        shelf.products.stream().map(ShelfProduct::id).toList());
    }

    @Test
    void aSizeIsReadFromTheNames() {
        SimulatedShelf shelf = new SimulatedShelf(2);

        DecisionTree tree = fit(shelf.withNamesOnly(), shelf.switches(400, Map.of("size", 9), true));

        assertThat(tree.preferences()).extracting(Preference::attribute).containsExactly("size");
    }

    @Test
    void aFewCustomersAreTooLittleAndThenTheWayProductsAreBoughtDecides() {
        SimulatedShelf shelf = new SimulatedShelf(2);
        ChoicePairs few = shelf.switches(10, Map.of("brand", 20), true);
        List<int[]> neighbours = IntStream.range(0, shelf.products.size())
                .mapToObj(own -> IntStream.range(0, shelf.products.size())
                        .filter(other ->
                                other != own && shelf.valueOf(other, "flavour").equals(shelf.valueOf(own, "flavour")))
                        .toArray())
                .toList();

        assertThat(fit(shelf.products, few).verdict()).isEqualTo(Verdict.TOO_LITTLE_DATA);
        DecisionTree tree = TreeFitter.fit(shelf.products, few, () -> ChoicePairs.ofNeighbours(neighbours));
        assertThat(tree.evidence()).isEqualTo(Evidence.BEHAVIOUR);
        assertThat(tree.preferences()).extracting(Preference::attribute).containsExactly("flavour");
    }

    /** Two of a product's five possible partners have its price, and all sell alike. Four in five switches keep the price. */
    @Test
    void priceTiersAreInTheOrderOfTheirPricesAndTheStrengthIsKappa() {
        List<ShelfProduct> products = IntStream.range(0, 6)
                .mapToObj(at -> new ShelfProduct("p" + at, ProductDescription.NONE, at, at < 3 ? 1 : 2))
                .toList();
        List<ChoicePairs.Pair> pairs = new ArrayList<>();
        for (int round = 0; round < 30; round++) {
            for (int one = 0; one < 6; one++) {
                for (int other = 0; other < one; other++) {
                    pairs.add(new ChoicePairs.Pair(one, other, one / 3 == other / 3 ? 6 : 1, pairs.size()));
                }
            }
        }

        DecisionTree tree = fit(products, new ChoicePairs(Evidence.SWITCHES, pairs));

        assertThat(tree.root().branches()).extracting(Node::value).containsExactly("low price", "high price");
        assertThat(tree.preferences().get(0).strength()).isCloseTo((0.8 - 0.4) / (1 - 0.4), within(1e-9));
        List<ShelfProduct> unpriced = products.stream()
                .map(each -> new ShelfProduct(each.id(), each.description(), 1, Double.NaN))
                .toList();
        assertThat(fit(unpriced, new ChoicePairs(Evidence.SWITCHES, pairs)).verdict())
                .isEqualTo(Verdict.NO_ATTRIBUTES);
        assertThat(fit(products.subList(0, 3), NO_PAIRS).verdict()).isEqualTo(Verdict.TOO_FEW_PRODUCTS);
    }

    @Test
    void aFewCheapProductsAmongManyOfOnePriceHaveTheirOwnTier() {
        List<ShelfProduct> products = IntStream.range(0, 10)
                .mapToObj(at -> new ShelfProduct("p" + at, ProductDescription.NONE, 1, at < 3 ? 1 : 2))
                .toList();

        assertThat(DescribedProduct.all(products))
                .extracting(DescribedProduct::priceTier)
                .isEqualTo(IntStream.range(0, 10)
                        .mapToObj(at -> at < 3 ? "low price" : "high price")
                        .toList());
    }

    /** Each brand has three products, which are too few for a split. Their names would put the two of one size apart. */
    @Test
    void aLeafIsSortedByTheShelfsOtherAttributesEvenIfTheyComeFromTheNames() {
        List<String> names = List.of("a 250 g", "b 500 g", "c 250 g");
        List<ShelfProduct> products = IntStream.range(0, 12)
                .mapToObj(at -> new ShelfProduct(
                        "p" + at,
                        new ProductDescription(names.get(at % 3), "", "", Map.of("brand", "brand " + at / 3)),
                        1,
                        Double.NaN))
                .toList();
        List<ChoicePairs.Pair> pairs = new ArrayList<>();
        for (int round = 0; round < 30; round++) {
            for (int one = 0; one < 12; one++) {
                for (int other = 0; other < one; other++) {
                    int weight = (one / 3 == other / 3 ? 10 : 1) * (one % 3 % 2 == other % 3 % 2 ? 3 : 1);
                    pairs.add(new ChoicePairs.Pair(one, other, weight, pairs.size()));
                }
            }
        }

        DecisionTree tree = fit(products, new ChoicePairs(Evidence.SWITCHES, pairs));

        assertThat(tree.preferences()).extracting(Preference::attribute).containsExactly("brand", "size");
        assertThat(tree.root().branches().get(0).products()).containsExactly("p0", "p2", "p1");
    }

    @Test
    void aProductBelongsToAPhraseOnlyIfItHasAllItsWords() {
        List<ShelfProduct> shelf = Stream.of(
                        "Mint ice cream", "Plum ice cream", "Lime ice cream", "Fig ice cream", "Bag of ice", "Sorbet")
                .map(name -> new ShelfProduct(name, new ProductDescription(name, "", ""), 1, 1))
                .toList();

        assertThat(WordAttributes.singleWords(DescribedProduct.all(shelf)))
                .map(Attribute::values)
                .containsExactly(List.of("ice cream", "ice cream", "ice cream", "ice cream", "", ""));
    }
}
