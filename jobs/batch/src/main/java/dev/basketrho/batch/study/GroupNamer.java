package dev.basketrho.batch.study;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.NameTokenizer;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.rank.grouping.ProductClustering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names groups by what sets each apart from the shop: the shelves that it fills, or a phrase in most of its names. A group with
 * neither is named by examples. No two groups get one name.
 */
@Internal
public final class GroupNamer {
    private static final int MOST_PARTS = 3;

    /** A shelf or phrase must be in this fraction of a group, and this many times as common there as in the shop. */
    private static final double LEAST_FRACTION = 0.15;

    private static final double LEAST_LIFT = 1.5;

    private static final int LONGEST_PHRASE = 3;

    /** A phrase must be in this fraction of a group's names to name it. */
    private static final double LEAST_WITH_PHRASE = 0.5;

    /** A longer phrase is preferred if this fraction of the names with the shorter one have it. */
    private static final double LEAST_WITH_LONGER = 0.8;

    /** Words that tell nothing of a need. A phrase neither begins nor ends with one. */
    private static final Set<String> FILLERS =
            Set.of(("and the for with set pack pieces free original classic natural organic new like"
                            + " con per senza aux des les avec mit und met del sin para com")
                    .split(" ", -1));

    private final Trait shelves;
    private final Trait categories;
    private final Trait phrases;

    /** The spelling of each phrase, by its stems, in the best-selling name that has it. */
    private final Map<String, String> spellings = new HashMap<>();

    private final Set<String> given = new HashSet<>();

    /** Something that each product has none, one or several of. */
    private static final class Trait {
        private final Map<String, Set<String>> byProduct;
        private final Map<String, Long> inShop;

        Trait(List<ProductFacts> products, Function<ProductFacts, Stream<String>> values) {
            byProduct = products.stream()
                    .collect(Collectors.toMap(
                            ProductFacts::id, product -> values.apply(product).collect(Collectors.toSet())));
            inShop = count(products);
        }

        private Set<String> of(ProductFacts product) {
            return byProduct.getOrDefault(product.id(), Set.of());
        }

        private Map<String, Long> count(List<ProductFacts> products) {
            return products.stream()
                    .flatMap(product -> of(product).stream())
                    .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
        }

        /** The most distinctive first. */
        List<String> distinctive(List<ProductFacts> members) {
            Map<String, Long> counts = count(members);
            ToDoubleFunction<String> fraction = value -> (double) counts.getOrDefault(value, 0L) / members.size();
            ToDoubleFunction<String> lift =
                    value -> fraction.applyAsDouble(value) * byProduct.size() / (double) inShop.getOrDefault(value, 1L);
            return counts.keySet().stream()
                    .filter(value -> counts.getOrDefault(value, 0L) > 1
                            && fraction.applyAsDouble(value) >= LEAST_FRACTION
                            && lift.applyAsDouble(value) >= LEAST_LIFT)
                    .sorted(Comparator.<String>comparingDouble(
                                    value -> -fraction.applyAsDouble(value) * Math.log(lift.applyAsDouble(value)))
                            .thenComparing(value -> value))
                    .toList();
        }

        /** The fewest of the most distinctive values that cover a fraction of the members; none if three do not. */
        List<String> covering(List<ProductFacts> members, double fraction) {
            List<String> distinctive = distinctive(members);
            for (int parts = 1; parts <= Math.min(MOST_PARTS, distinctive.size()); parts++) {
                List<String> first = distinctive.subList(0, parts);
                if ((double) members.stream()
                                .filter(member -> !Collections.disjoint(of(member), first))
                                .count()
                        >= fraction * members.size()) {
                    return first;
                }
            }
            return List.of();
        }
    }

