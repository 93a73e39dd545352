package dev.basketrho.input.text;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MissingValues;
import java.util.List;

/** What programs write where they have no value. */
@Internal
public final class Placeholders {

    /** Those that no shop would choose as an id. "NONE" and "NA" are missing, as a product may have such a code. */
    public static final List<String> NO_ID = List.of(
            "(not set)",
            "(none)",
            "(null)",
            "(other)",
            "(unknown)",
            "<na>",
            "<null>",
            "null",
            "undefined",
            "nan",
            "n/a",
            "#n/a",
            "\\n");

    /** What a chat or a README leaves around a file that was copied from it. */
    public static final String CODE_FENCE = "```";

    private Placeholders() {}

    /** Whether it only fills a short row. */
    public static boolean pads(String text) {
        return text.isEmpty() || meansNoValue(text) || text.equals("<NA>") || text.equals("?");
    }

    public static boolean meansNoValue(String text) {
        return MissingValues.matches(text);
    }
}
