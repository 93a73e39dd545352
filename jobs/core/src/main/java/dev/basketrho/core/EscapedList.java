package dev.basketrho.core;

import java.util.List;
import java.util.stream.Stream;

/** A list with commas between its items, and a backslash before each comma within an item. WooCommerce and --where use this form. */
@Internal
public final class EscapedList {
    private EscapedList() {}

    /** Returns the items without the spaces around them. Empty items are kept, so an empty text has one item. */
    public static List<String> split(String text) {
        return Stream.of(text.split("(?<!\\\\),", -1))
                .map(item -> item.strip().replace("\\,", ","))
                .toList();
    }

    /** Returns an item as it is written in a list. */
    public static String escape(String item) {
        return item.replace(",", "\\,");
    }
}
