package dev.basketrho.batch.study;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.NameTokenizer;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.rank.grouping.ProductClustering;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names groups by what sets each apart from the shop: the shelves that it fills, or the words of its names. No two get one name. */
@Internal
public final class GroupNamer {
    private static final int MOST_PARTS = 3;

    /** A shelf or word must be in this fraction of a group, and this many times as common there as in the shop. */
    private static final double LEAST_FRACTION = 0.15;

    private static final double LEAST_LIFT = 1.5;

    /** Words that tell nothing of a need. */
    private static final Set<String> FILLERS =
            Set.of(("and the for with set pack pieces free original classic natural organic"
                            + " con per senza aux des les avec mit und met del sin para com")
                    .split(" ", -1));

    private final Trait shelves;
    private final Trait categories;
    private final Trait words;

    /** Each stem's spelling in the best-selling name that has it. */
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
                new Trait(products, product -> Stream.of(product.subcategory()).filter(Shelf::isShelf));
        categories =
                new Trait(products, product -> Stream.of(product.category()).filter(Shelf::isShelf));
        words = new Trait(products, product -> wordsOf(product).map(NameTokenizer::stem));
        products.stream()
                .sorted(ProductFacts.BEST_SELLERS_FIRST)
                .flatMap(GroupNamer::wordsOf)
                .forEach(word -> spellings.putIfAbsent(NameTokenizer.stem(word), word));
    }

    private static Stream<String> wordsOf(ProductFacts product) {
        return NameTokenizer.of(product.description().nameOr(product.id())).stream()
                .filter(word ->
                        !FILLERS.contains(word) && (word.length() > 2 || Character.isIdeographic(word.codePointAt(0))));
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
        String name = members.size() == 1 ? leader : labels.isEmpty() ? byWords(members) : byLabels(labels, members);
        name = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        for (String unique : List.of(name, name + ", around " + leader)) {
            if (given.add(unique)) {
                return unique;
            }
        }
        return name + " (" + members.get(0).id() + ")";
    }

    /** Words are added only to tell a part of one shelf from the rest of it. */
    private String byLabels(List<String> labels, List<ProductFacts> members) {
        String label = labels.get(0);
        long inShop = Math.max(shelves.inShop.getOrDefault(label, 0L), categories.inShop.getOrDefault(label, 0L));
        if (labels.size() > 1 || 4L * members.size() > 3 * inShop) {
            return String.join(", ", labels);
        }
        Set<String> said =
                NameTokenizer.of(label).stream().map(NameTokenizer::stem).collect(Collectors.toSet());
        String distinctive = spelled(words.distinctive(members).stream()
                .filter(stem -> !said.contains(stem))
                .limit(2)
                .toList());
        return distinctive.isEmpty() ? label : label + ": " + distinctive;
    }

    private String byWords(List<ProductFacts> members) {
        List<String> distinctive = Stream.of(0.8, 0.45)
                .map(fraction -> words.covering(members, fraction))
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
        return distinctive.isEmpty() ? "Around " + members.get(0).title() : spelled(distinctive);
    }

    private String spelled(List<String> stems) {
        return stems.stream().map(spellings::get).collect(Collectors.joining(", "));
    }
}
