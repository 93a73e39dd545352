package dev.basketrho.cli;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Durations;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;

/** Refuses an option's value by the option's name. */
final class Checks {
    private Checks() {}

    static <T extends Comparable<T>> T inRange(String option, T value, T least, T most) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
            throw new BadInputException(option + " is " + value + ", and must be from " + least + " to " + most + ".");
        }
        return value;
    }

    static Duration duration(String option, String text) {
        try {
            return Durations.parse(text);
        } catch (BadInputException e) {
            throw new BadInputException(option + ": " + e.getMessage(), e);
        }
    }

    static ZoneId zone(String option, String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    option + ": '" + text + "' is not a time zone. Write it like Europe/Prague, UTC or +01:00.", e);
        }
    }
}
