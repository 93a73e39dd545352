package dev.basketrho.core.rank;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.catalog.NameTokenizer;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How alike names are: the cosine of their words, with rare words counting a little more.
 *
 * <p>In many catalogs a name ends with the kind of thing ("... greek yogurt"), which shows in there being fewer last words
 * than first. Then the words that often come last count for more.
 */
final class Names {
    private static final double RARITY = 0.35;
    private static final double OFTEN_LAST = 0.7;
    private static final double LAST_HERE = 1.2;

    private static final class Word {
        final IntArrayList products = new IntArrayList();
        final FloatArrayList weights = new FloatArrayList();
        int uses;
        int usesAsLast;
    }

    private final List<List<String>> names;
    private final Map<String, Word> vocabulary = new HashMap<>();
    private final boolean endWithTheKind;

    Names(List<RankableProduct> items) {
        names = items.stream().map(Names::wordsOf).toList();
        for (List<String> name : names) {
            for (String text : new LinkedHashSet<>(name)) {
                Word word = vocabulary.computeIfAbsent(text, first -> new Word());
                word.uses++;
                word.usesAsLast += text.equals(last(name)) ? 1 : 0;
            }
        }
        List<List<String>> phrases =
                names.stream().filter(name -> name.size() > 1).toList();
        endWithTheKind = phrases.stream().map(Names::last).distinct().count()
                < 1.1
                        * (double) phrases.stream()
                                .map(name -> name.get(0))
                                .distinct()
                                .count();
        for (int product = 0; product < names.size(); product++) {
            for (Map.Entry<String, Double> weighed : weigh(names.get(product)).entrySet()) {
                Word word = requireNonNull(vocabulary.get(weighed.getKey()));
                word.products.add(product);
                word.weights.add(weighed.getValue().floatValue());
            }
        }
    }

    static List<String> wordsOf(RankableProduct item) {
        return NameTokenizer.of(item.name()).stream().map(NameTokenizer::stem).toList();
    }

    private static String last(List<String> name) {
        return name.get(name.size() - 1);
    }

    /** To length 1, in the order of the words' texts. A word that is in every name is left out. */
    private SortedMap<String, Double> weigh(List<String> name) {
        SortedMap<String, Double> weights = new TreeMap<>();
        for (String text : name) {
            Word word = vocabulary.getOrDefault(text, new Word());
            double weight = StrictMath.pow(StrictMath.log((double) names.size() / Math.max(1, word.uses)), RARITY);
            if (endWithTheKind) {
                weight *= (1 + OFTEN_LAST * (word.usesAsLast + 0.2) / (word.uses + 1))
                        * (text.equals(last(name)) ? LAST_HERE : 1);
            }
            if (weight > 0) {
                weights.put(text, weight);
            }
        }
        double length = Math.sqrt(
                weights.values().stream().mapToDouble(weight -> weight * weight).sum());
        weights.replaceAll((text, weight) -> weight / length);
        return weights;
    }

    /** The cosine of a name with that of each eligible product. */
    float[] cosines(List<String> name) {
        float[] cosines = new float[names.size()];
        weigh(name).forEach((text, weight) -> {
            Word word = vocabulary.getOrDefault(text, new Word());
            for (int at = 0; at < word.products.size(); at++) {
                cosines[word.products.getInt(at)] += weight.floatValue() * word.weights.getFloat(at);
            }
        });
        return cosines;
    }

    /** Whether the names speak of different kinds of thing, as do "red spot mug" and "red spot plate". */
    boolean differInKind(List<String> name, int product) {
        List<String> other = names.get(product);
        return endWithTheKind
                && !name.isEmpty()
                && !other.isEmpty()
                && !other.contains(last(name))
                && !name.contains(last(other));
    }

    /** Stricter: the two end alike or, where names do not end with the kind, one is part of the other. */
    boolean mayBeOneKind(List<String> name, int product) {
        List<String> other = names.get(product);
        return endWithTheKind ? last(name).equals(last(other)) : name.containsAll(other) || other.containsAll(name);
    }
}
