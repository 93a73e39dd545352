package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A command that a page of the manual shows in a {@code console} block, with the output below it. In that output, {@code ...} stands for
 * any text.
 */
record Transcript(String command, String output) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```");
    private static final Pattern STEP = Pattern.compile("(?ms)^\\$ (.*?[^\\\\])\n(.*?)(?=^\\$ |\\z)");
    private static final Pattern PROGRESS = Pattern.compile("(?m)^\\[\\d+ s] .*\n");

    static List<Transcript> in(String page) {
        return BLOCK.matcher(page)
                .results()
                .flatMap(block -> STEP.matcher(block.group(1)).results())
                .map(step -> new Transcript(step.group(1), step.group(2)))
                .toList();
    }

    void assertThatItShows(String actual) {
        String expected = Arrays.stream(output.strip().split("\\s*\\.\\.\\.\\s*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*?"));
        assertThat(PROGRESS.matcher(actual).replaceAll("").strip())
                .as("The output of `%s` in the manual", command)
                .matches(Pattern.compile(expected, Pattern.DOTALL));
    }
}
