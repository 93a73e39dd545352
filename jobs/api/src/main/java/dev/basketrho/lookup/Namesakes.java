package dev.basketrho.lookup;

import dev.basketrho.core.catalog.NameTokenizer;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists for a product that the job has never been told of, from the products with like names or the same shelf. */
final class Namesakes {
    private static final int LONGEST = 20;
    private static final int LENDERS = 3;
    private static final double FOR_SHELF = 0.5;

    /** A substitute has the shelf and a word or two of the name, or most of the name. */
    private static final double SUBSTITUTE_FROM = 0.7;

    private final Snapshot snapshot;
    private final Map<String, List<String>> byWord = new HashMap<>();
    private final Map<String, List<String>> byShelf = new HashMap<>();
    private final Map<String, Integer> wordCounts = new HashMap<>();

    Namesakes(Snapshot snapshot) {
        this.snapshot = snapshot;
        snapshot.bestSellers().stream()
                .filter(id -> !snapshot.learned(id).isEmpty())
                .forEach(id -> {
                    Set<String> words = wordsOf(id);
                    wordCounts.put(id, words.size());
                    words.forEach(word -> byWord.computeIfAbsent(word, first -> new ArrayList<>())
                            .add(id));
                    byShelf.computeIfAbsent(shelfOf(id), first -> new ArrayList<>())
                            .add(id);
                });
        byShelf.remove("");
    }

    private Set<String> wordsOf(String id) {
        return NameTokenizer.of(new RankableProduct(id, snapshot.directory().labelsOf(id), 0, 0, true).name()).stream()
                .map(NameTokenizer::stem)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private String shelfOf(String id) {
        return Shelf.of(snapshot.directory().labelsOf(id)).key();
    }

    /** By the cosine of the names' words, and the shelf. */
    Lists listsFor(String id) {
        Set<String> words = wordsOf(id);
        Map<String, Double> byName = new LinkedHashMap<>();
        for (String word : words) {
            byWord.getOrDefault(word, List.of())
                    .forEach(other -> byName.merge(
                            other,
                            1 / Math.sqrt((double) words.size() * wordCounts.getOrDefault(other, 1)),
                            Double::sum));
        }
        Set<String> onShelf = new LinkedHashSet<>(byShelf.getOrDefault(shelfOf(id), List.of()));
        List<Lists.Entry> similar = Stream.concat(onShelf.stream(), byName.keySet().stream())
                .distinct()
                .map(other -> new Lists.Entry(
                        other,
                        byName.getOrDefault(other, 0.0) + (onShelf.contains(other) ? FOR_SHELF : 0),
                        (!onShelf.contains(other)
                                        ? Basis.NAME
                                        : byName.containsKey(other) ? Basis.NAME_SHELF : Basis.SHELF)
                                .title()))
                .sorted(Comparator.comparingDouble(entry -> -entry.score()))
                .limit(LONGEST)
                .toList();
        List<Lists.Entry> substitutes = similar.stream()
                .filter(entry -> entry.score() >= SUBSTITUTE_FROM)
                .toList();
        return new Lists(Long.MIN_VALUE, List.of(), similar, substitutes, borrowed(id, similar));
    }

    private List<Lists.Entry> borrowed(String id, List<Lists.Entry> similar) {
        Set<String> alike = similar.stream().map(Lists.Entry::id).collect(Collectors.toSet());
        return Lists.summed(similar.stream()
                        .limit(LENDERS)
                        .flatMap(lender -> snapshot.learned(lender.id()).complements().stream()
                                .map(entry -> new Lists.Entry(entry.id(), entry.score() / LENDERS, lender.basis()))))
                .filter(entry -> !entry.id().equals(id) && !alike.contains(entry.id()))
                .limit(LONGEST)
                .toList();
    }
}
