package dev.basketrho.core.rank.similarity;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Compares product names by the cosine of their words, weighted by a damped inverse document frequency.
 *
 * <p>In many catalogs a name ends in a head noun that gives the kind of product ("... greek yogurt"). That is assumed
 * if the names have hardly more distinct last words than first words. Words that often come last then weigh more.
 */
final class NameSimilarity {
    private static final double IDF_EXPONENT = 0.35;
    private static final double HEAD_NOUN_BOOST = 0.7;
    private static final double LAST_WORD_FACTOR = 1.2;

    private static final class Word {
        final IntArrayList products = new IntArrayList();
        final FloatArrayList weights = new FloatArrayList();
        int uses;
        int usesAsLast;
    }

    private final List<List<String>> names;
    private final Map<String, Word> vocabulary = new HashMap<>();
    private final boolean endInHeadNoun;
    private final double detail;

    NameSimilarity(List<ProductTraits> products) {
        names = products.stream().map(ProductTraits::words).toList();
        for (List<String> name : names) {
            for (String text : new LinkedHashSet<>(name)) {
                Word word = vocabulary.computeIfAbsent(text, first -> new Word());
                word.uses++;
                word.usesAsLast += text.equals(last(name)) ? 1 : 0;
            }
        }
        double meanWords = names.stream()
                .mapToInt(List::size)
                .filter(words -> words > 0)
                .average()
                .orElse(0);
        detail = Math.max(0, Math.min(1, (meanWords - 1) / 2));
        List<List<String>> phrases =
                names.stream().filter(name -> name.size() > 1).toList();
        long lastWords = phrases.stream().map(NameSimilarity::last).distinct().count();
        long firstWords = phrases.stream().map(name -> name.get(0)).distinct().count();
        endInHeadNoun = (double) lastWords < 1.1 * (double) firstWords;
        for (int product = 0; product < names.size(); product++) {
            for (Map.Entry<String, Double> weighed : weigh(names.get(product)).entrySet()) {
                Word word = requireNonNull(vocabulary.get(weighed.getKey()));
                word.products.add(product);
                word.weights.add(weighed.getValue().floatValue());
            }
        }
    }

    /** Returns how much the names say: 0 if they are single words, and 1 from three words on average. */
    double detail() {
        return detail;
    }

    private static String last(List<String> name) {
        return name.get(name.size() - 1);
    }

    /** The weights of the words of a name, scaled to length 1. A word that is in every name is left out. */
    private SortedMap<String, Double> weigh(List<String> name) {
        SortedMap<String, Double> weights = new TreeMap<>();
        for (String text : name) {
            Word word = vocabulary.getOrDefault(text, new Word());
            double weight =
                    StrictMath.pow(StrictMath.log((double) names.size() / Math.max(1, word.uses)), IDF_EXPONENT);
            if (endInHeadNoun) {
                weight *= (1 + HEAD_NOUN_BOOST * (word.usesAsLast + 0.2) / (word.uses + 1))
                        * (text.equals(last(name)) ? LAST_WORD_FACTOR : 1);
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

    /** Adds the cosine of a name with that of each eligible product, and marks the products that share a word with it. */
    void addCosines(List<String> name, float[] cosines, BitSet marked) {
        weigh(name).forEach((text, weight) -> {
            Word word = vocabulary.getOrDefault(text, new Word());
            for (int at = 0; at < word.products.size(); at++) {
                cosines[word.products.getInt(at)] += weight.floatValue() * word.weights.getFloat(at);
                marked.set(word.products.getInt(at));
            }
        });
    }

    /** Whether the head nouns show different kinds of product, as in "red spot mug" and "red spot plate". */
    boolean differInKind(List<String> name, int product) {
        List<String> other = names.get(product);
        return endInHeadNoun
                && !name.isEmpty()
                && !other.isEmpty()
                && !other.contains(last(name))
                && !name.contains(last(other));
    }

    /** Whether two names end in the same head noun or, in a catalog without those, one name contains the other. */
    boolean mayBeOneKind(List<String> name, int product) {
        List<String> other = names.get(product);
        return endInHeadNoun ? last(name).equals(last(other)) : name.containsAll(other) || other.containsAll(name);
    }
}
