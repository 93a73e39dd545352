package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.run.input.GivenMustMatch;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that makes a catalog's column binding for substitutes. */
@Internal
@OptionGroup("The catalog")
public final class MatchOptions {
    @Option(
            names = "--must-match",
            paramLabel = "COLUMN",
            description =
                    "A substitute must have the same value as the product in this column of the catalog, where both have one. May be repeated, and none lifts the rule. Default: the columns of the savepoint or the analysis, if there is one.")
    @Nullable
    List<String> columns;

    public GivenMustMatch given() {
        return new GivenMustMatch(
                Optional.ofNullable(columns).map(names -> names.equals(List.of("none")) ? List.of() : names));
    }
}
