package dev.basketrho.lookup;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The products' labels and sales. It changes far less often than the lists, so its indexes are kept with it. */
@Internal
public final class Directory {
    public static final Directory EMPTY = new Directory(Map.of(), Map.of());

    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private final Map<String, ProductDescription> labels;
    private final Map<String, Long> baskets;
    private final Map<String, String> searchTexts = new ConcurrentHashMap<>();

    public Directory(Map<String, ProductDescription> labels, Map<String, Long> baskets) {
        this.labels = new HashMap<>(labels);
        this.baskets = new HashMap<>(baskets);
    }

    /** With a catalog's labels before its own. */
    Directory under(Map<String, ProductDescription> catalog) {
        Map<String, ProductDescription> all = new HashMap<>(labels);
        catalog.forEach((id, given) -> all.put(id, given.orElse(labelsOf(id))));
        return new Directory(all, baskets);
    }

    Set<String> ids() {
        return labels.keySet();
    }

    public ProductDescription labelsOf(String id) {
        return labels.getOrDefault(id, ProductDescription.NONE);
    }

    /** Only an analysis knows them. */
    public OptionalLong basketsOf(String id) {
        Long count = baskets.get(id);
        return count == null ? OptionalLong.empty() : OptionalLong.of(count);
    }

    String searchTextOf(String id) {
        return searchTexts.computeIfAbsent(
                id, first -> folded(id + " " + labelsOf(id).name()));
    }

    /** Without case and accents. */
    static String folded(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
