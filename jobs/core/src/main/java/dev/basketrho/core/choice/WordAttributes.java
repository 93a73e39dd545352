package dev.basketrho.core.choice;

import dev.basketrho.core.catalog.NameTokenizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Makes attributes from the words that recur in products' names. Words that seldom occur in one name, such as "still" and
 * "sparkling", become the values of one attribute.
 */
final class WordAttributes {
    private static final int MOST_WORDS = 80;
    private static final int MOST_ATTRIBUTES = 3;

    /** A word joins an attribute if at most this share of its products have a value there already. */
    private static final double MOST_OVERLAP = 0.2;

    /** A word is joined with its neighbour, as in "olive oil", if at least this share of its products have both. */
    private static final double PHRASE_SHARE = 0.8;

    private static final Set<String> CONNECTIVES = Set.of(
            "and the for with in of on to by und mit für aus et de du des la le les au aux avec con per di da del al el en"
                    .split(" "));

    private WordAttributes() {}

    /** Returns an attribute for each of the commonest words, which divides the products that have the word from the others. */
    static List<Attribute> singleWords(List<DescribedProduct> products) {
        Map<String, List<DescribedProduct>> holders = new TreeMap<>();
        products.forEach(product -> product.stems()
                .forEach(stem -> holders.computeIfAbsent(stem, first -> new ArrayList<>())
                        .add(product)));
        CONNECTIVES.forEach(word -> holders.remove(NameTokenizer.stem(word)));
        Predicate<String> inAllNames =
                word -> products.stream().allMatch(product -> product.words().contains(word));
        return holders.entrySet().stream()
                .filter(word -> !isAbbreviation(word.getKey())
                        && word.getValue().size() > 1
                        && word.getValue().size() < products.size())
                .sorted(Comparator.comparingDouble(word -> -word.getValue().stream()
                        .mapToDouble(DescribedProduct::units)
                        .sum()))
                .limit(MOST_WORDS)
                .map(word -> having(word.getKey(), phraseAround(word.getKey(), word.getValue(), inAllNames), products))
                .distinct()
                .toList();
    }

    /** A product must have the whole phrase, or a bag of ice would stand under "ice cream". */
    private static Attribute having(String stem, List<String> phrase, List<DescribedProduct> products) {
        List<String> stems = stemsOf(phrase);
        String value = String.join(" ", phrase);
        return new Attribute(
                DecisionTree.Preference.WORDS,
                products.stream()
                        .map(product -> product.stems().contains(stem)
                                        && stemsOf(product.words()).containsAll(stems)
                                ? value
                                : "")
                        .toList());
    }

    private static List<String> stemsOf(List<String> words) {
        return words.stream().map(NameTokenizer::stem).toList();
    }

    /** Two letters, as in "No. 5", tell a reader nothing. In a script without spaces they are a word. */
    private static boolean isAbbreviation(String stem) {
        return stem.length() <= 2 && Character.UnicodeScript.of(stem.codePointAt(0)) == Character.UnicodeScript.LATIN;
    }

    /** Returns the word as most names spell it, with the words that nearly always stand beside it and are not in every name. */
    private static List<String> phraseAround(
            String stem, List<DescribedProduct> holders, Predicate<String> inAllNames) {
        List<String> phrase =
                new ArrayList<>(List.of(wordAt(0, stem, holders, 0).orElseThrow()));
        for (int direction : new int[] {-1, 1}) {
            IntStream.iterate(direction, offset -> offset + direction)
                    .mapToObj(offset ->
                            wordAt(offset, stem, holders, PHRASE_SHARE).filter(inAllNames.negate()))
                    .takeWhile(Optional::isPresent)
                    .forEachOrdered(word -> phrase.add(direction < 0 ? 0 : phrase.size(), word.orElseThrow()));
        }
        while (CONNECTIVES.contains(phrase.get(phrase.size() - 1))) {
            phrase.remove(phrase.size() - 1);
        }
        return phrase.stream().dropWhile(CONNECTIVES::contains).distinct().toList();
    }

    /** Returns the commonest word at this distance from a stem, or nothing if less than the given share of the names have it. */
    private static Optional<String> wordAt(int offset, String stem, List<DescribedProduct> holders, double leastShare) {
        Map<String, Integer> counts = new TreeMap<>();
        for (DescribedProduct holder : holders) {
            int at = offset + stemsOf(holder.words()).indexOf(stem);
            if (at >= 0 && at < holder.words().size()) {
                counts.merge(holder.words().get(at), 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(word -> word.getValue() >= leastShare * holders.size())
                .map(Map.Entry::getKey);
    }

    /** Joins single words into a few attributes. Each word goes to the first attribute that it fits, and an earlier word keeps its products. */
    static List<Attribute> combined(List<Attribute> words) {
        List<Attribute> combined = new ArrayList<>();
        for (Attribute word : words) {
            int fitting = IntStream.range(0, combined.size())
                    .filter(at -> fits(word, combined.get(at)))
                    .findFirst()
                    .orElse(-1);
            if (fitting >= 0) {
                List<String> earlier = combined.get(fitting).values();
                combined.set(
                        fitting,
                        new Attribute(
                                DecisionTree.Preference.WORDS,
                                IntStream.range(0, earlier.size())
                                        .mapToObj(at -> earlier.get(at).isEmpty()
                                                ? word.values().get(at)
                                                : earlier.get(at))
                                        .toList()));
            } else if (combined.size() < MOST_ATTRIBUTES) {
                combined.add(word);
            }
        }
        return combined;
    }

    private static boolean fits(Attribute word, Attribute attribute) {
        int[] holders = IntStream.range(0, word.values().size())
                .filter(at -> !word.values().get(at).isEmpty())
                .toArray();
        return IntStream.of(holders)
                        .filter(at -> !attribute.values().get(at).isEmpty())
                        .count()
                <= MOST_OVERLAP * holders.length;
    }
}
