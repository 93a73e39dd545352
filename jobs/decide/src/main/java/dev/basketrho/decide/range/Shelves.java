package dev.basketrho.decide.range;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.result.ShelfName;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One or more shelves, with their range: the products that are offered and have sold in the period.
 *
 * @param title names them in a sentence
 * @param products in the order of their ids
 * @param notOffered the products that have sold in the period, but are outside the range now
 */
@Internal
public record Shelves(String title, List<RangeProduct> products, List<RangeProduct> notOffered) {
    private static final String ALL = "*";
    private static final int MOST_SUGGESTED = 20;

    /**
     * Finds a subcategory, or else a category, by its name in any case. {@code Dairy > Yoghurt} tells subcategories of one name
     * apart, {@code Dairy > *} is a whole category, and {@code *} is the whole shop.
     */
    public static Shelves named(String query, CurrentRange range) {
        Map<ShelfName, List<String>> all = new TreeMap<>(range.idsByLabels());
        String wanted = query.strip();
        if (wanted.equals(ALL)) {
            return of("the shop", all, shelf -> true, range);
        }
        List<Function<ShelfName, String>> ofShelf = List.of(
                ShelfName::subcategory, ShelfName::title, shelf -> shelf.category() + "/" + shelf.subcategory());
        List<Function<ShelfName, String>> ofCategory =
                List.of(ShelfName::category, shelf -> shelf.category() + ">" + ALL);
        for (UnaryOperator<String> form : List.<UnaryOperator<String>>of(name -> name, Shelves::fold)) {
            List<ShelfName> shelves = matching(wanted, all.keySet(), ofShelf, form).stream()
                    .filter(shelf -> !shelf.subcategory().isEmpty())
                    .toList();
            if (!shelves.isEmpty()) {
                requireOne(wanted, shelves, ShelfName::title);
                return of(titleOf(shelves.get(0)), all, shelves::contains, range);
            }
            List<ShelfName> category = matching(wanted, all.keySet(), ofCategory, form);
            if (!category.isEmpty()) {
                requireOne(wanted, category, ShelfName::category);
                return of(category.get(0).category(), all, category::contains, range);
            }
        }
        throw unknown(wanted, all.keySet());
    }

    /** Returns the shelves that these products stand on. */
    public static Shelves holding(List<RangeProduct> products, CurrentRange range) {
        Set<ShelfName> shelves =
                products.stream().map(RangeProduct::shelf).collect(Collectors.toCollection(TreeSet::new));
        Map<ShelfName, List<String>> all = range.idsByLabels();
        Predicate<ShelfName> isHeld = labels ->
                shelves.contains(ShelfName.of(new ProductDescription("", labels.category(), labels.subcategory())));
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

    private static List<ShelfName> matching(
            String wanted,
            Set<ShelfName> shelves,
            List<Function<ShelfName, String>> names,
            UnaryOperator<String> form) {
        return shelves.stream()
                .filter(shelf -> !wanted.isEmpty()
                        && names.stream()
                                .anyMatch(name -> form.apply(name.apply(shelf)).equals(form.apply(wanted))))
                .toList();
    }

    private static void requireOne(String wanted, List<ShelfName> found, Function<ShelfName, String> title) {
        List<String> titles = found.stream().map(title).distinct().toList();
        if (titles.size() > 1) {
            throw new BadInputException("--shelf " + Excerpt.of(wanted) + " fits " + titles.size()
                    + " shelves. Give one of these: " + quoted(titles) + ".");
        }
    }

    private static BadInputException unknown(String wanted, Set<ShelfName> shelves) {
        List<String> titles = shelves.stream()
                .map(ShelfName::title)
                .filter(title -> !title.isEmpty())
                .toList();
        if (titles.isEmpty()) {
            return new BadInputException(
                    "--shelf " + Excerpt.of(wanted)
                            + ": the products have no categories. Give a --catalog with a category column, or --shelf '*' for the whole shop.");
        }
        // The first letters also find a name whose ending differs, such as yogurt for yoghurts.
        String folded = fold(wanted);
        List<String> alike = Stream.of(folded, folded.substring(0, Math.min(3, folded.length())))
                .map(part -> titles.stream()
                        .filter(title -> fold(title).contains(part))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(titles);
        return new BadInputException("--shelf " + Excerpt.of(wanted)
                + ": there is no such subcategory or category. Choose one such as " + quoted(alike) + ".");
    }

    private static String quoted(List<String> titles) {
        return Excerpt.list(titles.stream().map(Excerpt::forShell).toList(), MOST_SUGGESTED);
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\s*([>/])\\s*", "$1");
    }
}
