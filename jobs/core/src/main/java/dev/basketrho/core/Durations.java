package dev.basketrho.core;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them: {@code 30s}, {@code 5m}, {@code 1h}, {@code 7d}. */
@Internal
public final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})([smhd])");
    private static final String UNITS = "smhd";
    private static final long[] UNIT_SECONDS = {1, 60, 3_600, 86_400};
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Durations() {}

    public static Duration parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not a duration. Write it like 30s, 5m, 1h or 7d.");
        }
        long unit = UNIT_SECONDS[UNITS.indexOf(parts.group(2))];
        Duration duration = Duration.ofSeconds(Long.parseLong(parts.group(1)) * unit);
        if (duration.compareTo(LONGEST) > 0) {
            throw new BadInputException("'" + text + "' is too long. Give at most " + format(LONGEST) + ".");
        }
        return duration;
    }

    /** In the largest unit that divides it. */
    public static String format(Duration duration) {
        long seconds = duration.toSeconds();
        int unit = seconds == 0 ? 0 : UNIT_SECONDS.length - 1;
        while (seconds % UNIT_SECONDS[unit] != 0) {
            unit--;
        }
        return seconds / UNIT_SECONDS[unit] + UNITS.substring(unit, unit + 1);
    }

    /** To the nearest day, hour, minute or second, whichever is the largest that it has two of. */
    public static String inWords(long millis) {
        int unit = UNIT_SECONDS.length - 1;
        while (unit > 0 && millis < 1_900 * UNIT_SECONDS[unit]) {
            unit--;
        }
        long count = Math.round((double) millis / 1000 / (double) UNIT_SECONDS[unit]);
        return count + " " + List.of("second", "minute", "hour", "day").get(unit) + (count == 1 ? "" : "s");
    }
}
