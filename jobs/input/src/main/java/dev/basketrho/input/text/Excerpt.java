package dev.basketrho.input.text;

/** Quotes a user's text in a message. */
public final class Excerpt {
    private static final int LONGEST = 80;

    private Excerpt() {}

    public static String of(String text) {
        boolean cut = text.codePointCount(0, text.length()) > LONGEST;
        return "'" + (cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "..." : text) + "'";
    }
}
