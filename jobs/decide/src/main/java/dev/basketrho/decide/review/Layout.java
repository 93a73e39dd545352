package dev.basketrho.decide.review;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.ShelfStudy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An order for all the products. Each shelf stays together, related shelves are next to each other, and a shelf's products stand
 * in the order of its decision tree.
 */
@Internal
public record Layout(List<ShelfBlocks> shelves) {
    /** One shelf's blocks, in order. */
    public record ShelfBlocks(ShelfName shelf, List<Block> blocks) {
        public Stream<RangeProduct> products() {
            return blocks.stream().flatMap(Block::products);
        }
    }

    /**
     * The products that share what shoppers choose first. A shelf without a decision tree is one block, or one for each label such as "other".
     *
     * @param name that value, such as a brand. It is empty for the products without a value, and on a shelf without a tree
     */
    public record Block(String name, List<Section> sections) {
        public Stream<RangeProduct> products() {
            return sections.stream().flatMap(section -> section.products.stream());
        }
    }

    /**
     * The products of a block that also share what shoppers choose next.
     *
     * @param values those further values, such as a flavour and then a size. There are none if the tree does not split the block
     */
    public record Section(List<String> values, List<RangeProduct> products) {}

    /**
     * One product's place. The positions and the blocks are numbered from 1 through the whole shop.
     *
     * @param section the values of its section, such as "lemon > 500 g"
     */
    public record Place(
            ShelfName shelf, int position, int block, String blockName, String section, RangeProduct product) {}

    public List<Place> places() {
        List<Place> places = new ArrayList<>();
        int number = 0;
        for (ShelfBlocks shelf : shelves) {
            for (Block block : shelf.blocks) {
                number++;
                for (Section section : block.sections) {
                    String values = String.join(" > ", section.values);
                    for (RangeProduct product : section.products) {
                        places.add(new Place(shelf.shelf, places.size() + 1, number, block.name, values, product));
                    }
                }
            }
        }
        return places;
    }

    public static Layout of(CurrentRange range) {
        ShelfStudy study = range.result().shelves();
        return new Layout(AisleOrder.of(study.trees().keySet(), study.linksBetweenShelves()).stream()
                .map(shelf -> new ShelfBlocks(
                        shelf, blocksOf(requireNonNull(study.trees().get(shelf)).root(), range)))
                .filter(shelf -> !shelf.blocks.isEmpty())
                .toList());
    }

    /** Products that are labelled "other" and "missing" share one tree, and each of those labels still stays together. */
    private static List<Block> blocksOf(DecisionTree.Node root, CurrentRange range) {
        Map<ShelfName, Map<String, RangeProduct>> byLabels = root.allProducts()
                .map(range::product)
                .filter(Layout::needsPlace)
                .collect(Collectors.groupingBy(
                        placed -> new ShelfName(
                                placed.product().category(), placed.product().subcategory()),
                        TreeMap::new,
                        Collectors.toMap(RangeProduct::id, placed -> placed)));
        return byLabels.values().stream()
                .flatMap(products -> blocksOf(root, products).stream())
                .toList();
    }

    private static List<Block> blocksOf(DecisionTree.Node root, Map<String, RangeProduct> products) {
        return (root.branches().isEmpty() ? List.of(root) : root.branches())
                .stream()
                        .map(node -> new Block(node.value(), sectionsOf(node, List.of(), products)))
                        .filter(block -> !block.sections.isEmpty())
                        .toList();
    }

    private static List<Section> sectionsOf(
            DecisionTree.Node node, List<String> values, Map<String, RangeProduct> products) {
        List<Section> sections = new ArrayList<>();
        List<RangeProduct> placed = node.products().stream()
                .filter(products::containsKey)
                .map(products::get)
                .toList();
        if (!placed.isEmpty()) {
            sections.add(new Section(values, placed));
        }
        for (DecisionTree.Node branch : node.branches()) {
            Stream<String> further = Stream.of(branch.value()).filter(value -> !value.isEmpty());
            sections.addAll(
                    sectionsOf(branch, Stream.concat(values.stream(), further).toList(), products));
        }
        return sections;
    }

    /** A product that is out of stock, or has stopped selling for the season, keeps its place. */
    private static boolean needsPlace(RangeProduct product) {
        return !product.availability().equals(Availability.DISCONTINUED)
                && (product.units() > 0 || product.product().status() != ResultProduct.Status.RARE);
    }
}
