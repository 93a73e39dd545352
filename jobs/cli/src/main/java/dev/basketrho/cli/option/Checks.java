package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import java.net.URI;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses an option's value by the option's name. */
@Internal
public final class Checks {
    private Checks() {}

    public static <T extends Comparable<T>> T inRange(String option, T value, T least, T most) {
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

    static @Nullable Charset encoding(String option, @Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    option + ": '" + name + "' is not an encoding. Write it like UTF-8, UTF-16LE or windows-1250.", e);
        }
    }

    static @Nullable Character separator(String option, @Nullable String text) {
        if (text == null) {
            return null;
        }
        String character = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "bar", "|")
                .getOrDefault(text, text);
        if (!character.matches("[\\p{ASCII}&&[^\\p{Alnum}\"\\r\\n]]")) {
            throw new BadInputException(option + ": '" + text
                    + "' cannot separate fields. Give one ASCII punctuation mark, or tab or space.");
        }
        return character.charAt(0);
    }

    /** The value is not quoted, as it may hold a password. */
    static URI url(String option, String text) {
        if (!text.matches("(https?://)?[\\w.-]+(:\\d{1,5})?(/[\\w./-]*)?")) {
            throw new BadInputException(
                    option + " is not a plain URL. Write it like http://host:port, with no user or password.");
        }
        return URI.create(text.contains("://") ? text : "http://" + text);
    }

    public static ZoneId zone(String option, String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    option + ": '" + text + "' is not a time zone. Write it like Europe/Prague, UTC or +01:00.", e);
        }
    }
}
