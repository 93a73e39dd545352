package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Durations;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.StreamSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

/** An option that a savepoint can settle has no value of its own, so its help must spell out the default. */
class DefaultsTest {
    @Test
    void theHelpGivesTheDefaultsThatTheJobHas() {
        StreamSettings defaults = StreamSettings.DEFAULTS;
        CommandSpec stream =
                new Main(false).commands().getSubcommands().get("stream").getCommandSpec();

        Map.of(
                        "--basket-gap", Durations.format(defaults.basketGap()),
                        "--basket-retention",
                                Durations.format(defaults.retention().baskets()),
                        "--max-basket-size", defaults.maxBasketSize(),
                        "--timezone", defaults.timezone(),
                        "--min-baskets", defaults.eligibility().minBaskets(),
                        "--top-k", defaults.topK(),
                        "--min-change", defaults.minChange(),
                        "--lateness", Durations.format(LiveTime.USUAL_LATENESS),
                        "--idle-timeout", Durations.format(LiveTime.USUAL_IDLE_TIMEOUT))
                .forEach((option, value) -> assertThat(
                                String.join(" ", stream.findOption(option).description()))
                        .endsWith("Default: " + value + "."));
    }
}
