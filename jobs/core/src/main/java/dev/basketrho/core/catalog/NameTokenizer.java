package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a product name into words, in any language. Numbers and their units are dropped. */
@Internal
public final class NameTokenizer {
    private static final String UNSPACED = "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}ー]";

    /** Matches a run in a script without spaces, or two or more letters that do not follow a digit as a unit would. */
    private static final Pattern WORD =
            Pattern.compile("(" + UNSPACED + "+)|(?<![\\p{L}\\p{M}\\d])[\\p{L}\\p{M}&&[^" + UNSPACED + "]]{2,}");

    private static final Pattern SPACED_UNIT = Pattern.compile("(?<=\\d) (?=(?:[mcd]?l|[km]?g|gr|oz|lb|ct|[cm]m)\\b)");
    private static final Pattern ACCENTS = Pattern.compile("\\p{InCombiningDiacriticalMarks}");
    private static final int LONGEST_NAME = 500;

    private NameTokenizer() {}

    /** The words in lower case and in order. A script without spaces gives each pair of adjacent characters. */
    public static List<String> of(String name) {
        String text = normalise(name);
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(SPACED_UNIT.matcher(text).replaceAll("")); word.find(); ) {
            if (word.group(1) == null) {
                words.add(word.group());
            } else {
                int[] letters = word.group().codePoints().toArray();
                for (int at = 0; at < Math.max(1, letters.length - 1); at++) {
                    words.add(new String(letters, at, Math.min(2, letters.length)));
                }
            }
        }
        return words;
    }

    static String normalise(String name) {
        return Normalizer.normalize(name.substring(0, Math.min(name.length(), LONGEST_NAME)), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT);
    }

    /** The form in which words are compared. It has no accents, and is the same for most singulars and plurals. */
    public static String stem(String word) {
        String stem = word.chars().allMatch(letter -> letter < 128)
                ? word
                : ACCENTS.matcher(Normalizer.normalize(word, Normalizer.Form.NFD))
                        .replaceAll("");
        for (String ending : List.of("s", "e")) {
            if (stem.length() > 3 && stem.endsWith(ending)) {
                stem = stem.substring(0, stem.length() - 1);
            }
        }
        return stem.length() > 3 && stem.endsWith("y") ? stem.substring(0, stem.length() - 1) + "i" : stem;
    }
}
