package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    private static final Path PAGE = Path.of("../../docs/reference.md");

    @Test
    void theReferenceIsWhatTheCommandsSayOfThemselves() throws IOException {
        String current = Reference.of(new Main(false).commands().getCommandSpec());
        if (System.getProperty("reference.write") != null) {
            Files.writeString(PAGE, current);
        }

        assertThat(PAGE)
                .as("The reference is stale. Run: " + Reference.HOW_TO_WRITE)
                .hasContent(current);
        assertThat(current).doesNotContain("${", "null", "|  |");
    }

    @Test
    void theHelpGroupsTheOptionsAndQuotesTheDefaultsThatApply() {
        String help = Cli.succeed("run", "--help").out().replaceAll("\\s+", " ");

        assertThat(help)
                .containsSubsequence(
                        "Forming baskets:",
                        "--basket-gap",
                        "Default: 6h.",
                        "Alerts:",
                        "--alert-sensitivity",
                        "Default: normal.")
                .doesNotContain("${");
    }
}
