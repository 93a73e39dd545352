package dev.basketrho.input.text;

import dev.basketrho.core.Internal;

/** Quotes a user's text in a message. */
@Internal
public final class Excerpt {
    private static final int LONGEST = 80;

    private Excerpt() {}

    public static String of(String text) {
        boolean cut = text.codePointCount(0, text.length()) > LONGEST;
        return "'" + (cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "..." : text) + "'";
    }

    /** Whole, and quoted so that a shell takes it as one word. */
    public static String forShell(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
