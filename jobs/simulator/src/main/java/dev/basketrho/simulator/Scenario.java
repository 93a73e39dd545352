package dev.basketrho.simulator;

import dev.basketrho.core.Internal;
import java.time.LocalDate;

/**
 * What to simulate. The same scenario always gives the same files.
 *
 * @param changes how many products start to be bought for another purpose, halfway through
 */
@Internal
public record Scenario(long seed, int days, int basketsPerDay, int changes) {
    public static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 6);
    public static final int MOST_CHANGES = 20;

    int dayOfChange() {
        return days / 2;
    }
}
