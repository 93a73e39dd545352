package dev.basketrho.input;

/** Quotes a user's text in a message. */
final class Excerpt {
    private static final int LONGEST = 80;

    private Excerpt() {}

    static String of(String text) {
        boolean cut = text.codePointCount(0, text.length()) > LONGEST;
        return "'" + (cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "..." : text) + "'";
    }
}
