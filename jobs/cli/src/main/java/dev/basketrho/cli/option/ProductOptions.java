package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the products are. */
@Internal
@OptionGroup("Leaving out products")
public final class ProductOptions extends CatalogOptions {
    @Option(
            names = "--exclude",
            split = ",",
            paramLabel = "PATTERN",
            description =
                    "Leave out the products with these ids or names, such as postage or carrier bags. * and ? are wildcards.")
    @Nullable
    List<String> exclude;

    public List<String> exclude(List<String> otherwise) {
        return exclude == null
                ? otherwise
                : exclude.stream()
                        .map(String::strip)
                        .filter(pattern -> !pattern.isEmpty())
                        .distinct()
                        .sorted()
                        .toList();
    }
}
