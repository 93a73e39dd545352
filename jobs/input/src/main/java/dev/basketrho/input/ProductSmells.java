package dev.basketrho.input;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductNames;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.value.IdSpelling;
import dev.basketrho.input.words.RowWords;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Warns of product ids that look damaged, doubled, or like no product. */
@Internal
public final class ProductSmells {
    private static final int MOST_EXAMPLES = 3;

    private static final List<String> DEPOSIT_ENDINGS = RowWords.of("deposit-ending");
    private static final Set<String> DEPOSITS = Set.copyOf(RowWords.of("deposit"));

    private ProductSmells() {}

    /** {@code products} has each id's name, which may be empty. */
    public static List<String> warnings(Map<String, String> products, Exclusions exclusions) {
        List<String> warnings = new ArrayList<>();
        boolean allKnown = !products.isEmpty() && !ProductCensus.isNearlyFull(products);
        exclusions.patterns().stream()
                .filter(pattern -> allKnown
                        && products.entrySet().stream()
                                .noneMatch(
                                        product -> exclusions.matches(pattern, product.getKey(), product.getValue())))
                .forEach(
                        pattern -> warnings.add(
                                "--exclude " + Excerpt.of(pattern)
                                        + " matches no product of this input. Check the spelling; in a product id, upper and lower case must match too."));
        List<String> ids = products.keySet().stream()
                .filter(id -> !exclusions.matches(id, products.getOrDefault(id, "")))
                .sorted()
                .toList();

        add(
                warnings,
                twins(ids, id -> List.of(CountedIds.bare(id), products.getOrDefault(id, ""))),
                "some product ids differ only by leading zeros, a zero fraction or a text guard",
                "They count as different products. If a spreadsheet has changed the ids, export the column as text.");
        add(
                warnings,
                twins(ids, ProductSmells::folded),
                "some product ids differ only by case, spacing, or the form of an accent",
                "They count as different products. If they are the same product, give them the same id in the input.");
        add(
                warnings,
                quoted(ids, IdSpelling::isRounded),
                "some product ids look like long numbers that a spreadsheet has rounded",
                "Rounding can give different products the same id. Export the column as text.");
        Predicate<String> isNoProduct = id -> Placeholders.meansNoValue(id)
                || ProductNames.isNoProduct(id)
                || isDeposit(id)
                || isDeposit(products.getOrDefault(id, ""))
                || ProductNames.isNoProduct(products.getOrDefault(id, ""));
        add(
                warnings,
                quoted(ids, isNoProduct),
                "some ids may not be products",
                "If they are fees, deposits, postage or the like, leave them out with --exclude.");
        return warnings;
    }

    private static List<String> twins(List<String> ids, Function<String, Object> key) {
        return ids.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(same -> same.size() > 1)
                .map(same -> Excerpt.of(same.get(0)) + " and " + Excerpt.of(same.get(1)))
                .toList();
    }

    /** A drink's own name may mention its deposit, so only a short name counts. */
    private static boolean isDeposit(String name) {
        List<String> words = IdSpelling.isDigits(name) ? List.of() : RowWords.wordsIn(name);
        return words.size() < 3
                && words.stream()
                        .anyMatch(word -> DEPOSITS.contains(word)
                                || DEPOSIT_ENDINGS.stream().anyMatch(word::endsWith));
    }

    private static List<String> quoted(List<String> ids, Predicate<String> test) {
        return ids.stream().filter(test).map(Excerpt::of).toList();
    }

    private static void add(List<String> warnings, List<String> examples, String smell, String remedy) {
        if (!examples.isEmpty()) {
            warnings.add(smell + ": " + Excerpt.list(examples, MOST_EXAMPLES, " (" + examples.size() + " in all)")
                    + ". " + remedy);
        }
    }

    private static String folded(String id) {
        return Normalizer.normalize(id, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace("  ", " ");
    }
}