    /** Returns each group's name. {@code products} are those that were grouped, in the order of their ids. */
    public static List<String> names(List<ProductFacts> products, ProductClustering groups) {
        GroupNamer namer = new GroupNamer(products);
        return IntStream.range(0, products.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        at -> groups.groups()[at],
                        TreeMap::new,
                        Collectors.mapping(products::get, Collectors.toList())))
                .values()
                .stream()
                .map(members -> namer.name(
                        members.stream().sorted(ProductFacts.BEST_SELLERS_FIRST).toList()))
                .toList();
    }

    private GroupNamer(List<ProductFacts> products) {
        shelves =
                new Trait(products, product -> Stream.of(product.subcategory()).filter(GroupNamer::isReadable));
        categories =
                new Trait(products, product -> Stream.of(product.category()).filter(GroupNamer::isReadable));
        phrases = new Trait(
                products.stream().sorted(ProductFacts.BEST_SELLERS_FIRST).toList(), this::phrasesOf);
    }

    /** A shelf that is only a number tells a reader nothing. */
    private static boolean isReadable(String label) {
        return Shelf.isShelf(label) && label.codePoints().anyMatch(Character::isLetter);
    }

    /** Returns the stems of each run of adjacent words in a product's name, and notes their spelling. */
    private Stream<String> phrasesOf(ProductFacts product) {
        List<String> words = NameTokenizer.of(product.description().nameOr(product.id()));
        List<String> stems = words.stream().map(NameTokenizer::stem).toList();
        List<String> found = new ArrayList<>();
        for (int first = 0; first < words.size(); first++) {
            // In a script without spaces, the words are overlapping pairs of characters, which cannot be joined.
            int longest = Character.isIdeographic(words.get(first).codePointAt(0)) ? 1 : LONGEST_PHRASE;
            for (int end = first + 1; end <= Math.min(words.size(), first + longest); end++) {
                if (isTelling(words.get(first)) && isTelling(words.get(end - 1))) {
                    String phrase = String.join(" ", stems.subList(first, end));
                    spellings.putIfAbsent(phrase, String.join(" ", words.subList(first, end)));
                    found.add(phrase);
                }
            }
        }
        return found.stream();
    }

    private static boolean isTelling(String word) {
        return !FILLERS.contains(word) && (word.length() > 2 || Character.isIdeographic(word.codePointAt(0)));
    }

    /** {@code members} have their best-seller first. */
    private String name(List<ProductFacts> members) {
        String leader = members.get(0).title();
        List<String> labels = Stream.of(
                        shelves.covering(members, 0.75),
                        shelves.covering(members, 0.55),
                        categories.covering(members, 0.75))
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
        String name = members.size() == 1 ? leader : labels.isEmpty() ? byNames(members) : byLabels(labels, members);
        name = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        for (String unique : List.of(name, name + ", such as " + leader)) {
            if (given.add(unique)) {
                return unique;
            }
        }
        return name + " (" + members.get(0).id() + ")";
    }

    /** A phrase is added only to tell a part of one shelf from the rest of it. */
    private String byLabels(List<String> labels, List<ProductFacts> members) {
        String label = labels.get(0);
        long inShop = Math.max(shelves.inShop.getOrDefault(label, 0L), categories.inShop.getOrDefault(label, 0L));
        if (labels.size() > 1 || 4L * members.size() > 3 * inShop) {
            return String.join(" · ", labels);
        }
        Set<String> said =
                NameTokenizer.of(label).stream().map(NameTokenizer::stem).collect(Collectors.toSet());
        return phraseOf(members, said)
                .map(phrase -> label + ": " + spellings.get(phrase))
                .orElse(label);
    }

    /** One word says little, so it gets an example. */
    private String byNames(List<ProductFacts> members) {
        return phraseOf(members, Set.of())
                .map(phrase -> spellings.get(phrase)
                        + (phrase.contains(" ")
                                ? ""
                                : ", such as " + having(phrase, members).get(0).title()))
                .orElse(members.get(0).title() + " · " + members.get(1).title()
                        + (members.size() > 2 ? " and others" : ""));
    }

    /** Returns the most distinctive phrase that most members have and that has none of these stems, in its longest common form. */
    private Optional<String> phraseOf(List<ProductFacts> members, Set<String> said) {
        List<String> common = phrases.distinctive(members).stream()
                .filter(phrase -> Collections.disjoint(List.of(phrase.split(" ", -1)), said)
                        && having(phrase, members).size() >= LEAST_WITH_PHRASE * members.size())
                .toList();
        return common.stream()
                .findFirst()
                .flatMap(best -> common.stream()
                        .filter(longer -> (" " + longer + " ").contains(" " + best + " ")
                                && having(longer, members).size()
                                        >= LEAST_WITH_LONGER
                                                * having(best, members).size())
                        .max(Comparator.comparingInt(String::length)));
    }

    private List<ProductFacts> having(String phrase, List<ProductFacts> members) {
        return members.stream()
                .filter(member -> phrases.of(member).contains(phrase))
                .toList();
    }
}
