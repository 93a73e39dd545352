package dev.basketrho.input.words;

import dev.basketrho.core.Internal;
import java.util.List;

/** The values by which a file says what a row is, from row-words.txt. */
@Internal
public final class RowWords {
    private static final WordList WORDS = new WordList("row-words.txt");

    private RowWords() {}

    /** In their plain form, and sorted. */
    public static List<String> of(String kind) {
        return WORDS.of(kind).keySet().stream().sorted().toList();
    }

    public static boolean is(String kind, String value) {
        return WORDS.of(kind).containsKey(WordList.plain(value));
    }
}
