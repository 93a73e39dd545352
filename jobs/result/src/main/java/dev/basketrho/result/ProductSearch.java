package dev.basketrho.result;

import dev.basketrho.core.Internal;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds products by id or name, without regard to case, accents, punctuation and the width of characters. In the browser, the report's
 * script search.js gives these matches in this order, and then those by shelf. Any thread may use it.
 */
@Internal
public final class ProductSearch {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** A percent sign, and a mark within a number such as 1.5, are part of their word. */
    private static final Pattern PUNCTUATION = Pattern.compile("(?!%)(?:(?<!\\d)\\p{P}|\\p{P}(?!\\d))");

    /** How well a product fits a query, from the best fit to the worst. */
    public enum Fit {
        /** The query is the id, letter for letter. */
        EXACT_ID,
        /** The query is the whole id or the whole name. */
        WHOLE,
        /** Every word of the query is a whole word of the name, as "rum" is in "Dark rum". */
        WHOLE_WORDS,
        /** Every word of the query begins a word of the name, as "rum" does in "Rump steak". */
        WORD_STARTS,
        /** Every word of the query is in the name, or in the id of a product that has no name. */
        IN_NAME,
        /** Every word of the query is in the name or the id. */
        IN_NAME_OR_ID
    }

    /** A product that fits the query. */
    public record Match(ResultProduct product, Fit fit) {}

    /** {@code spellings} has the title, and then the title without its punctuation, so that "cocacola" finds "Coca-Cola". */
    private record Entry(ResultProduct product, String foldedId, String foldedTitle, String spellings) {
        static Entry of(ResultProduct product) {
            String title = fold(product.title());
            boolean isPlain = title.chars().allMatch(letter -> letter == ' ' || Character.isLetterOrDigit(letter));
            String closedUp = isPlain ? title : PUNCTUATION.matcher(title).replaceAll("");
            return new Entry(
                    product, fold(product.id()), title, closedUp.equals(title) ? title : title + " " + closedUp);
        }
    }

    private final List<Entry> entries;

    /** The products are given in the order in which equally good matches are to be listed. */
    public ProductSearch(List<ResultProduct> products) {
        entries = products.stream().map(Entry::of).toList();
    }

    /** Returns the matches, the best fit first. An empty query matches every product. */
    public Stream<Match> find(String query) {
        String folded = fold(query);
        List<String> words = wordsOf(folded);
        return entries.stream()
                .filter(entry -> words.stream()
                        .allMatch(word -> entry.spellings.contains(word) || entry.foldedId.contains(word)))
                .map(entry -> new Match(entry.product, fitOf(entry, query, folded, words)))
                .sorted(Comparator.comparing(Match::fit));
    }

    /** A query of punctuation alone is taken as it is. */
    private static List<String> wordsOf(String folded) {
        List<String> words = Stream.of(
                        PUNCTUATION.matcher(folded).replaceAll(" ").split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        return words.isEmpty() ? List.of(folded) : words;
    }

    private static Fit fitOf(Entry entry, String query, String folded, List<String> words) {
        if (entry.product.id().equals(query)) {
            return Fit.EXACT_ID;
        } else if (entry.foldedId.equals(folded) || entry.foldedTitle.equals(folded)) {
            return Fit.WHOLE;
        }
        return words.stream()
                .map(word -> fitOf(word, entry.spellings))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static Fit fitOf(String word, String title) {
        if (word.isEmpty()) {
            return Fit.IN_NAME;
        }
        Fit best = Fit.IN_NAME_OR_ID;
        for (int at = title.indexOf(word); at >= 0; at = title.indexOf(word, at + 1)) {
            int end = at + word.length();
            boolean begins = at == 0 || !Character.isLetterOrDigit(title.codePointBefore(at));
            if (begins && (end == title.length() || !Character.isLetterOrDigit(title.codePointAt(end)))) {
                return Fit.WHOLE_WORDS;
            }
            best = begins || best == Fit.WORD_STARTS ? Fit.WORD_STARTS : Fit.IN_NAME;
        }
        return best;
    }

    /** A live server folds every name again after an update, so plain ASCII skips the costly normalisation. */
    private static String fold(String text) {
        boolean isPlain = !text.contains("  ") && text.chars().allMatch(letter -> letter >= ' ' && letter < 128);
        String plain = isPlain
                ? text
                : SPACES.matcher(ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                                .replaceAll(""))
                        .replaceAll(" ");
        return plain.replace("'", "").replace("’", "").strip().toLowerCase(Locale.ROOT);
    }
}
