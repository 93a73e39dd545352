package dev.basketrho.input.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The usual names of the columns, from column-names.txt. */
final class ColumnNames {
    private static final Pattern IGNORED = Pattern.compile("\\([^)]*\\)|\\[[^]]*]|[^\\p{L}\\p{N}]");
    private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
    private static final Map<String, Map<String, Integer>> NAMES = load();

    private ColumnNames() {}

    /** Without case, accents, punctuation, or a unit in brackets. A "#" stands for "no". */
    static String plain(String name) {
        String bare = Normalizer.normalize(name.replace("#", "no"), Normalizer.Form.NFKD);
        return IGNORED.matcher(bare).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The field with the most preferred name of a kind, among those not taken. */
    static OptionalInt find(String kind, List<String> plainHeader, Set<Integer> taken) {
        Map<String, Integer> ranks = requireNonNull(NAMES.get(kind));
        OptionalInt best = OptionalInt.empty();
        for (int field = 0, bestRank = Integer.MAX_VALUE; field < plainHeader.size(); field++) {
            int rank = ranks.getOrDefault(plainHeader.get(field), Integer.MAX_VALUE);
            if (rank < bestRank && !taken.contains(field)) {
                best = OptionalInt.of(field);
                bestRank = rank;
            }
        }
        return best;
    }

    static boolean is(String kind, String name) {
        return requireNonNull(NAMES.get(kind)).containsKey(plain(name));
    }

    /** For each kind, the rank of each name. */
    private static Map<String, Map<String, Integer>> load() {
        try (BufferedReader text = new BufferedReader(new InputStreamReader(
                requireNonNull(ColumnNames.class.getResourceAsStream("column-names.txt")), UTF_8))) {
            Map<String, Map<String, Integer>> names = new HashMap<>();
            text.lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .forEach(line -> {
                        List<String> words = List.of(line.split("\\s+", -1));
                        Map<String, Integer> ranks = names.computeIfAbsent(words.get(0), kind -> new HashMap<>());
                        words.stream()
                                .skip(1)
                                .flatMap(ColumnNames::expand)
                                .forEach(name -> ranks.putIfAbsent(name, ranks.size()));
                    });
            return names;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<String> expand(String pattern) {
        Matcher choice = CHOICE.matcher(pattern);
        if (!choice.find()) {
            return Stream.of(pattern);
        }
        return Arrays.stream(choice.group(1).split(",", -1))
                .flatMap(word -> expand(pattern.substring(0, choice.start()) + word + pattern.substring(choice.end())));
    }
}
