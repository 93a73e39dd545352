package dev.basketrho.input.text;

import java.util.regex.Pattern;

/** What programs write where they have no value. */
public final class Placeholders {
    private static final Pattern NO_VALUE = Pattern.compile("(?i)null|none|nan|#?n/?a|\\\\N|[-–]");

    private Placeholders() {}

    public static boolean meansNoValue(String text) {
        return NO_VALUE.matcher(text).matches();
    }
}
