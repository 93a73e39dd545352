package dev.basketrho.decide.finding;

import dev.basketrho.core.catalog.NameTokenizer;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the offered products, rare ones included, whose names suggest that they are the same thing as another. Two names do if
 * one has all the words of the other, or if both have the two rarest words of the first.
 */
final class Namesakes {
    private static final int RAREST = 2;

    private record Named(String id, Set<String> words) {}

    private final Map<String, List<Named>> byWord = new HashMap<>();

    Namesakes(Result result) {
        result.products().values().stream().filter(result::isOffered).forEach(product -> {
            Named named = new Named(product.id(), wordsOf(product));
            named.words.forEach(word ->
                    byWord.computeIfAbsent(word, first -> new ArrayList<>()).add(named));
        });
    }

    private static Set<String> wordsOf(ResultProduct product) {
        return NameTokenizer.of(product.description().nameOr(product.id())).stream()
                .map(NameTokenizer::stem)
                .collect(Collectors.toSet());
    }

    private List<Named> holdersOf(String word) {
        return byWord.getOrDefault(word, List.of());
    }

    boolean existFor(ResultProduct product) {
        Set<String> words = wordsOf(product);
        List<String> rarest = words.stream()
                .filter(word -> holdersOf(word).size() > 1)
                .sorted(Comparator.comparingInt((String word) -> holdersOf(word).size())
                        .thenComparing(Comparator.naturalOrder()))
                .limit(RAREST)
                .toList();
        return words.stream()
                .flatMap(word -> holdersOf(word).stream())
                .filter(other -> !other.id.equals(product.id()))
                .anyMatch(other -> words.containsAll(other.words)
                        || other.words.containsAll(words)
                        || (rarest.size() == RAREST && other.words.containsAll(rarest)));
    }
}
