package dev.basketrho.input.layout;

import dev.basketrho.input.text.CsvScanner;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a file with a basket on each line from a table whose header is missing or unknown. */
final class BasketLines {
    private static final int SAMPLE_LINES = 2_000;
    private static final Pattern DATE_OR_PRICE =
            Pattern.compile("\\d{1,4}[-/.]\\d\\d?[-/.]\\d{2,4}.*|\\d\\d?:\\d\\d.*|\\p{Sc}?\\d+[.,]\\d\\d");

    private BasketLines() {}

    /** Baskets differ in length, the same product turns up in different places, and few fields are dates or prices. */
    static boolean areLikely(CsvScanner rows) {
        Map<Integer, Integer> lengths = new HashMap<>();
        Map<String, Set<Integer>> places = new HashMap<>();
        int lines = 0;
        int tabular = 0;
        while (lines < SAMPLE_LINES && rows.next()) {
            List<String> products =
                    rows.texts().stream().filter(text -> !text.isEmpty()).toList();
            if (!products.isEmpty()) {
                lines++;
                lengths.merge(products.size(), 1, Integer::sum);
                tabular += products.stream()
                                .anyMatch(text -> DATE_OR_PRICE.matcher(text).matches())
                        ? 1
                        : 0;
                for (int field = 0; field < rows.fields(); field++) {
                    places.computeIfAbsent(rows.text(field), first -> new HashSet<>())
                            .add(field);
                }
            }
        }
        places.remove("");
        long wandering =
                places.values().stream().filter(fields -> fields.size() > 1).count();
        boolean ragged = lines > 1 && Collections.max(lengths.values()) <= 0.9 * lines;
        return ragged
                && tabular <= lines / 10
                && (wandering >= places.size() / 5.0 || (lengths.size() >= 6 && wandering > 0));
    }
}
