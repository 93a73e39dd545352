package dev.basketrho.cli;

import dev.basketrho.cli.option.OptionGroups;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes docs/reference.md from the commands' own descriptions. A group of options that several commands share appears once. */
final class Reference {
    static final String HOW_TO_WRITE =
            "mvn test -Dquick -pl jobs/cli -am -Dtest=ReferenceTest -Dsurefire.failIfNoSpecifiedTests=false -Dreference.write";

    private static final String INTRODUCTION = """
            <!-- This page is generated. Change an option's description in the code, and run:
            %s -->

            # Commands and options

            Use this page to look up an option or its default. `./basketrho COMMAND --help` prints the same text. If you are new, start
            with the [tutorial](tutorial.md).

            ```sh
            ./basketrho run receipts.csv --catalog catalog.csv --min-baskets 25 --out results
            ```

            A duration D is written like `30s`, `5m`, `1h` or `7d`. When a command starts from a savepoint, most options that you leave out
            keep the savepoint's value instead of the default; [Running the commands](commands.md) says which. The [glossary](glossary.md)
            explains the terms.
            """;

    private Reference() {}

    static String of(CommandSpec root) {
        StringBuilder page = new StringBuilder(INTRODUCTION.formatted(HOW_TO_WRITE));
        Map<String, List<OptionSpec>> shared = new LinkedHashMap<>();
        page.append("\n## Commands\n");
        for (CommandLine line : root.subcommands().values()) {
            CommandSpec command = line.getCommandSpec();
            if (command.helpCommand()) {
                continue;
            }
            Map<String, List<OptionSpec>> groups = OptionGroups.of(command);
            List<ArgSpec> own = new ArrayList<>(command.positionalParameters());
            own.addAll(groups.getOrDefault(OptionGroups.OWN, List.of()));
            groups.remove(OptionGroups.OWN);
            groups.forEach(shared::putIfAbsent);
            page.append("\n### %s\n\n%s\n\n```text\n%s\n```\n"
                    .formatted(
                            command.name(),
                            String.join(" ", command.usageMessage().description()),
                            synopsis(command)));
            page.append(table(own));
            page.append(groups.keySet().stream()
                    .map(heading -> "[%s](#%s)"
                            .formatted(heading, heading.toLowerCase(Locale.ROOT).replace(' ', '-')))
                    .collect(Collectors.joining(", ", "\nIt takes the shared options under these headings: ", ".\n")));
        }
        page.append("\n## Shared options\n");
        shared.forEach(
                (heading, options) -> page.append("\n### " + heading + "\n").append(table(options)));
        return page.toString();
    }

    private static String synopsis(CommandSpec command) {
        return Stream.concat(
                        command.positionalParameters().stream(),
                        command.options().stream().filter(ArgSpec::required))
                .map(argument -> usage(argument) + " ")
                .collect(Collectors.joining("", command.qualifiedName() + " ", "[OPTIONS]"));
    }

    private static String table(List<? extends ArgSpec> arguments) {
        return arguments.isEmpty()
                ? ""
                : arguments.stream()
                        .map(argument -> "| `%s` | %s |\n"
                                .formatted(usage(argument), inMarkdown(String.join(" ", argument.description()))))
                        .collect(Collectors.joining("", "\n| option | meaning |\n|---|---|\n", ""));
    }

    private static String usage(ArgSpec argument) {
        if (!(argument instanceof OptionSpec option)) {
            return argument.paramLabel() + "...";
        }
        String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
        return option.longestName() + value + (option.splitRegex().isEmpty() ? "" : ",...");
    }

    /** Sets the names of options and the wildcard as code. */
    private static String inMarkdown(String description) {
        return description.replaceAll("(?<!`inspect )--[a-z-]+|\\*", "`$0`");
    }
}
