package dev.basketrho.cli.command;

import dev.basketrho.batch.files.ResultFolder;
import dev.basketrho.core.BadInputException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the one product that a user means. */
final class ProductSearch {
    private static final int MOST_SHOWN = 8;

    private final Map<String, ResultFolder.Listed> products = new LinkedHashMap<>();
    private final Set<String> rare = new HashSet<>();
    private final Path folder;

    ProductSearch(List<ResultFolder.Listed> listed, List<ResultFolder.Listed> rareOnes, Path folder) {
        rareOnes.forEach(product -> rare.add(product.id()));
        Stream.concat(listed.stream(), rareOnes.stream()).forEach(product -> products.put(product.id(), product));
        this.folder = folder;
    }

    /** Tries the exact id, then the id or name in any case, then words of the name. At each, a product with a rho comes first. */
    ResultFolder.Listed find(String query) {
        String wanted = folded(query);
        List<Predicate<ResultFolder.Listed>> tests = List.of(
                product -> product.id().equals(query),
                product -> folded(product.id()).equals(wanted)
                        || folded(product.name()).equals(wanted),
                product -> Arrays.stream(wanted.split(" ", -1))
                        .allMatch(folded(product.name().isEmpty() ? product.id() : product.name())::contains));
        for (Predicate<ResultFolder.Listed> test : tests) {
            List<ResultFolder.Listed> fitting =
                    products.values().stream().filter(test).toList();
            List<ResultFolder.Listed> found = fitting.stream().allMatch(this::isRare)
                    ? fitting
                    : fitting.stream().filter(product -> !isRare(product)).toList();
            if (found.size() == 1) {
                return found.get(0);
            } else if (found.size() > 1) {
                throw ambiguous(query, found);
            }
        }
        throw new BadInputException(folder + ": no product has '" + query + "' as its id or in its name."
                + " products.csv and rare_products.csv list them.");
    }

    boolean isRare(ResultFolder.Listed product) {
        return rare.contains(product.id());
    }

    String describe(String id) {
        ResultFolder.Listed product = products.get(id);
        return product == null || product.name().isEmpty() || product.name().equals(id)
                ? id
                : product.name() + " (" + id + ")";
    }

    private BadInputException ambiguous(String query, List<ResultFolder.Listed> found) {
        String examples = found.stream()
                .sorted(Comparator.comparingLong(ResultFolder.Listed::baskets).reversed())
                .limit(MOST_SHOWN)
                .map(product -> describe(product.id()))
                .collect(Collectors.joining("; "));
        return new BadInputException(
                "'" + query + "' fits " + found.size() + " products. Give an id, or more of the name: " + examples
                        + (found.size() > MOST_SHOWN ? "; ..." : ""));
    }

    private static String folded(String text) {
        return Normalizer.normalize(text.strip(), Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
    }
}
