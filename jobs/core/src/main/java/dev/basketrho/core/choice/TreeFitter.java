package dev.basketrho.core.choice;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.choice.DecisionTree.Node;
import dev.basketrho.core.choice.DecisionTree.Preference;
import dev.basketrho.core.choice.DecisionTree.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a shelf's decision tree. It splits the products by the attribute that shoppers keep most, and then does the same in each branch. */
@Internal
public final class TreeFitter {
    private static final int MOST_LEVELS = 3;

    /** With three products, their popularity alone explains every pattern of switches. */
    private static final int FEWEST_PRODUCTS = 4;

    private static final int MOST_EXAMPLES = 5;

    private final List<DescribedProduct> products;
    private final ChoicePairs pairs;

    private TreeFitter(List<DescribedProduct> products, ChoicePairs pairs) {
        this.products = products;
        this.pairs = pairs;
    }

    /**
     * Fits the tree to the customers' switches, or to the products that are bought alike if the switches are too few to tell. Both
     * name the products by their positions in the list.
     */
    public static DecisionTree fit(List<ShelfProduct> shelf, ChoicePairs switches, Supplier<ChoicePairs> boughtAlike) {
        List<DescribedProduct> products = DescribedProduct.all(shelf);
        DecisionTree bySwitches = fit(products, switches);
        if (bySwitches.verdict() != Verdict.TOO_LITTLE_DATA) {
            return bySwitches;
        }
        DecisionTree byBehaviour = fit(products, boughtAlike.get());
        return byBehaviour.verdict() == Verdict.FOUND || switches.pairs().isEmpty() ? byBehaviour : bySwitches;
    }

    private static DecisionTree fit(List<DescribedProduct> products, ChoicePairs pairs) {
        TreeFitter whole = new TreeFitter(products, pairs.sampled());
        List<Preferences.Held> held = whole.preferences();

        return new DecisionTree(
                held.isEmpty() ? whole.obstacle(pairs.areAmple()) : Verdict.FOUND,
                pairs.pairs().isEmpty() ? DecisionTree.Evidence.NONE : pairs.evidence(),
                pairs.sources(),
                held.stream().map(whole::describe).toList(),
                whole.node("", held, 1, whole.orderInLeaves(held)));
    }

    /** A leaf that is too small for a split of its own is still sorted by what matters on the whole shelf. */
    private Comparator<DescribedProduct> orderInLeaves(List<Preferences.Held> held) {
        Comparator<DescribedProduct> byBrandAndName = Comparator.comparing(
                        (DescribedProduct product) -> product.valueOf(ProductDescription.BRAND))
                .thenComparing(DescribedProduct::name, String.CASE_INSENSITIVE_ORDER);
        return Stream.concat(held.stream().map(each -> orderOfBranches(each.attribute())), Stream.of(byBrandAndName))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
    }

    private Comparator<DescribedProduct> orderOfBranches(Attribute attribute) {
        Map<String, Integer> branchOf = new HashMap<>();
        List<Branch> branches = branchesBy(attribute);
        for (int branch = 0; branch < branches.size(); branch++) {
            for (int member : branches.get(branch).members) {
                branchOf.put(products.get(member).id(), branch);
            }
        }
        return Comparator.comparingInt(product -> requireNonNull(branchOf.get(product.id())));
    }

    private Verdict obstacle(boolean hasAmpleData) {
        if (products.size() < FEWEST_PRODUCTS) {
            return Verdict.TOO_FEW_PRODUCTS;
        }
        if (Stream.of(catalogAttributes(), List.of(size(), priceTier()), WordAttributes.singleWords(products))
                .flatMap(List::stream)
                .noneMatch(Attribute::divides)) {
            return Verdict.NO_ATTRIBUTES;
        }
        return hasAmpleData ? Verdict.NO_PREFERENCE : Verdict.TOO_LITTLE_DATA;
    }

    /** The names and the prices are considered after the catalog's columns, so they count only for what those do not say. */
    private List<Preferences.Held> preferences() {
        if (products.size() < FEWEST_PRODUCTS || !pairs.areEnough()) {
            return List.of();
        }
        Preferences preferences = new Preferences(pairs, products.size());
        preferences.consider(catalogAttributes());
        List<Attribute> words = WordAttributes.combined(preferences.eachKept(WordAttributes.singleWords(products)));
        preferences.consider(Stream.concat(Stream.of(size()), words.stream()).toList());
        preferences.consider(List.of(priceTier()));
        return preferences.strongestFirst();
    }

    private List<Attribute> catalogAttributes() {
        return products.stream()
                .flatMap(product -> product.values().keySet().stream())
                .distinct()
                // Of two columns that divide the products alike, the first is named.
                .sorted(Comparator.comparing((String column) -> !column.equals(ProductDescription.BRAND))
                        .thenComparing(Comparator.naturalOrder()))
                .map(column -> attribute(column, product -> product.valueOf(column)))
                .toList();
    }

    private Attribute size() {
        return attribute("size", DescribedProduct::size);
    }

    private Attribute priceTier() {
        return attribute("price_tier", DescribedProduct::priceTier);
    }

    private Attribute attribute(String name, Function<DescribedProduct, String> value) {
        return new Attribute(name, products.stream().map(value).toList());
    }

    private Node node(String value, List<Preferences.Held> held, int level, Comparator<DescribedProduct> order) {
        if (held.isEmpty()) {
            return Node.leaf(
                    value,
                    products.stream().sorted(order).map(DescribedProduct::id).toList());
        }
        List<Node> branches = branchesBy(held.get(0).attribute()).stream()
                .map(branch -> {
                    TreeFitter part = new TreeFitter(
                            Arrays.stream(branch.members)
                                    .mapToObj(products::get)
                                    .toList(),
                            pairs.among(branch.members));
                    return part.node(
                            branch.value, level < MOST_LEVELS ? part.preferences() : List.of(), level + 1, order);
                })
                .toList();
        return new Node(value, describe(held.get(0)), branches, List.of());
    }

    @SuppressWarnings("ArrayRecordComponent") // A branch is never compared.
    private record Branch(String value, int[] members, double units) {}

    private List<Branch> branchesBy(Attribute attribute) {
        Map<String, List<Integer>> members = IntStream.range(0, products.size())
                .boxed()
                .collect(Collectors.groupingBy(attribute.values()::get, TreeMap::new, Collectors.toList()));
        return members.entrySet().stream()
                .map(each -> new Branch(
                        each.getKey(),
                        each.getValue().stream().mapToInt(Integer::intValue).toArray(),
                        each.getValue().stream()
                                .mapToDouble(at -> products.get(at).units())
                                .sum()))
                .sorted(Comparator.comparing((Branch branch) -> branch.value.isEmpty())
                        .thenComparingInt(branch -> DescribedProduct.TIERS.indexOf(branch.value))
                        .thenComparingDouble(branch -> -branch.units))
                .toList();
    }

    private Preference describe(Preferences.Held held) {
        return new Preference(
                held.attribute().name(),
                branchesBy(held.attribute()).stream()
                        .map(Branch::value)
                        .filter(value -> !value.isEmpty())
                        .limit(MOST_EXAMPLES)
                        .toList(),
                held.measure().kept(),
                held.measure().byChance());
    }
}
