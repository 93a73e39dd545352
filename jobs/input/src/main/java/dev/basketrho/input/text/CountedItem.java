package dev.basketrho.input.text;

import dev.basketrho.core.Internal;
import dev.basketrho.input.words.ColumnNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An item of a list, taken apart into its product and how many. {@code count} is empty if it gives none. */
@Internal
public record CountedItem(String product, String count) {
    private static final String COUNT = "(?<count>-?\\d{1,6}(?:\\.\\d{1,6})?)";
    private static final List<Pattern> FORMS = Stream.of(
                    "(?<product>.*\\S) ?[=:] ?" + COUNT,
                    COUNT + " ?[xX×*] (?<product>.+)",
                    "(?<product>.*\\S) (?:[xX×*] ?|\\([xX×]?)" + COUNT + "\\)?")
            .map(Pattern::compile)
            .toList();
    private static final Pattern FIELD = Pattern.compile(
            "['\"]?(\\w++)['\"]?\\s*:\\s*(\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'|[^,{}\\[]*)");
    private static final int LONGEST = 2_000;

    public static CountedItem of(String item) {
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(item);
            if (item.length() <= LONGEST && parts.matches()) {
                return new CountedItem(parts.group("product"), parts.group("count"));
            }
        }
        return isObject(item) && item.length() <= LONGEST ? ofObject(item) : new CountedItem(item, "");
    }

    public static boolean isObject(String item) {
        return item.startsWith("{") && item.endsWith("}") && item.contains(":");
    }

    /** As in {"sku": "A-1", "qty": 2}. */
    private static CountedItem ofObject(String item) {
        List<String> names = new ArrayList<>();
        List<String> values = new ArrayList<>();
        Matcher fields = FIELD.matcher(item);
        while (fields.find()) {
            names.add(ColumnNames.plain(fields.group(1)));
            values.add(String.join(",", CellLists.split(fields.group(2), ",")));
        }
        Function<String, Optional<String>> value = kind -> ColumnNames.ALL.find(kind, names, Set.of()).stream()
                .mapToObj(values::get)
                .findFirst();
        return new CountedItem(
                Stream.of("product", "catalog-product", "product-or-name", "name")
                        .flatMap(kind -> value.apply(kind).stream())
                        .findFirst()
                        .orElse(""),
                value.apply("quantity").orElse(""));
    }

    /**
     * Whether these items come with counts. "Eggs x6" may be a name, so it takes several products that come with
     * different counts, or a count on every item, or Orange's equals sign.
     */
    public static boolean areLikely(Collection<String> items) {
        Map<String, Set<String>> counts = new HashMap<>();
        Set<String> distinct = new HashSet<>(items);
        distinct.stream()
                .map(CountedItem::of)
                .forEach(item -> counts.computeIfAbsent(item.product, first -> new HashSet<>())
                        .add(item.count));
        long varying = counts.values().stream().filter(seen -> seen.size() > 1).count();
        return distinct.stream().anyMatch(CountedItem::isObject)
                || (varying > 0 && distinct.stream().anyMatch(item -> item.matches(".+=\\d+(\\.\\d+)?")))
                || (varying > 0 && counts.values().stream().noneMatch(seen -> seen.contains("")))
                || (varying >= 2 && 4 * varying >= counts.size());
    }
}
