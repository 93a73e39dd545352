package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.util.regex.Pattern;

/** Recognises what programs write in a field that has no value, such as "NULL" or "#N/A". */
@Internal
public final class MissingValues {
    static final Pattern NO_VALUE = Pattern.compile("(?i)null|none|nan|#?n/?a|\\\\N|[-–]");

    private MissingValues() {}

    public static boolean matches(String text) {
        return NO_VALUE.matcher(text).matches();
    }
}
