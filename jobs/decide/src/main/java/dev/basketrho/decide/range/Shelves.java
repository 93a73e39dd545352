package dev.basketrho.decide.range;

import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.result.ShelfChoice;
import dev.basketrho.result.ShelfName;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * One or more shelves, with their range: the products that are offered and have sold in the period.
 *
 * @param title names them in a sentence
 * @param products in the order of their ids
 * @param notOffered the products that have sold in the period, but are outside the range now
 */
@Internal
public record Shelves(String title, List<RangeProduct> products, List<RangeProduct> notOffered) {
    /** Finds the shelves that the value of {@code --shelf} {@linkplain ShelfChoice names}. */
    public static Shelves named(String query, CurrentRange range) {
        Map<ShelfName, List<String>> all = range.idsByLabels();
        ShelfChoice choice = ShelfChoice.ofShelfOption(query, all.keySet());
        return of(
                choice.isWholeShop() ? "the shop" : titleOf(choice.name()),
                all,
                labels -> choice.includes(labels.category(), labels.subcategory()),
                range);
    }

    /** Returns the shelves that these products stand on. */
    public static Shelves holding(List<RangeProduct> products, CurrentRange range) {
        Set<ShelfName> shelves =
                products.stream().map(RangeProduct::shelf).collect(Collectors.toCollection(TreeSet::new));
        Map<ShelfName, List<String>> all = range.idsByLabels();
        Predicate<ShelfName> isHeld = labels -> shelves.contains(labels.withoutPlaceholders());
        String title = all.keySet().stream().allMatch(isHeld)
                        && shelves.stream().allMatch(shelf -> shelf.title().isEmpty())
                ? "the shop"
                : Excerpt.list(shelves.stream().map(Shelves::titleOf).toList(), 3);
        return of(title, all, isHeld, range);
    }

    /** Names a shelf in a sentence. A subcategory that has the name of its category is named once. */
    public static String titleOf(ShelfName shelf) {
        if (shelf.title().isEmpty()) {
            return "the products without a shelf";
        }
        return shelf.category().equalsIgnoreCase(shelf.subcategory()) ? shelf.subcategory() : shelf.title();
    }

    private static Shelves of(
            String title, Map<ShelfName, List<String>> all, Predicate<ShelfName> isWanted, CurrentRange range) {
        List<RangeProduct> sold = all.entrySet().stream()
                .filter(shelf -> isWanted.test(shelf.getKey()))
                .flatMap(shelf -> shelf.getValue().stream())
                .sorted()
                .map(range::product)
                .filter(product -> product.units() > 0)
                .toList();
        return new Shelves(
                title,
                sold.stream().filter(RangeProduct::isInRange).toList(),
                sold.stream().filter(product -> !product.isInRange()).toList());
    }
}
