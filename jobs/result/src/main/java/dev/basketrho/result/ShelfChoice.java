package dev.basketrho.result;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of the shop that a user has named, in any case: a subcategory, a category or the whole shop. {@code Dairy > Yoghurt}
 * tells subcategories of one name apart, {@code Dairy > *} is a whole category, and {@code *} is the whole shop.
 *
 * @param name as the catalog spells it. A whole category has no subcategory, and the whole shop has neither
 */
@Internal
public record ShelfChoice(ShelfName name) {
    public static final ShelfChoice WHOLE_SHOP = new ShelfChoice(ShelfName.NONE);

    private static final String ALL = "*";
    private static final int MOST_SUGGESTED = 20;

    private static final List<Function<ShelfName, String>> NAMES_OF_SUBCATEGORY =
            List.of(ShelfName::subcategory, ShelfName::title, shelf -> shelf.category() + "/" + shelf.subcategory());
    private static final List<Function<ShelfName, String>> NAMES_OF_CATEGORY =
            List.of(ShelfName::category, shelf -> shelf.category() + ">" + ALL);

    /** Reads the value of {@code --shelf}, where a subcategory wins over a category of the same name. */
    public static ShelfChoice ofShelfOption(String query, Set<ShelfName> labels) {
        Search search = new Search("--shelf", query.strip(), labels);
        return search.find()
                .orElseThrow(() -> search.titles().isEmpty()
                        ? search.refusal(
                                ": the products have no categories. Give a --catalog with a category column, or --shelf '*' for the whole shop.")
                        : search.refusal(": there is no such subcategory or category. Choose one such as "
                                + search.suggestions() + "."));
    }

    /** Reads the value of {@code --category}, where a category wins over a subcategory of the same name. */
    public static ShelfChoice ofCategoryOption(String query, Set<ShelfName> labels) {
        Search search = new Search("--category", query.strip(), labels);
        List<String> categories =
                search.categories().stream().map(ShelfName::category).toList();
        return Stream.concat(
                        categories.stream().filter(query::equals),
                        categories.stream().filter(query::equalsIgnoreCase))
                .findFirst()
                .map(category -> new ShelfChoice(new ShelfName(category, "")))
                .or(search::find)
                .orElseThrow(() -> unknownCategory(search, categories));
    }

    private static BadInputException unknownCategory(Search search, List<String> categories) {
        if (search.titles().isEmpty()) {
            return search.refusal(": the products have no categories. Give a --catalog with a category column.");
        }
        String ofCategories = categories.stream().limit(MOST_SUGGESTED).collect(Collectors.joining("; "))
                + (categories.size() > MOST_SUGGESTED ? "; ..." : ".");
        return search.refusal(": there is no such category or subcategory."
                + (categories.isEmpty() ? "" : " Choose from " + ofCategories)
                + (search.subcategories().isEmpty()
                        ? ""
                        : " You can name a shelf such as " + search.suggestions() + "."));
    }

    public boolean isWholeShop() {
        return equals(WHOLE_SHOP);
    }

    /** Whether a product with these labels, as the catalog spells them, is in this part of the shop. */
    public boolean includes(String category, String subcategory) {
        return isWholeShop()
                || (name.category().equals(category)
                        && (name.subcategory().isEmpty() || name.subcategory().equals(subcategory)));
    }

    /** One option's search among the labels of a shop's products. */
    private record Search(String option, String wanted, Set<ShelfName> labels) {
        /** An exact spelling wins over one that differs in case or spacing. */
        Optional<ShelfChoice> find() {
            if (wanted.equals(ALL)) {
                return Optional.of(WHOLE_SHOP);
            }
            return find(UnaryOperator.identity()).or(() -> find(Search::fold));
        }

        private Optional<ShelfChoice> find(UnaryOperator<String> form) {
            return only(subcategories(), NAMES_OF_SUBCATEGORY, form)
                    .or(() -> only(categories(), NAMES_OF_CATEGORY, form));
        }

        private Optional<ShelfChoice> only(
                List<ShelfName> among, List<Function<ShelfName, String>> names, UnaryOperator<String> form) {
            List<ShelfName> found = among.stream()
                    .filter(shelf -> names.stream()
                            .anyMatch(name -> form.apply(name.apply(shelf)).equals(form.apply(wanted))))
                    .toList();
            if (found.size() > 1) {
                throw refusal(" fits " + found.size() + " shelves. Give one of these: "
                        + quoted(found.stream().map(ShelfName::title).toList()) + ".");
            }
            return found.stream().findFirst().map(ShelfChoice::new);
        }

        List<ShelfName> subcategories() {
            return labels.stream()
                    .filter(shelf -> !shelf.subcategory().isEmpty())
                    .sorted()
                    .toList();
        }

        List<ShelfName> categories() {
            return labels.stream()
                    .filter(shelf -> !shelf.category().isEmpty())
                    .map(shelf -> new ShelfName(shelf.category(), ""))
                    .distinct()
                    .sorted()
                    .toList();
        }

        List<String> titles() {
            return labels.stream()
                    .sorted()
                    .map(ShelfName::title)
                    .filter(title -> !title.isEmpty())
                    .toList();
        }

        /** The first letters also find a name whose ending differs, such as yogurt for yoghurts. */
        String suggestions() {
            List<String> titles = titles();
            String folded = fold(wanted);
            return quoted(Stream.of(folded, folded.substring(0, Math.min(3, folded.length())))
                    .map(part -> titles.stream()
                            .filter(title -> fold(title).contains(part))
                            .toList())
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse(titles));
        }

        BadInputException refusal(String reason) {
            return new BadInputException(option + " " + Excerpt.of(wanted) + reason);
        }

        private static String quoted(List<String> titles) {
            return Excerpt.list(titles.stream().map(Excerpt::forShell).toList(), MOST_SUGGESTED);
        }

        private static String fold(String name) {
            return name.toLowerCase(Locale.ROOT).replaceAll("\\s*([>/])\\s*", "$1");
        }
    }
}
