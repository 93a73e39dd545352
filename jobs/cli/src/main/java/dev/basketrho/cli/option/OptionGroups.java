package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Sorts a command's options by their {@linkplain OptionGroup headings}, for the help and the reference. */
@Internal
public final class OptionGroups {
    /** The heading of the options that a command declares itself. */
    public static final String OWN = "Options";

    private static final String GENERAL = "Help and details";

    private OptionGroups() {}

    /** Returns the options under each heading, in the order of their declaration. */
    public static Map<String, List<OptionSpec>> of(CommandSpec command) {
        return command.options().stream()
                .collect(Collectors.groupingBy(OptionGroups::headingOf, LinkedHashMap::new, Collectors.toList()));
    }

    /** Renders the help's list of options. */
    public static String render(Help help) {
        return of(help.commandSpec()).entrySet().stream()
                .map(group -> System.lineSeparator() + group.getKey() + ":" + System.lineSeparator()
                        + help.optionListExcludingGroups(group.getValue()))
                .collect(Collectors.joining());
    }

    private static String headingOf(OptionSpec option) {
        if (option.usageHelp() || option.versionHelp() || option.longestName().equals(Launch.VERBOSE)) {
            return GENERAL;
        }
        OptionGroup group = ((Field) option.userObject()).getDeclaringClass().getAnnotation(OptionGroup.class);
        return group == null ? OWN : group.value();
    }
}
