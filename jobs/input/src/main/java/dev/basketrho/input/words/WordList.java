package dev.basketrho.input.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Words by kind, from a file whose lines each give a kind and some of its words, most preferred first. */
final class WordList {
    private static final Pattern IGNORED = Pattern.compile("\\([^)]*\\)|\\[[^]]*]|[^\\p{L}\\p{N}]");

    private final Map<String, Map<String, Integer>> ranks = new HashMap<>();

    WordList(String... files) {
        for (String file : files) {
            try (BufferedReader text = new BufferedReader(
                    new InputStreamReader(requireNonNull(WordList.class.getResourceAsStream(file)), UTF_8))) {
                text.lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .forEach(this::addLine);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Without case, accents, punctuation, or a unit in brackets. A "#" stands for "no". */
    static String plain(String word) {
        if (isPlain(word)) {
            return word;
        }
        String bare = Normalizer.normalize(word.replace("#", "no"), Normalizer.Form.NFKD);
        return IGNORED.matcher(bare)
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace('ı', 'i')
                .replace('ł', 'l');
    }

    private static boolean isPlain(String word) {
        for (int at = 0; at < word.length(); at++) {
            if (word.charAt(at) < 'a' || word.charAt(at) > 'z') {
                return false;
            }
        }
        return true;
    }

    /** Each plain word's rank. */
    Map<String, Integer> of(String kind) {
        return ranks.getOrDefault(kind, Map.of());
    }

    private void addLine(String line) {
        List<String> words = List.of(line.split(" +", -1));
        Map<String, Integer> kind = ranks.computeIfAbsent(words.get(0), first -> new HashMap<>());
        words.subList(1, words.size()).forEach(pattern -> expand("", pattern, kind));
    }

    /** {a,b} stands for each of its choices in turn. */
    private static void expand(String done, String rest, Map<String, Integer> kind) {
        int open = rest.indexOf('{');
        if (open < 0) {
            kind.putIfAbsent(done + plain(rest), kind.size());
            return;
        }
        int close = rest.indexOf('}');
        for (String choice : rest.substring(open + 1, close).split(",", -1)) {
            expand(done + plain(rest.substring(0, open) + choice), rest.substring(close + 1), kind);
        }
    }
}
