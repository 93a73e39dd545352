package dev.basketrho.input.words;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The names of the columns, by kind. */
@Internal
public enum ColumnNames {
    /** Those that come first. Their order decides a table's ids, so it stays as it is. */
    USUAL(new WordList("column-names.txt")),
    ALL(new WordList("column-names.txt", "more-column-names.txt"));

    /** Kinds that stand for several narrower ones. */
    private static final Map<String, List<String>> GROUPS =
            Map.of("place", List.of("store", "till"), "shopper", List.of("customer", "perhaps-customer"));

    @SuppressWarnings("ImmutableEnumChecker") // A list is not changed once it is loaded.
    private final WordList names;

    ColumnNames(WordList names) {
        this.names = names;
    }

    /** Without case, accents, punctuation, or a unit in brackets. A "#" stands for "no". */
    public static String plain(String name) {
        return WordList.plain(name);
    }

    /** The plain name, without a path that says nothing, as in "ecommerce.transaction_id". */
    public static String unwrapped(String name) {
        String[] steps = name.split("[./]", 2);
        boolean isWrapped = steps.length == 2
                && ALL.names.of("wrapper").containsKey(plain(steps[0]))
                && plain(steps[1]).length() > 2;
        return isWrapped ? unwrapped(steps[1]) : plain(name);
    }

    /** The field with the most preferred name of a kind, among those not taken. */
    public OptionalInt find(String kind, List<String> plainHeader, Set<Integer> taken) {
        Map<String, Integer> ranks = names.of(kind);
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

    public boolean isAny(String name, String... kinds) {
        List<String> forms = this == ALL ? List.of(plain(name), unwrapped(name)) : List.of(plain(name));
        return Arrays.stream(kinds)
                .flatMap(kind -> GROUPS.getOrDefault(kind, List.of(kind)).stream())
                .anyMatch(kind -> forms.stream().anyMatch(names.of(kind)::containsKey));
    }

    /** The fields with a name of any of these kinds, from left to right. */
    public List<Integer> fields(List<String> header, String... kinds) {
        return IntStream.range(0, header.size())
                .filter(field -> isAny(header.get(field), kinds))
                .boxed()
                .toList();
    }
}
